import { decodeHTMLStrict } from 'entities';
import { isTotal, wordsOf } from '../../dataset/words.ts';
import { namesField } from './column-names.ts';
import { isFigure } from './number.ts';

const MARK = /(?:\s*(?:[⁽]?[⁰¹²³⁴-⁹]+[⁾)]?|[†‡]|\[(?:note |footnote )?\w{1,2}\]))+$/i;
/** "Men 1)", but not the end of "(under 1)". */
const OPEN_MARK = /^([^(]*?[^\s(])(?:\s+\d{1,2}\)|(?<=\p{L}|\+)\d\))(?:,? ?\d{1,2}\))*$/u;
const LOOSE_MARK = /(?:\s*\((?:\d{1,2}|[a-z])\))+$|(?<=\p{L}|[+)]|\d{4})(?:,?\s+\d{1,2})+$|\s*\*+$/u;
const LONGEST_LABEL = 300;

/** A label without what a web page or a footnote has left in it: `&lt;1 year`, `Men¹`, `Wales [note 2]`. */
export function uncluttered(label: string): string {
  if (label.length > LONGEST_LABEL) return label;
  const text = label.includes('&') ? decodeHTMLStrict(label).trim() : label;
  return text.replace(MARK, '').replace(OPEN_MARK, '$1') || text;
}

/** Further forms to try where a label has a vocabulary: "Both sexes 3" without its footnote, "Geschlecht - Total" without its variable. */
export function plainerForms(label: string, field: string): string[] {
  if (label.length > LONGEST_LABEL) return [];
  const parts = label.split(/ [-–] |[:,] /);
  const own = parts.filter((part) => !namesField(part, field));
  const words = wordsOf(label).split(' ');
  const isTotalOfField =
    words.length <= 3 && words.some(isTotal) && words.some((word) => namesField(word, field));
  return [
    label.replace(LOOSE_MARK, ''),
    ...(parts.length === 2 && own.length === 1 ? own : []),
    ...(isTotalOfField ? ['total'] : []),
  ];
}

/** A numbered or lettered remark, from the filled cells of its row. */
export function isFootnote([mark, ...rest]: readonly string[], fewestWords: number): boolean {
  return (
    /^[([]?(\d{1,2}|[a-z]|\*+)[)\].]?$/i.test(mark?.trim() ?? '') &&
    !rest.some(isFigure) &&
    rest.some((cell) => cell.trim().split(/\s+/).length >= fewestWords)
  );
}
