import { unique } from '../basics/collections.ts';
import { numbersOf } from '../dataset/columns.ts';
import { byAge, parseAgeLabel, ageLabel } from '../basics/ages.ts';
import { InputError } from '../basics/errors.ts';
import type { Notify } from '../basics/notices.ts';
import { counted, listOf, quoted, suggestion } from '../basics/text.ts';
import { groupLookup } from './age-groups.ts';
import { deathTest, oncePerSurvey, samplesOf, type Survey } from './records.ts';

/** The people who live in one cell. Its keys are columns of the survey; `age` takes a tidy group such as 65-69. */
export interface PostStratum {
  cell: Record<string, string | number>;
  population: number;
}

/** Each record's weight, or 1 throughout where the survey has none. */
export const givenWeights = oncePerSurvey((survey) =>
  survey.columns.weight ? numbersOf(survey, 'weight') : new Float64Array(survey.length).fill(1),
);

/** Gives a row's label in one column of the cells. */
function labeller(survey: Survey, name: string, strata: readonly PostStratum[]): (row: number) => string {
  if (!Object.hasOwn(survey.columns, name)) {
    throw new InputError(
      `Post-stratification: the survey has no column ${quoted(name)}. ${suggestion(name, Object.keys(survey.columns))}`,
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
      `Post-stratification: the ages ${ageLabel(groups[clash - 1])} and ${ageLabel(groups[clash])} overlap. Keep one set of age groups.`,
    );
  const lookup = groupLookup(groups);
  return (row) => labels[lookup[Math.floor(column.values[row])]] ?? '';
}

function describeCell(names: readonly string[], labels: readonly string[]): string {
  return names.map((name, i) => `${name} ${labels[i] || 'missing or other'}`).join(', ');
}

function populationsByCell(strata: readonly PostStratum[], names: readonly string[]): Map<string, number> {
  const populations = new Map<string, number>();
  for (const { cell, population } of strata) {
    if (Object.keys(cell).length !== names.length || !names.every((name) => Object.hasOwn(cell, name))) {
      throw new InputError(`Post-stratification: every cell must name the same columns, ${listOf(names)}.`);
    }
    const description = describeCell(
      names,
      names.map((name) => String(cell[name])),
    );
    if (populations.has(description))
      throw new InputError(`Post-stratification: the cell ${description} is given twice. Give each once.`);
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
  const examples = (cells: Iterable<string>): string =>
    listOf(
      [...cells].map((cell) => `(${cell})`),
      4,
    );
  if (used.size === 0)
    throw new InputError(
      `Post-stratification: no record falls in any of the cells. The records are in ${examples(unknown)}. Use the same labels.`,
    );
  const empty = [...populations]
    .filter(([cell, population]) => population > 0 && !used.has(cell))
    .map(([cell]) => cell);
  notify(
    'info',
    `The weights are post-stratified by ${listOf(names)}, in ${counted(used.size, 'cell')}. The variance treats them as fixed.`,
  );
  if (outside > 0)
    notify(
      'warning',
      `Post-stratification leaves out ${counted(outside, 'record')} in cells without a population: ${examples(unknown)}.`,
    );
  if (empty.length > 0)
    notify(
      'warning',
      `Nobody represents the people in ${examples(empty)}. Join each such cell with a neighbour.`,
    );
  return weights;
}
