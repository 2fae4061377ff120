-- The rows of a run's long tables, column by column, 4,096 rows to a block. Its report says which blocks are whose.
CREATE TABLE run_blocks (
  run_id INTEGER NOT NULL REFERENCES runs,
  position INTEGER NOT NULL,
  cells BLOB NOT NULL,
  PRIMARY KEY (run_id, position)
) STRICT;
