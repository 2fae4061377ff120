import { oncePer, unique } from '../basics/collections.ts';
import { numbersOf } from '../dataset/columns.ts';
import { byAge, parseAgeLabel, ageLabel } from '../basics/ages.ts';
import { InputError } from '../basics/errors.ts';
import { allOf, msg, quote, type Value } from '../basics/message.ts';
import { note, warning, type Notify } from '../basics/notices.ts';
import { suggestion } from '../basics/text.ts';
import { groupLookup } from './age-groups.ts';
import { deathTest, samplesOf, type Survey } from './records.ts';

/** The people who live in one cell. Its keys are columns of the survey; `age` takes a tidy group such as 65-69. */
export interface PostStratum {
  cell: Record<string, string | number>;
  population: number;
}

/** Each record's weight, or 1 throughout where the survey has none. */
export const givenWeights = oncePer((survey: Survey) =>
  survey.columns.weight ? numbersOf(survey, 'weight') : new Float64Array(survey.length).fill(1),
);

/** Gives a row's label in one column of the cells. */
function labeller(survey: Survey, name: string, strata: readonly PostStratum[]): (row: number) => string {
  if (!Object.hasOwn(survey.columns, name)) {
    throw new InputError(
      msg('Post-stratification: the survey has no column {name}. {suggestion}', {
        name: quote(name),
        suggestion: suggestion(name, Object.keys(survey.columns)),
      }),
    );
  }
  const column = survey.columns[name];
  if (column.type === 'text') return (row) => column.labels[column.codes[row]] ?? '';
  if (name !== 'age') return (row) => String(column.values[row]);
  const labels = unique(strata.map(({ cell }) => String(cell.age))).sort((a, b) =>
    byAge(parseAgeLabel(a), parseAgeLabel(b)),
  );
  const groups = labels.map(parseAgeLabel);
  const clash = groups.findIndex((group, g) => g > 0 && group.start < groups[g - 1].end);
  if (clash > 0)
    throw new InputError(
      msg('Post-stratification: the ages {first} and {second} overlap. Keep one set of age groups.', {
        first: ageLabel(groups[clash - 1]),
        second: ageLabel(groups[clash]),
      }),
    );
  const lookup = groupLookup(groups);
  return (row) => labels[lookup[Math.floor(column.values[row])]] ?? '';
}

/** In the survey's own column names and labels. */
function describeCell(names: readonly string[], labels: readonly string[]): string {
  return names.map((name, i) => `${name} ${labels[i] || '?'}`).join(', ');
}

function populationsByCell(strata: readonly PostStratum[], names: readonly string[]): Map<string, number> {
  const populations = new Map<string, number>();
  for (const { cell, population } of strata) {
    if (Object.keys(cell).length !== names.length || !names.every((name) => Object.hasOwn(cell, name))) {
      throw new InputError(
        msg('Post-stratification: every cell must name the same columns, {names}.', { names: allOf(names) }),
      );
    }
    const description = describeCell(
      names,
      names.map((name) => String(cell[name])),
    );
    if (populations.has(description))
      throw new InputError(
        msg('Post-stratification: the cell {cell} is given twice. Give each once.', { cell: description }),
      );
    populations.set(description, population);
  }
  return populations;
}

/**
 * Weights that add up to each cell's population, in every population and year of the survey: population ÷
 * respondents, or the given weights scaled. A record in no cell gets no weight.
 */
export function postStratifiedWeights(
  survey: Survey,
  strata: readonly PostStratum[],
  notify: Notify,
): Float64Array {
  const names = Object.keys(strata[0].cell);
  const populations = populationsByCell(strata, names);
  const labellers = names.map((name) => labeller(survey, name, strata));
  const given = givenWeights(survey);
  const isDead = deathTest(survey);
  const weights = new Float64Array(survey.length).fill(NaN);
  const [used, unknown] = [new Set<string>(), new Set<string>()];
  let outside = 0;
  for (const { rows } of samplesOf(survey)) {
    const cells = new Map<string, number[]>();
    for (const row of rows) {
      if (!(given[row] > 0) || isDead(row)) continue;
      const cell = describeCell(
        names,
        labellers.map((labelAt) => labelAt(row)),
      );
      if (!cells.get(cell)?.push(row)) cells.set(cell, [row]);
    }
    for (const [cell, members] of cells) {
      const population = populations.get(cell);
      (population === undefined ? unknown : used).add(cell);
      if (population === undefined) outside += members.length;
      const total = members.reduce((sum, row) => sum + given[row], 0);
      for (const row of members) weights[row] = (given[row] * (population ?? NaN)) / total;
    }
  }
  const examples = (cells: Iterable<string>): Value =>
    allOf(
      [...cells].map((cell) => `(${cell})`),
      4,
    );
  if (used.size === 0)
    throw new InputError(
      msg(
        'Post-stratification: no record falls in any of the cells. The records are in {cells}. Use the same labels.',
        { cells: examples(unknown) },
      ),
    );
  const empty = [...populations]
    .filter(([cell, population]) => population > 0 && !used.has(cell))
    .map(([cell]) => cell);
  notify(
    note(
      'post-stratified',
      msg(
        'The weights are post-stratified by {names}, in {count, plural, one {# cell} other {# cells}}. The variance treats them as fixed.',
        { names: allOf(names), count: used.size },
      ),
    ),
  );
  if (outside > 0)
    notify(
      warning(
        'post-strata-outside',
        'tenths',
        msg(
          'Post-stratification leaves out {count, plural, one {# record} other {# records}} in cells without a population: {cells}.',
          { count: outside, cells: examples(unknown) },
        ),
      ),
    );
  if (empty.length > 0)
    notify(
      warning(
        'post-strata-empty',
        'tenths',
        msg('Nobody represents the people in {cells}.', { cells: examples(empty) }),
        { advice: msg('Join each such cell with a neighbour.') },
      ),
    );
  return weights;
}
