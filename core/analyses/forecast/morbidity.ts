import { lastOf } from '../../basics/collections.ts';
import { msg } from '../../basics/message.ts';
import { likelyReading } from '../../forecast/morbidity.ts';
import { reportedAges } from '../../forecast/points.ts';
import type { Success } from '../../forecast/running/rounds.ts';
import {
  AGE,
  keyColumn,
  levelValue,
  noteColumn,
  percentColumn,
  RELIABILITY,
  SERIES_COLUMNS,
  valueColumn,
} from '../../report/columns.ts';
import type { Table } from '../../report/report.ts';
import { cellOrNull, withoutEmptyNotes } from '../presenting.ts';

export const MORBIDITY_LABELS = {
  scale: { years: msg('Years'), share: msg('Points of the share of life') },
  reading: {
    compression: msg('Compression'),
    'dynamic equilibrium': msg('Dynamic equilibrium'),
    expansion: msg('Expansion'),
    rise: msg('Expansion or dynamic equilibrium'),
    unclear: msg('No clear change'),
    break: msg('None: the trend runs across a break'),
  },
};

export type Reading = keyof typeof MORBIDITY_LABELS.reading;

/** `acrossBreak` are the forecasts whose trend rests on a break in the health series. */
export function morbidityTables(
  successes: readonly Success[],
  acrossBreak: readonly Success[],
  level: number,
): Table[] {
  const rows = successes.flatMap((success) => {
    const { request, morbidity } = success.forecast;
    const { population, sex, records } = request.history;
    const isBroken = acrossBreak.includes(success);
    return morbidity.map((one) => {
      const reading: Reading = isBroken ? 'break' : likelyReading(one, level);
      return [
        population,
        sex,
        lastOf(request.years),
        reportedAges(request)[one.ageIndex],
        one.scale,
        lastOf(records).year,
        one.scale === 'share' ? 100 * one.change : one.change,
        ...[one.compression, one.equilibrium, one.expansion].map((chance) =>
          isBroken ? null : cellOrNull(chance),
        ),
        reading,
        lastOf(records).reliability?.[request.ages[one.ageIndex]] ?? null,
      ];
    });
  });
  if (rows.length === 0) return [];
  return [
    withoutEmptyNotes({
      id: 'morbidity',
      title: msg('Compression or expansion of morbidity'),
      description: msg(
        'The unhealthy part of life falls (compression), rises in the milder states alone (dynamic equilibrium), or rises in the worst state too (expansion). The probabilities are shares of the simulated futures, and a reading is named from {level} up.',
        { level: levelValue(level) },
      ),
      columns: [
        ...SERIES_COLUMNS,
        AGE,
        keyColumn('scale', msg('Measured in')),
        noteColumn('since', msg('Since')),
        valueColumn('change', msg('Change in the unhealthy part'), 2),
        percentColumn('compression', msg('Compression'), 0),
        percentColumn('equilibrium', msg('Dynamic equilibrium'), 0),
        percentColumn('expansion', msg('Expansion'), 0),
        noteColumn('reading', msg('Reading')),
        RELIABILITY,
      ],
      rows,
    }),
  ];
}
