import { ageLabel } from '../../basics/ages.ts';
import { groupBy } from '../../basics/collections.ts';
import { msg } from '../../basics/message.ts';
import { warning, type Remark } from '../../basics/notices.ts';
import { labelsOf } from '../../dataset/dataset.ts';
import type { Kind } from '../../dataset/kinds.ts';
import { HIGHEST_RATE } from '../../demography/building/plausibility.ts';
import { RELIABLE_FROM } from '../../survey/reliability.ts';
import { deathRate, type Cells } from './cells.ts';
import { FEW_DEATHS, hasFewDeaths, SMALL_EXPOSURE, SMALL_POPULATION } from './small-numbers.ts';

/** Tells what is doubtful in the rows of one series that have a value. */
type Check = (cells: Cells, rows: number[]) => Remark | false;

const SUM_TOLERANCE = 0.02;
const FEW_RESPONDENTS = 20;

const sumOf = (cells: Cells, name: string, rows: number[]): number =>
  rows.reduce((sum, row) => sum + cells.number(name, row), 0);

function byCell(cells: Cells, rows: number[]): number[][] {
  return [...groupBy(rows, (row) => `${cells.text('age', row)} ${cells.text('from', row)}`).values()];
}

const ageGap: Check = (cells, rows) => {
  const at = rows.findIndex((row, i) => i > 0 && cells.age(row).start > cells.age(rows[i - 1]).end);
  return (
    at > 0 &&
    warning(
      'age-gap',
      'whole',
      msg('There is a gap in the ages: {ages} is missing.', {
        ages: ageLabel({ start: cells.age(rows[at - 1]).end, end: cells.age(rows[at]).start }),
      }),
    )
  );
};

/** A single state, or states that leave out the healthy, need not reach 1; they must not exceed it. */
const shareSums: Check = (cells, rows) => {
  const sums = byCell(cells, rows).map((own) => sumOf(cells, 'share', own));
  if (sums.some((sum) => sum > 1 + SUM_TOLERANCE))
    return warning('shares-sum', 'whole', msg('The shares of an age group sum to more than 1.'), {
      advice: msg('Check for a subtotal among the states.'),
    });
  const isPartial = labelsOf(cells.dataset, 'state').length === 1;
  return (
    !isPartial &&
    sums.some((sum) => sum < 1 - SUM_TOLERANCE) &&
    warning('shares-sum', 'whole', msg('The shares of an age group sum to less than 1.'), {
      advice: msg('Check for a missing state.'),
    })
  );
};

const loneCount: Check = (cells) =>
  !cells.has('share') &&
  labelsOf(cells.dataset, 'state').length === 1 &&
  warning('lone-count', 'whole', msg('Only one state is counted, so its share is unknown.'), {
    advice: msg('Add the counts of the other states.'),
  });

const probabilitySums: Check = (cells, rows) =>
  byCell(cells, rows).some((own) => Math.abs(sumOf(cells, 'probability', own) - 1) > SUM_TOLERANCE) &&
  warning('probabilities-sum', 'whole', msg('The probabilities of leaving a state do not sum to 1.'));

const fewRespondents: Check = (cells, rows) =>
  rows.some((row) => cells.number('n', row) < RELIABLE_FROM) &&
  warning(
    'few-respondents',
    'years',
    msg('Small cells: an age group has fewer than {count} respondents.', { count: RELIABLE_FROM }),
  );

const fewTransitions: Check = (cells, rows) =>
  byCell(cells, rows).some((own) => sumOf(cells, 'count', own) < FEW_RESPONDENTS) &&
  warning(
    'few-transitions',
    'tenths',
    msg('Small cells: fewer than {count} people are observed in a state at some age.', {
      count: FEW_RESPONDENTS,
    }),
  );

const fewDeaths: Check = (cells, rows) =>
  rows.some((row) => hasFewDeaths(cells.age(row), cells.number('deaths', row))) && {
    ...FEW_DEATHS,
    level: 'warning',
  };

const smallPopulation: Check = (cells, rows) =>
  sumOf(cells, 'exposure', rows) < SMALL_EXPOSURE && SMALL_POPULATION;

const deathsWithoutExposure: Check = (cells, rows) =>
  rows.some(
    (row) =>
      cells.number('deaths', row) > 0 && cells.number('exposure', row) === 0 && cells.age(row).start < 100,
  ) && warning('deaths-without-exposure', 'tenths', msg('There are deaths at an age without exposure.'));

const unmatchedCounts: Check = (cells, rows) =>
  cells.has('deaths') &&
  cells.has('exposure') &&
  rows.some(
    (row) => Number.isNaN(cells.number('deaths', row)) !== Number.isNaN(cells.number('exposure', row)),
  ) &&
  warning('unmatched-counts', 'whole', msg('Deaths lack their exposure, or exposure its deaths.'));

/** Wide bounds, meant to catch a wrong unit or a wrong pairing of files. */
const implausibleRates: Check = (cells, rows) => {
  const isImplausible = (row: number): boolean => {
    const [{ start }, rate] = [cells.age(row), deathRate(cells, row)];
    if (cells.number('exposure', row) < 100) return false;
    const isTooLow =
      start >= 75 && start < 95 && rate < 0.003 && (rate > 0 || cells.number('exposure', row) > 1000);
    return (
      isTooLow ||
      (start >= 5 && start < 60 && cells.age(row).end <= 65 && rate > 0.15) ||
      (start < HIGHEST_RATE.belowAge && rate > HIGHEST_RATE.rate)
    );
  };
  return (
    rows.some(isImplausible) &&
    warning('implausible-rate', 'whole', msg('A death rate is implausible for its age.'), {
      advice: msg('Check the unit, and that deaths and exposure belong together.'),
    })
  );
};

const risingSurvivors: Check = (cells, rows) =>
  rows.some((row, i) => i > 0 && cells.number('lx', row) > cells.number('lx', rows[i - 1])) &&
  warning('rising-survivors', 'whole', msg('The survivors lx rise with age.'));

const implausibleExpectancy: Check = (cells, rows) => {
  const isImplausible = (row: number): boolean => {
    const [{ start }, value] = [cells.age(row), cells.number('value', row)];
    return start + value > Math.max(100, start + 15) || (start === 0 && value < 15);
  };
  return (
    rows.some(isImplausible) &&
    warning('implausible-expectancy', 'whole', msg('An expectancy is implausible for its age.'))
  );
};

const outsideBounds: Check = (cells, rows) =>
  rows.some(
    (row) =>
      cells.number('lower', row) > cells.number('value', row) ||
      cells.number('upper', row) < cells.number('value', row),
  ) &&
  warning('outside-bounds', 'intervals', msg('A value lies outside its own interval.'), {
    advice: msg('Check that lower and upper are not exchanged.'),
  });

const healthyAboveTotal: Check = (cells, rows) =>
  rows.length > 1 &&
  byCell(cells, rows).some((own) => {
    const [hale, le] = ['hale', 'le'].map((measure) =>
      cells.number('value', own.find((row) => cells.text('measure', row) === measure) ?? -1),
    );
    return hale > le;
  }) &&
  warning('healthy-above-total', 'whole', msg('Healthy life expectancy exceeds life expectancy.'));

const smallSample: Check = (cells, rows) =>
  [
    ...groupBy(
      rows.filter((row) => cells.number('age', row) >= 20),
      (row) => Math.min(8, Math.floor(cells.number('age', row) / 10)),
    ).values(),
  ].some((own) => own.length < FEW_RESPONDENTS) &&
  warning(
    'few-respondents',
    'years',
    msg('Small cells: a ten-year age group has fewer than {count} respondents.', { count: FEW_RESPONDENTS }),
  );

export const SERIES_CHECKS: Record<Kind, Check[]> = {
  mortality: [
    ageGap,
    unmatchedCounts,
    deathsWithoutExposure,
    implausibleRates,
    risingSurvivors,
    fewDeaths,
    smallPopulation,
  ],
  prevalence: [ageGap, shareSums, loneCount, fewRespondents],
  transitions: [ageGap, probabilitySums, fewTransitions],
  expectancy: [implausibleExpectancy, outsideBounds, healthyAboveTotal],
  measure: [ageGap],
  burden: [ageGap],
  boundaries: [],
  covariate: [],
  survey: [smallSample],
};

/**
 * Those that a result repeats about the cells that it uses. Of the others, small numbers are judged after years are
 * pooled, and the rest stop the series with an error of their own.
 */
export const RESULT_CHECKS: Partial<Record<Kind, Check[]>> = {
  mortality: [deathsWithoutExposure, implausibleRates],
  expectancy: SERIES_CHECKS.expectancy,
};
