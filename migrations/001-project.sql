-- Something with a name and a history: a dataset, an analysis or a report.
CREATE TABLE items (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  type TEXT NOT NULL CHECK (type IN ('dataset', 'analysis', 'report'))
) STRICT;

CREATE TABLE revisions (
  id INTEGER PRIMARY KEY,
  item_id INTEGER NOT NULL REFERENCES items,
  number INTEGER NOT NULL,
  created TEXT NOT NULL,
  kind TEXT NOT NULL,
  -- JSON: the mapping that read the files, what the rows cover, and what was noticed in them.
  description TEXT NOT NULL,
  -- JSON: the names and types of the cells in each row of data_blocks.
  columns TEXT NOT NULL,
  UNIQUE (item_id, number)
) STRICT;

-- A revision's rows, as JSON arrays of up to 5,000 rows each. The view data_rows unpacks them.
CREATE TABLE data_blocks (
  revision_id INTEGER NOT NULL REFERENCES revisions,
  position INTEGER NOT NULL,
  rows TEXT NOT NULL,
  PRIMARY KEY (revision_id, position)
) STRICT;

CREATE TABLE revision_files (
  revision_id INTEGER NOT NULL REFERENCES revisions,
  position INTEGER NOT NULL,
  name TEXT NOT NULL,
  size INTEGER NOT NULL,
  sha256 TEXT NOT NULL,
  PRIMARY KEY (revision_id, position)
) STRICT;

-- The bytes of source files, once for each content. Survey microdata are never kept here.
CREATE TABLE file_chunks (
  sha256 TEXT NOT NULL,
  position INTEGER NOT NULL,
  gzip BLOB NOT NULL,
  PRIMARY KEY (sha256, position)
) STRICT;

CREATE TABLE runs (
  id INTEGER PRIMARY KEY,
  item_id INTEGER NOT NULL REFERENCES items,
  created TEXT NOT NULL,
  -- JSON: the specification as asked and as resolved, the input revisions, and the method and application versions.
  record TEXT NOT NULL,
  -- JSON: headline, figures and focus, so that lists need not read reports.
  summary TEXT NOT NULL
) STRICT;

CREATE TABLE run_reports (
  run_id INTEGER PRIMARY KEY REFERENCES runs,
  report TEXT NOT NULL
) STRICT;

-- JSON: an analysis's specification, or a report's layout.
CREATE TABLE definitions (
  id INTEGER PRIMARY KEY,
  definition TEXT NOT NULL
) STRICT;

-- Version 0 is the working state.
CREATE TABLE versions (
  id INTEGER PRIMARY KEY,
  name TEXT NOT NULL UNIQUE,
  note TEXT NOT NULL,
  author TEXT NOT NULL,
  created TEXT NOT NULL,
  released TEXT
) STRICT;

INSERT INTO versions VALUES (0, '', '', '', '', NULL);

-- What each item was in each version.
CREATE TABLE entries (
  version_id INTEGER NOT NULL REFERENCES versions,
  item_id INTEGER NOT NULL REFERENCES items,
  name TEXT NOT NULL,
  revision_id INTEGER REFERENCES revisions,
  definition_id INTEGER REFERENCES definitions,
  run_id INTEGER REFERENCES runs,
  PRIMARY KEY (version_id, item_id)
) STRICT;

CREATE TABLE log (
  id INTEGER PRIMARY KEY,
  time TEXT NOT NULL,
  author TEXT NOT NULL,
  message TEXT NOT NULL,
  -- JSON: how to take a renaming or deletion back, until that is done.
  undo TEXT
) STRICT;

CREATE VIEW data_rows AS
SELECT
  block.revision_id,
  block.position * 5000 + row.key AS position,
  row.value ->> 0 AS population,
  row.value ->> 1 AS sex,
  row.value ->> 2 AS year,
  (
    SELECT json_group_object(col.value ->> 'name', row.value -> col.key)
    FROM json_each(revisions.columns) AS col
  ) AS cells
FROM data_blocks AS block
JOIN revisions ON revisions.id = block.revision_id
JOIN json_each(block.rows) AS row;

CREATE TRIGGER saved_entries_stay BEFORE UPDATE ON entries WHEN OLD.version_id > 0
BEGIN SELECT RAISE(ABORT, 'A saved version cannot change.'); END;

CREATE TRIGGER saved_entries_remain BEFORE DELETE ON entries WHEN OLD.version_id > 0
BEGIN SELECT RAISE(ABORT, 'A saved version cannot change.'); END;

CREATE TRIGGER released_versions_stay BEFORE UPDATE ON versions WHEN OLD.released IS NOT NULL
BEGIN SELECT RAISE(ABORT, 'A released version cannot change.'); END;
