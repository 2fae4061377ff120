import { BREAK_FLAG } from '../dataset/kinds.ts';
import { median } from '../numerics/quantile.ts';
import { differences, sum } from '../numerics/summary.ts';
import { quoted } from '../basics/text.ts';
import { closed } from './composition.ts';
import { stateExpectancies, yearsOf, type History } from './history.ts';

/** A year that the user may want to mark, and the option that marks it. */
export interface ProposedYear {
  option: 'breaks' | 'excludeYears';
  year: number;
  reason: string;
}

const FEWEST_STEPS = 5;
/** A jump is this many robust standard deviations of the yearly steps. */
const JUMP_SIZE = 4;
const SMALLEST_SHARE_JUMP = 0.03;
/** In years. */
const SMALLEST_LIFE_FALL = 0.5;
const LONGEST_CRISIS = 3;

/** The standard deviation about zero that the median absolute value implies for normal data. */
export function robustDeviation(values: readonly number[]): number {
  return 1.4826 * median(values.map(Math.abs));
}

/** Each step less the usual one, where that is far out of the ordinary and at least `smallest`; otherwise 0. */
function jumps(years: number[], values: number[], smallest: number): number[] {
  const spans = differences(years);
  const steps = differences(values);
  if (steps.length < FEWEST_STEPS) return steps.map(() => 0);
  const usual = median(steps.map((step, t) => step / spans[t]));
  const surprises = steps.map((step, t) => step - usual * spans[t]);
  const deviation = robustDeviation(surprises);
  return surprises.map((surprise) =>
    Math.abs(surprise) > Math.max(smallest, JUMP_SIZE * deviation) ? surprise : 0,
  );
}

/** A jump that the next year mostly undoes is an unusual year; one that stays is a break. */
function shareJumps(years: number[], shares: number[], state: string): ProposedYear[] {
  const found = jumps(years, shares, SMALLEST_SHARE_JUMP);
  const undone = (t: number): boolean => Math.abs(shares[t + 2] - shares[t]) < Math.abs(found[t]) / 2;
  return found.flatMap((jump, t): ProposedYear[] => {
    if (jump === 0 || (found[t - 1] && undone(t - 1))) return [];
    const points = (100 * Math.abs(shares[t + 1] - shares[t])).toFixed(0);
    const change = `the share of life in the state ${quoted(state)} ${jump > 0 ? 'rises' : 'falls'} by ${points} points`;
    return undone(t)
      ? [{ option: 'excludeYears', year: years[t + 1], reason: `${change} for one year` }]
      : [{ option: 'breaks', year: years[t + 1], reason: change }];
  });
}

function crises(years: number[], lives: number[]): ProposedYear[] {
  return jumps(years, lives, SMALLEST_LIFE_FALL).flatMap((jump, t) => {
    const found: ProposedYear[] = [];
    for (let u = t + 1; jump < 0 && u <= t + LONGEST_CRISIS && lives[u] < lives[t] + jump / 3; u++) {
      const reason = `life expectancy is ${(lives[t] - lives[u]).toFixed(1)} years below that of ${years[t]}`;
      found.push({ option: 'excludeYears', year: years[u], reason });
    }
    return found;
  });
}

/** For each state, whether it is zero at every age in each year. */
export function emptyStates({ records, states }: History): boolean[][] {
  return states.map((_, s) => records.map(({ shares }) => shares.every((own) => own[s] === 0)));
}

function changesOfQuestion(history: History): ProposedYear[] {
  return emptyStates(history).flatMap((empty, s) =>
    history.records.flatMap(({ year }, t): ProposedYear[] => {
      if (t === 0 || empty[t] === empty[t - 1]) return [];
      const reason = `the state ${quoted(history.states[s])} ${empty[t] ? 'disappears' : 'first appears'}`;
      return [{ option: 'breaks', year, reason }];
    }),
  );
}

/** Publishers' break flags, changes of question, jumps in health and falls in life expectancy. One for a year at most. */
export function proposeYears(history: History): ProposedYear[] {
  const { records, states, breaks } = history;
  const years = yearsOf(history);
  const stateYears = records.map((record) => stateExpectancies(record, [0])[0]);
  const flagged = records.slice(1).filter(({ flags }) => flags.includes(BREAK_FLAG));
  const all: ProposedYear[] = [
    ...flagged.map(({ year }) => ({
      option: 'breaks' as const,
      year,
      reason: 'the publisher flags a break',
    })),
    ...changesOfQuestion(history),
    ...crises(years, stateYears.map(sum)),
    ...states.flatMap((state, s) =>
      shareJumps(
        years,
        stateYears.map((own) => closed(own)[s]),
        state,
      ),
    ),
  ];
  return all
    .filter((one) => all.find(({ year }) => year === one.year) === one && !breaks.includes(one.year))
    .sort((a, b) => a.year - b.year);
}
