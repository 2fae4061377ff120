import { groupBy, positions, unique } from '../basics/collections.ts';
import { numbersOf, textOf } from '../dataset/columns.ts';
import { byKey, parsePeriod, SEXES, singleYear, type SeriesKey, type Sex } from '../basics/keys.ts';
import { msg } from '../basics/message.ts';
import { note, warning, type Notify } from '../basics/notices.ts';
import { designOf, loneStrata, type Design } from './design.ts';
import { reportedSexes, rowsOf, samplesOf, stateIndices, type Survey } from './records.ts';
import { linkWaves } from './waves.ts';

export const MISSING_DESTINATIONS = ['drop', 'origin', 'origin-if-listed'] as const;

/** The destination of someone who is known to live on, in an unknown state. */
export const LOST = -1;

/** One entry for each person's passage from a wave to the next. Year, age and weight are those at the origin. */
export interface Moves {
  /** Indices of `SEXES`. */
  sex: Int32Array;
  year: Int32Array;
  /** Exact, or else the middle of the completed year. */
  age: Float64Array;
  /** Indices of the states. In `to`, the number of states stands for death; see also `LOST`. */
  from: Int32Array;
  to: Int32Array;
  weight: Float64Array;
}

/** The moves of one population. Plain data, so a task can resample it. */
export interface Panel {
  population: string;
  /** Years from one wave to the next. */
  step: number;
  states: string[];
  hasDeaths: boolean;
  hasWholeAges: boolean;
  /** How many origins there were, and how many of them have no answer in the next wave, or no record in it. */
  followUp: { origins: number; unanswered: number; absent: number };
  /** Each sex and year of origin that has moves. */
  keys: SeriesKey[];
  moves: Moves;
  /** Its `units` run along the moves. */
  design: Design;
}

export interface PanelRules {
  missingDestination: (typeof MISSING_DESTINATIONS)[number];
  /** What the ages are, if all are whole numbers. */
  panelAges: 'completed' | 'exact';
  /** Whether people who are not seen again and not recorded as dead are known to be alive. */
  deathsTraced: boolean;
}

interface PanelSettings extends PanelRules {
  population: string;
  states: string[];
  /** By row of the dataset. */
  weights: Float64Array;
}

function keysOf(population: string, { sex, year }: Moves): SeriesKey[] {
  const seen = unique(year.map((own, i) => own * SEXES.length + sex[i]));
  return [...groupBy(seen, (id) => Math.floor(id / SEXES.length))]
    .flatMap(([own, ids]) =>
      reportedSexes(ids.map((id) => SEXES[id % SEXES.length])).map((one) => ({
        population,
        sex: one,
        period: singleYear(own),
      })),
    )
    .sort(byKey);
}

export function panelOf(survey: Survey, settings: PanelSettings, notify: Notify): Panel {
  const { population, states, weights, missingDestination: rule, panelAges, deathsTraced } = settings;
  const rows = rowsOf(samplesOf(survey).filter((sample) => sample.population === population));
  const { step, isFollowed, next } = linkWaves(survey, rows);
  const [state, sex, year] = ['state', 'sex', 'year'].map((name) => textOf(survey, name));
  const ages = numbersOf(survey, 'age');
  const indices = stateIndices(survey, states);
  const stateAt = (row: number): number => (row < 0 || state.codes[row] < 0 ? -1 : indices[state.codes[row]]);

  const living = positions(rows.length).filter(
    (i) => isFollowed[i] && stateAt(rows[i]) >= 0 && stateAt(rows[i]) < states.length,
  );
  const origins = living.filter((i) => ages[rows[i]] >= 0 && weights[rows[i]] > 0);
  if (origins.length < living.length)
    notify(
      note(
        'origins-incomplete',
        msg(
          '{count, plural, one {# origin without an age, or without a weight above zero, is left out.} other {# origins without an age, or without a weight above zero, are left out.}}',
          { count: living.length - origins.length },
        ),
      ),
    );
  if (next.some((row, i) => !isFollowed[i] && stateAt(row) === states.length))
    notify(
      note(
        'deaths-after-panel',
        msg(
          'Deaths after the last wave with interviews are left out, since the survivors of that time are not seen.',
        ),
      ),
    );
  const lost = origins.filter((i) => stateAt(next[i]) < 0);
  const absent = lost.filter((i) => next[i] < 0).length;
  const destinationOf = (i: number): number => {
    const stays = rule === 'origin' || (rule === 'origin-if-listed' && next[i] >= 0);
    if (stateAt(next[i]) >= 0) return stateAt(next[i]);
    return stays ? stateAt(rows[i]) : LOST;
  };
  const kept = origins.filter((i) => deathsTraced || destinationOf(i) !== LOST);
  const hasWholeAges = origins.every((i) => Number.isInteger(ages[rows[i]]));
  const sinceBirthday = hasWholeAges && panelAges === 'completed' ? 0.5 : 0;

  const firstYears = year.labels.map((label) => parsePeriod(label).first);
  const moves: Moves = {
    sex: kept.map((i) => SEXES.indexOf(sex.labels[sex.codes[rows[i]]] as Sex)),
    year: kept.map((i) => firstYears[year.codes[rows[i]]]),
    age: Float64Array.from(kept, (i) => ages[rows[i]] + sinceBirthday),
    from: kept.map((i) => stateAt(rows[i])),
    to: kept.map(destinationOf),
    weight: Float64Array.from(kept, (i) => weights[rows[i]]),
  };
  // A death's record often lacks stratum and cluster, and is never an origin.
  const alive = positions(rows.length).filter((i) => stateAt(rows[i]) < states.length);
  const design = designOf(
    survey,
    alive.map((i) => rows[i]),
    notify,
  );
  const units = new Int32Array(rows.length);
  alive.forEach((i, at) => (units[i] = design.units[at]));
  const lone = loneStrata(design);
  if (lone > 0)
    notify(
      warning(
        'lone-cluster',
        'intervals',
        msg(
          '{count, plural, one {# stratum has} other {# strata have}} one cluster only. Such clusters are resampled as one stratum.',
          { count: lone },
        ),
      ),
    );
  return {
    population,
    step,
    states,
    hasDeaths: moves.to.includes(states.length),
    hasWholeAges,
    followUp: { origins: origins.length, unanswered: lost.length - absent, absent },
    keys: keysOf(population, moves),
    moves,
    design: { firstUnits: design.firstUnits, units: kept.map((i) => units[i]) },
  };
}
