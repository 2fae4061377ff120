import { msg } from '../../basics/message.ts';
import { note, warning } from '../../basics/notices.ts';
import { COUNTS, PEOPLE } from '../../dataset/fields.ts';
import { isNumber, numberText, parseNumber, provenMark, type DecimalMark } from '../labels/number.ts';
import { cited, shown } from '../mapping/findings.ts';
import { sampleOf, type Header } from '../mapping/header.ts';
import type { Schedule } from './schedules.ts';
import { most, type Check, type Verdict } from './verdict.ts';

/** Deaths per person-year that no population below 95 comes near, all its ages taken together. */
const HIGHEST_CRUDE_RATE = 0.6;

/** Whether there are more deaths than the people could have. */
function tooManyDeaths(schedules: readonly Schedule[]): boolean {
  return most(
    schedules.map((schedule) => {
      const deaths = schedule.values('deaths');
      const people =
        ['exposure', 'stockStart', 'stockEnd']
          .map((name) => schedule.values(name))
          .find((own) => own.some(Number.isFinite)) ?? [];
      const at = [...deaths.keys()].filter((i) => schedule.ages[i].start < 95 && deaths[i] + people[i] > 0);
      const total = (values: number[]): number => at.reduce((sum, i) => sum + values[i], 0);
      return at.length === 0 ? undefined : total(deaths) > HIGHEST_CRUDE_RATE * total(people);
    }),
  );
}

/** The decimal mark that other columns of figures show, read or not. */
function markElsewhere(header: Header): DecimalMark | undefined {
  const cells = header.names
    .map((_, column) => sampleOf(header, column))
    .filter((own, column) => own.every(isNumber) && !/code|id$/i.test(header.names[column]));
  const marks = new Set(cells.flat().flatMap((cell) => provenMark(numberText(cell).digits) ?? []));
  return marks.size === 1 ? [...marks][0] : undefined;
}

/** 8,412 is 8412 or 8.412. */
export const decimalMark: Check = ({ twoWays, mapped: { table, header, mapping, kind }, schedules }) => {
  const [quantity, figure] =
    [...(twoWays?.figures ?? [])].find(([own]) => !twoWays?.ungrouped.has(own)) ?? [];
  if (!twoWays || !quantity || !figure) return undefined;
  const { digits, row } = figure;
  const [asDecimal, asThousands]: DecimalMark[] = digits.includes('.') ? ['.', ','] : [',', '.'];
  const proved = (decimal: DecimalMark): Verdict => {
    const message = msg('Figures such as {figure} are read as {value}.', {
      figure: cited(digits),
      value: String(parseNumber(digits, decimal)),
    });
    return {
      amendment: { decimal },
      ...(decimal === asThousands && { remark: note('thousands-separator', message) }),
    };
  };
  // A table with both 1.301 and 8,412 proves neither.
  const isMixed = [...twoWays.figures.values()].some((other) => !other.digits.includes(asDecimal));
  const elsewhere = markElsewhere(header);
  if (elsewhere) return proved(elsewhere);
  const isPeople = ['exposure', 'stockStart', 'stockEnd', PEOPLE].includes(quantity);
  if (!isMixed && isPeople && tooManyDeaths(schedules)) return proved(asThousands);
  let isLikelyDecimal = false;
  if (!isMixed && table.delimiter === ',') {
    // A program that writes commas between cells writes a decimal point, and does not pad it with zeros.
    isLikelyDecimal = asDecimal === '.' && !twoWays.isPadded;
    if (isLikelyDecimal && (twoWays.ungrouped.size > 0 || !COUNTS.includes(quantity))) return undefined;
    if (asDecimal === ',' && kind !== 'covariate' && !mapping.units?.[quantity]) return proved(asThousands);
  }
  const answers = (['.', ','] as const).map((decimal) => ({
    label: `${parseNumber(digits, decimal)}: the decimal mark is a ${decimal === '.' ? 'point' : 'comma'}`,
    mapping: { decimal },
  }));
  const text = `Is ${shown(digits)} in row ${row} written with a thousands separator or a decimal mark?`;
  // A table that writes other thousands without a separator most likely means decimals.
  if (twoWays.ungrouped.size === 0 && !isLikelyDecimal)
    return { question: { text, answers, required: true } };
  if (
    mapping.units?.[quantity] ||
    (isPeople && !isLikelyDecimal && schedules.some((own) => own.values('deaths').some(Number.isFinite)))
  )
    return undefined;
  const message = msg('{figure} in row {row} is read as a decimal, though its mark may separate thousands.', {
    figure: cited(digits),
    row,
  });
  return {
    remark: warning('decimal-assumed', 'whole', message, { advice: msg('Set the decimal mark.') }),
    question: { text, answers, required: false },
  };
};

/** People counted in thousands, where no heading says so. It takes all the files, since they may be apart from the deaths. */
export function unitOfPeople(
  schedules: readonly Schedule[],
  quantities: readonly string[],
): Verdict | undefined {
  if (!tooManyDeaths(schedules)) return undefined;
  const message = msg('There are more deaths than so few people could have.');
  const advice = msg('Check whether the population is in thousands, and which column is which.');
  const units = Object.fromEntries(quantities.map((quantity) => [quantity, 'thousands' as const]));
  return {
    remark: warning('too-many-deaths', 'whole', message, { advice }),
    question: {
      text: 'Is the population given in thousands?',
      answers: [{ label: 'In thousands', mapping: { units } }],
      required: false,
    },
  };
}
