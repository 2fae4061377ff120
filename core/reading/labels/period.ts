import { unique } from '../../basics/collections.ts';
import { parsePeriod, periodCell } from '../../basics/keys.ts';
import { folded } from '../../dataset/words.ts';

const YEAR = '(?:1[5-9]|2[0-2])\\d\\d';
const SPAN = `(${YEAR})(?: ?(?:-|/|\\+|to|bis|a|au|al|till?|t/m) ?(${YEAR}|\\d\\d))?`;
const WHOLE = new RegExp(
  `^(?:[xy]|year )?${SPAN}(?:[.,]0+|a00|jj00|年)?(?: ?(?:\\*+|\\(\\w{1,2}\\)|\\[.{1,12}\\]|[pr]))?$`,
);
const WITHIN = new RegExp(`(?<![\\d.,/-])${SPAN}(?![\\d/-]|[.,]\\d)`, 'g');
/** A stock's reference day: 2019-01-01, 31.12.2019, 1 January 2019. */
const DAYS = [
  `^(${YEAR})[-/](?:0?1[-/]0?1|12[-/]31|0?7[-/]0?1|0?6[-/]30)(?:[t ]00:00.*)?$`,
  `^(?:0?1[./-]0?1|31[./-]12|12/31|30[./-]0?6)[./-](${YEAR})$`,
  `^(?:1|31|30)(?:st|er|\\.)? (?:de )?\\p{L}+ (?:de )?(${YEAR})$`,
].map((pattern) => new RegExp(pattern, 'u'));

const ERAS: Record<string, number> = { 昭和: 1925, 平成: 1988, 令和: 2018 };

/** Folded text, with the years of Japanese eras in the Western count. The Dutch "tot" leaves its last year out. */
function inWesternYears(text: string): string {
  return folded(text)
    .replace(/(昭和|平成|令和) ?(\d+|元)/g, (_, era: string, year: string) =>
      String(ERAS[era] + (Number(year) || 1)),
    )
    .replace(/(?<=\d{4}) tot (\d{4})/, (_, end: string) => `-${Number(end) - 1}`);
}

function periodLabel(firstText: string, lastText = firstText): string | undefined {
  const first = Number(firstText);
  const short = lastText.length === 2;
  const last = short ? first + ((Number(lastText) - (first % 100) + 100) % 100) : Number(lastText);
  return last < first || (short && last > first + 10) ? undefined : String(periodCell({ first, last }));
}

/** The tidy label of a year or period: `2019`, `2018-2020`, `2016/18`, `2019*`. */
export function parseYear(label: string): string | undefined {
  const text = inWesternYears(label);
  const match = WHOLE.exec(text);
  if (match) return periodLabel(match[1], match[2]);
  return DAYS.map((pattern) => pattern.exec(text)?.[1]).find(Boolean);
}

/** Every year and period that a text names. */
export function yearsIn(text: string): string[] {
  return unique(
    [...inWesternYears(text).matchAll(WITHIN)].flatMap((match) => periodLabel(match[1], match[2]) ?? []),
  );
}

/** The year or period that a heading or title names, if it names just one. Later years beside a period date its release. */
export function findYear(text: string): string | undefined {
  const [first, ...others] = yearsIn(text);
  const isRelease = (year: string): boolean =>
    first.includes('-') && !year.includes('-') && Number(year) >= parsePeriod(first).last;
  return others.every(isRelease) ? first : undefined;
}
