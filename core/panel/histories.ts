import { lastOf, oncePer } from '../basics/collections.ts';
import { numbersOf, textOf } from '../dataset/columns.ts';
import { DEAD } from '../demography/states.ts';
import { ALIVE, sortByKey, type Survey } from '../survey/records.ts';

/** The state of someone who is alive, in health that is not known. */
export const UNKNOWN = -1;
const [DIED, NO_STATE] = [-2, -3];

/** A dated death may precede the last living record by this many years, as when only its year is known. */
const DEATH_SLACK = 1;

/** One person's living records from the first known state on, youngest first. */
export interface History {
  /** The dataset's row of that first state. It gives the weight, cluster and covariates. */
  row: number;
  ages: number[];
  /** Indices of the states, or `UNKNOWN`. */
  states: number[];
  /** At that very age, or else by then. It is recorded if a record has the state `dead`. */
  death?: { age: number; isDated: boolean; isRecorded: boolean };
}

export type Exclusion = 'no-state' | 'life-after-death' | 'two-states' | 'two-deaths';

export interface Histories {
  kept: History[];
  /** A row of each person who is left out. */
  leftOut: { row: number; reason: Exclusion }[];
  /** Records without a person, a state or an age. */
  incomplete: number;
  repeats: number;
  /** Dated deaths that were moved to the last living record. */
  movedDeaths: number;
  /** Which of the ages are whole numbers throughout. If all are, they have gained half a year. */
  wholeAges: 'all' | 'of-records' | 'none';
}

export interface HistoryRules {
  /** The index of a living state, by its label in the data. */
  stateOf(label: string): number;
  /** Whether a `dead` record gives the very age of the death. */
  exactDeaths: boolean;
}

export function toSixDecimals(age: number): number {
  return Math.round(age * 1e6) / 1e6;
}

/** The age at which a person is last known of, alive or dead. */
export function lastAgeOf({ ages, death }: History): number {
  return death?.age ?? lastOf(ages);
}

const numbersIn = oncePer((survey: Survey) => [
  ...['age', 'deathAge'].map((name) => numbersOf(survey, name).map(toSixDecimals)),
  ...['wave', 'weight'].map((name) => numbersOf(survey, name)),
]);

function wholeAgesOf(survey: Survey, rows: Int32Array): Histories['wholeAges'] {
  const isWhole = (values: Float64Array): boolean => rows.every((row) => !(values[row] % 1 > 0));
  if (!isWhole(numbersOf(survey, 'age'))) return 'none';
  return isWhole(numbersOf(survey, 'deathAge')) ? 'all' : 'of-records';
}

/** The rows of each person. */
function* rowsByPerson(survey: Survey, rows: Int32Array): Generator<Int32Array> {
  const { codes, labels } = textOf(survey, 'person');
  const { order, starts } = sortByKey(
    rows.map((row) => codes[row] + 1),
    labels.length + 1,
  );
  const sorted = order.map((i) => rows[i]);
  for (let key = 1; key <= labels.length; key++)
    if (starts[key + 1] > starts[key]) yield sorted.subarray(starts[key], starts[key + 1]);
}

/** Links the records of one population into a history for each person. The order of the rows does not matter. */
export function historiesOf(survey: Survey, rows: Int32Array, rules: HistoryRules): Histories {
  const wholeAges = wholeAgesOf(survey, rows);
  const shift = wholeAges === 'all' ? 0.5 : 0;
  const [ages, deathAges, waves, weights] = numbersIn(survey);
  const { codes, labels } = textOf(survey, 'state');
  const meanings = labels.map((label) =>
    label === DEAD ? DIED : label === ALIVE ? UNKNOWN : rules.stateOf(label),
  );
  const stateAt = (row: number): number => (codes[row] < 0 ? NO_STATE : meanings[codes[row]]);
  // At one age a known state comes first, and of repeats the earliest wave's.
  const inOrder = (a: number, b: number): number =>
    ages[a] - ages[b] ||
    stateAt(b) - stateAt(a) ||
    waves[a] - waves[b] ||
    (weights[b] || 0) - (weights[a] || 0);
  const found: Histories = {
    kept: [],
    leftOut: [],
    incomplete: rows.length,
    repeats: 0,
    movedDeaths: 0,
    wholeAges,
  };

  function link(own: Int32Array): History | { row: number; reason: Exclusion } {
    const living: number[] = [];
    let [dated, deadBy, hasTwoDeaths, isRecorded] = [NaN, Infinity, false, false];
    for (const row of own) {
      const [state, isDated] = [stateAt(row), deathAges[row] >= 0];
      hasTwoDeaths ||= isDated && dated >= 0 && dated !== deathAges[row];
      if (isDated) dated = deathAges[row];
      isRecorded ||= state === DIED;
      const isComplete = state !== NO_STATE && ages[row] >= 0;
      if (isComplete || (isDated && state === DIED)) found.incomplete--;
      if (isComplete && state === DIED) deadBy = Math.min(deadBy, ages[row]);
      else if (isComplete) living.push(row);
    }
    const first = living.sort(inOrder).findIndex((row) => stateAt(row) >= 0);
    if (first < 0) return { row: living[0] ?? own[0], reason: 'no-state' };
    const row = living[first];
    if (hasTwoDeaths) return { row, reason: 'two-deaths' };
    const history: History = { row, ages: [], states: [] };
    for (let i = first; i < living.length; i++) {
      const [age, state] = [ages[living[i]] + shift, stateAt(living[i])];
      if (age !== lastOf(history.ages)) {
        history.ages.push(age);
        history.states.push(state);
      } else if (state >= 0 && state !== lastOf(history.states)) return { row, reason: 'two-states' };
      else found.repeats++;
    }
    const [age, isDated] = dated >= 0 ? [dated + shift, true] : [deadBy + shift, rules.exactDeaths];
    if (age === Infinity) return history;
    const early = toSixDecimals(lastOf(history.ages) - age);
    if (isDated ? early > DEATH_SLACK : early >= 0) return { row, reason: 'life-after-death' };
    if (early > 0) found.movedDeaths++;
    history.death = { age: Math.max(age, lastOf(history.ages)), isDated, isRecorded };
    return history;
  }

  for (const own of rowsByPerson(survey, rows)) {
    const outcome = link(own);
    if ('reason' in outcome) found.leftOut.push(outcome);
    else found.kept.push(outcome);
  }
  return found;
}

/** Calls `visit` for each two known states that follow one another in a history. */
export function eachPassage(
  { ages, states }: History,
  visit: (from: number, to: number, years: number) => void,
): void {
  for (let i = 1, last = 0; i < states.length; i++) {
    if (states[i] === UNKNOWN) continue;
    visit(states[last], states[i], ages[i] - ages[last]);
    last = i;
  }
}

export function lastKnownState({ states }: History): number {
  return states.reduce((last, state) => (state === UNKNOWN ? last : state));
}

/** How often each state is followed by each, death being the last. */
export function countPassages(histories: readonly History[], states: number): number[][] {
  const counts = Array.from({ length: states }, () => new Array<number>(states + 1).fill(0));
  const count = (from: number, to: number): void => void counts[from][to]++;
  for (const history of histories) {
    eachPassage(history, count);
    if (history.death) count(lastKnownState(history), states);
  }
  return counts;
}
