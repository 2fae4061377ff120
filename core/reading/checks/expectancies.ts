import { widthOf } from '../../basics/ages.ts';
import { figure, msg } from '../../basics/message.ts';
import { warning } from '../../basics/notices.ts';
import { keyFields } from '../../dataset/fields.ts';
import { isPlaced } from '../answers.ts';
import { reporting } from '../choose-tables.ts';
import { tableOfRows } from '../formats/table.ts';
import { applyMapping } from '../mapping/apply.ts';
import { Findings } from '../mapping/findings.ts';
import { measureIn } from '../mapping/labels.ts';
import { recognise } from '../recognisers/index.ts';
import type { Mapping } from '../source.ts';
import { survivorsFrom } from './life-table.ts';
import { schedulesOf, type Schedule } from './schedules.ts';
import { most, type Check, type Reading } from './verdict.ts';

/** From each year on, the life expectancy at birth that nearly every country has exceeded. */
const LOWEST_AT_BIRTH = [
  [2010, 58],
  [1990, 48],
  [1970, 42],
  [1950, 35],
  [0, 25],
];
const MOST_YEARS_UNHEALTHY = 10;
/** Years. Published expectancies are rounded to a tenth, at both ends of the comparison. */
const MARGIN = 0.25;

/** An expectancy without an age is taken to be at birth, which its size must bear out. */
export const ageOfExpectancy: Check = ({ schedules, mapped }) => {
  if (isPlaced(mapped.mapping, 'age')) return undefined;
  const cells = schedules.flatMap((schedule) => {
    const lowest = LOWEST_AT_BIRTH.find(([from]) => parseInt(schedule.year) >= from)?.[1] ?? 0;
    return schedule.labels.flatMap((measure) => {
      const [value] = schedule.values('value', measure);
      return Number.isNaN(value)
        ? []
        : [{ value, isLow: value < lowest - (measure === 'le' ? 0 : MOST_YEARS_UNHEALTHY) }];
    });
  });
  const low = cells.find(({ isLow }) => isLow);
  if (!low || !most(cells.map(({ isLow }) => isLow))) return undefined;
  const message = msg(
    'No age is given, so the expectancies are taken to be at birth, though {value} years is low for that.',
    { value: figure(low.value) },
  );
  return {
    remark: warning('age-assumed', 'whole', message, { advice: msg('Give their age as a constant.') }),
    question: {
      text: 'At which age are these expectancies? No column or title gives it.',
      answers: [0, 50, 60, 65].map((age) => ({
        label: age === 0 ? 'At birth' : `At ${age}`,
        mapping: { constants: { age } },
      })),
      field: 'age',
      required: false,
    },
  };
};

/** The expected age at death cannot fall with age, as it seems to where survivors or codes were read. */
export const ageAtDeath: Check = ({ schedules }) => {
  const falls = schedules.map((schedule) => {
    const values = schedule.values('value', 'le');
    const ends = schedule.ages.map(({ start }, i) => start + values[i]).filter((end) => !Number.isNaN(end));
    const isRadix = values[0] === 1 || (values[0] === 100 && values[1] < 100);
    return ends.length < 2 ? undefined : isRadix || ends.some((end, i) => end < ends[i - 1] - 1);
  });
  if (!most(falls)) return undefined;
  const message = msg('The figures read as life expectancy do not change with age as one does.');
  const advice = msg('Check that they are not survivors, and that the ages are not codes.');
  return { remark: warning('not-an-expectancy', 'whole', message, { advice }) };
};

/** The life expectancies that the first rows of a life table publish. */
async function published({ mapped: { table, mapping } }: Reading): Promise<Schedule[]> {
  const labels = <T>(entries: Record<string, T> = {}): Record<string, T> =>
    Object.fromEntries(
      Object.entries(entries).filter(
        ([field]) => keyFields('mortality').includes(field) || field === 'populationName',
      ),
    );
  const { headerRow, headerRows, decimal, fillDown, countryCodes, filter } = mapping;
  const given: Mapping = {
    headerRow,
    headerRows,
    decimal,
    fillDown,
    countryCodes,
    filter,
    columns: labels(mapping.columns),
    constants: labels(mapping.constants),
    readFrom: labels(mapping.readFrom),
    codes: labels(mapping.codes),
  };
  const head = {
    ...tableOfRows(table, table.head.length, (row) => table.head[row]),
    delimiter: table.delimiter,
  };
  const findings = new Findings();
  const part = await reporting(table, findings, async () => {
    const { header, mapping: own } = await recognise(head, given, 'expectancy');
    return applyMapping({ table: head, header, kind: 'expectancy', mapping: own }, findings);
  });
  return part && findings.problemCount === 0 ? schedulesOf(part.draft) : [];
}

/** Whether e at the first age is within what the survivors allow, given e at the last. */
function fitsSurvivors(table: Schedule, stated: Schedule): boolean | undefined {
  const dying = table.values('mx').map((rate, i) => 1 - Math.exp(-rate * widthOf(table.ages[i])));
  const candidates = [table.values('lx'), survivorsFrom(table.values('qx')), survivorsFrom(dying)];
  const lx = candidates.find((own) => Number.isFinite(own[1])) ?? [];
  const values = stated.values('value', 'le');
  const ex = table.ages.map(
    ({ start }) => values[stated.ages.findIndex((age) => age.start === start)] ?? NaN,
  );
  let [least, greatest, last] = [0, 0, 0];
  for (; table.ages[last + 1]?.start === table.ages[last].end && lx[last + 1] + ex[last + 1] >= 0; last++) {
    least += widthOf(table.ages[last]) * lx[last + 1];
    greatest += widthOf(table.ages[last]) * lx[last];
  }
  const lived = ex[0] - (ex[last] * lx[last]) / lx[0];
  if (last < 5 || Number.isNaN(lived)) return undefined;
  return lived >= least / lx[0] - MARGIN && lived <= greatest / lx[0] + MARGIN;
}

/** A life table's own life expectancy shows whether its ages, columns and units were read rightly. */
export const publishedExpectancy: Check = async (reading) => {
  const { draft, mapped, isAmongFirst } = reading;
  const isLifeTable = ['lx', 'qx', 'mx'].some((name) => name in draft.columns);
  const texts = [...mapped.header.headings.flat(), ...mapped.header.sample.slice(0, 20).flat()];
  if (!isLifeTable || !isAmongFirst || !texts.some(measureIn)) return undefined;
  const stated = await published(reading);
  const tables = schedulesOf(draft, mapped.table.head.length);
  const misfits = tables.map((table) => {
    const own = stated.find(({ key }) => key === table.key);
    const fits = own && fitsSurvivors(table, own);
    return fits === undefined ? fits : !fits;
  });
  if (!most(misfits)) return undefined;
  const message = msg(
    "The file's own life expectancy does not follow from its other columns as they are read.",
  );
  return {
    remark: warning('expectancy-misfit', 'whole', message, {
      advice: msg('Check the ages, the columns and their units.'),
    }),
  };
};
