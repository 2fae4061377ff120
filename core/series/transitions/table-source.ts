import { ageLabel, isOpen, parseAgeLabel, widthOf } from '../../basics/ages.ts';
import { groupBy, unique } from '../../basics/collections.ts';
import { InputError } from '../../basics/errors.ts';
import { figure, msg, optionRef, place, quote } from '../../basics/message.ts';
import { note, SILENT, warning, type Notify } from '../../basics/notices.ts';
import { rowsAt, type Dataset } from '../../dataset/dataset.ts';
import type { Row } from '../../dataset/kinds.ts';
import { seriesOf, type Series } from '../../dataset/series.ts';
import { emptyValues, offsetOf, type Layout } from '../../demography/multistate/layout.ts';
import { sharesByFives } from '../../demography/multistate/shares.ts';
import type { Transitions } from '../../demography/multistate/transitions.ts';
import { DEAD } from '../../demography/states.ts';
import { sum } from '../../numerics/summary.ts';
import { flagsOf } from '../flags.ts';
import { SeriesIndex } from '../periods.ts';
import { noteQuality } from '../quality/on-result.ts';
import { selectSeries, type Selection } from '../selection.ts';
import { givenStates } from '../states.ts';
import {
  checkStep,
  noMovesFrom,
  TRANSITIONS,
  type Reading,
  type StateMap,
  type TransitionSource,
} from './source.ts';

type Move = Row<'transitions'>;

const SUM_TOLERANCE = 0.02;
const ROUNDING = 1e-6;

function layoutOf(rows: Move[], states: number, { firstAge, withDeaths }: Reading): Layout {
  const groups = unique(rows.map(({ age }) => age)).map(parseAgeLabel);
  const lastStart = Math.max(...groups.map(({ start }) => start));
  if (lastStart < firstAge) throw noMovesFrom(firstAge);
  const [step = 1] = groups.filter((group) => !isOpen(group)).map(widthOf);
  checkStep(step, msg('The width of the age labels is the step: write 50 for one year, or 50-51 for two.'));
  const odd = groups.find(
    (group) =>
      (isOpen(group) ? group.start < lastStart : widthOf(group) !== step) ||
      (group.start - lastStart) % step !== 0,
  );
  if (odd) {
    throw new InputError(
      msg(
        'The age {age} of the transitions does not fit steps of {step} up to age {last}. Give every age the same width, without overlap.',
        { age: ageLabel(odd), step, last: lastStart },
      ),
    );
  }
  if ((lastStart - firstAge) % step !== 0)
    throw new InputError(
      msg('No transition begins at age {age}. Set {option} to {next}.', {
        age: firstAge,
        option: optionRef('fromAge'),
        next: firstAge + 1,
      }),
    );
  return {
    firstAge,
    step,
    ages: (lastStart - firstAge) / step + 1,
    states,
    destinations: states + Number(withDeaths),
  };
}

/** One age and origin's values: counts, or probabilities times the number counted if that is given too. */
function cellValues(cell: Move[], counted: boolean, notify: Notify): number[] {
  const counts = cell.map(({ count }) => count || 0);
  if (cell.every(({ probability }) => Number.isNaN(probability))) return counts;
  const probabilities = cell.map(({ probability }) => probability || 0);
  const total = sum(probabilities);
  if (Math.abs(total - 1) > SUM_TOLERANCE) {
    throw new InputError(
      msg(
        'The probabilities from {state} at age {age} sum to {total}, not 1. Give every destination, staying and dying included.',
        { state: quote(cell[0].from), age: cell[0].age, total: figure(total, 3) },
      ),
    );
  }
  const size = counted ? sum(counts) : 1;
  const death = cell.findIndex(({ to }) => to === DEAD);
  if (Math.abs(total - 1) > ROUNDING)
    notify(
      note(
        'probabilities-rescaled',
        msg('Probabilities that sum to within {tolerance} of 1 are rescaled to 1.', {
          tolerance: figure(SUM_TOLERANCE, 2),
        }),
      ),
    );
  // Death takes up a rounding error, so that the moves between living states stay exactly as given.
  else if (probabilities[death] > ROUNDING)
    return probabilities.map((p, i) => size * (i === death ? p + 1 - total : p));
  return probabilities.map((probability) => (size * probability) / total);
}

function livingMoves(rows: Move[]): Move[] {
  const risen = rows.find(
    ({ from, to, count, probability }) => from === DEAD && to !== DEAD && (count > 0 || probability > 0),
  );
  if (risen) {
    throw new InputError(
      msg(
        'At age {age} there is a move from {dead} to {state}. Correct it, or check that origin and destination are not swapped.',
        { age: risen.age, dead: quote(DEAD), state: quote(risen.to) },
      ),
    );
  }
  return rows.filter(({ from }) => from !== DEAD);
}

/** `years` holds the rows of each year that is pooled. */
function transitionsOf(
  years: Move[][],
  map: StateMap,
  reading: Reading,
  counted: boolean,
  notify: Notify,
): Transitions {
  const layout = layoutOf(years.flat(), map.states.length, reading);
  if (!counted && map.states.length < map.given.length)
    throw new InputError(
      msg(
        'States cannot be merged in probabilities without counts. Give the counts, or leave {option} empty.',
        { option: optionRef('mergeStates') },
      ),
    );
  const placeOf = (state: string): number =>
    state === DEAD ? layout.states : map.places[map.given.indexOf(state)];
  const counts = emptyValues(layout);
  for (const rows of years) {
    for (const cell of groupBy(livingMoves(rows), ({ age, from }) => `${age} ${from}`).values()) {
      const age = (parseAgeLabel(cell[0].age).start - layout.firstAge) / layout.step;
      if (age < 0) continue;
      const offset = offsetOf(layout, age, placeOf(cell[0].from));
      cellValues(cell, counted, notify).forEach((value, i) => {
        if (placeOf(cell[i].to) < layout.destinations) counts[offset + placeOf(cell[i].to)] += value;
      });
    }
  }
  if (counted && years.flat().some(({ count }) => count % 1 > 0))
    notify(
      warning(
        'counts-not-whole',
        'intervals',
        msg(
          'Some transition counts are not whole. The intervals take them as numbers of respondents, and are too narrow if they are weighted up.',
        ),
      ),
    );
  return { layout, counts, counted, ageOffset: 0 };
}

export function tableSource(
  dataset: Dataset<'transitions'>,
  select: Selection,
  mapStates: (given: string[]) => StateMap,
): TransitionSource {
  const all = seriesOf(dataset);
  const series = selectSeries(all, select, TRANSITIONS);
  const index = new SeriesIndex(all);
  const map = mapStates(givenStates(dataset, series));
  const rowsOf = (parts: Series[]): Move[][] => parts.map(({ rows }) => rowsAt(dataset, rows));
  const summaries = new Map(
    [...groupBy(series, ({ population }) => population)].map(([population, own]) => {
      const rows = rowsOf(own).flat();
      const summary = {
        hasDeaths: rows.some(({ to, count, probability }) => to === DEAD && (count > 0 || probability > 0)),
        starts: unique(rows.map(({ age }) => age)).map((age) => parseAgeLabel(age).start),
        counted: rows.every(({ count, probability }) => Number.isNaN(probability) || !Number.isNaN(count)),
        mixed: rows.some(({ count, probability }) => Number.isNaN(probability) && count > 0),
      };
      return [population, summary];
    }),
  );
  return {
    states: map.states,
    series,
    all,
    shares(key) {
      const { counted = false, hasDeaths = false } = summaries.get(key.population) ?? {};
      const rows = rowsOf(index.partsOf(key));
      if (
        rows[0].some(({ from, to }) =>
          [from, to].some((state) => state !== DEAD && !map.given.includes(state)),
        )
      )
        throw new InputError(msg('These transitions have other states than the selected ones.'));
      const firstAge = Math.min(
        ...unique(rows[0].map(({ age }) => age)).map((age) => parseAgeLabel(age).start),
      );
      return sharesByFives(
        transitionsOf(rows, map, { firstAge, withDeaths: hasDeaths }, counted, SILENT),
        map.states,
      );
    },
    hasDeaths: (population) => summaries.get(population)?.hasDeaths ?? false,
    startsOf: (population) => [...(summaries.get(population)?.starts ?? [])].sort((a, b) => a - b),
    read(key, reading, notify) {
      const parts = index.partsOf(key);
      const { counted = false, mixed = false } = summaries.get(key.population) ?? {};
      if (!counted && mixed) {
        throw new InputError(
          msg(
            'Some transitions of {population} have only counts and others only probabilities. Give the same for all.',
            { population: place(key.population) },
          ),
        );
      }
      const ages = { start: reading.firstAge, end: Infinity };
      return {
        doubtful: noteQuality(dataset, parts, ages, notify),
        transitions: transitionsOf(rowsOf(parts), map, reading, counted, notify),
        flags: flagsOf(dataset, parts, ages),
      };
    },
  };
}
