import { LETTERED_MISSING, type Value, type Variable } from '../formats/packages/frame.ts';

const BLANK = /^(?:|\.{1,3}|:|[-–]|n\/?a|nan|null|#n\/a|#null!)$/i;

function isBlank(text: string): boolean {
  return BLANK.test(text);
}

/** Whether a value stands for no answer: blank, one of Stata's and SAS's .a to .z, or a declared code. */
export function isMissingValue({ isMissingCode }: Variable, text: string): boolean {
  return isBlank(text) || LETTERED_MISSING.test(text) || (isMissingCode?.(text) ?? false);
}

/** A code as it is compared: 1, 01, 1.0 and 1,00 are one, and so are Yes and YES. Blank is ''. */
export function canonical(value: Value): string {
  const text = String(value).trim();
  if (isBlank(text)) return '';
  const [, sign, whole, fraction = ''] = /^(?:\+|([-−]))?(\d+)(?:[.,](\d*))?$/.exec(text) ?? [];
  if (whole === undefined) return text.normalize().toLowerCase();
  return `${sign ? '-' : ''}${whole.replace(/^0+(?=\d)/, '')}${`.${fraction}`.replace(/\.?0*$/, '')}`;
}

/** The forms by which a mapping may refer to a value: the value itself, and its label. */
export function namesOf({ valueLabels }: Variable, text: string): string[] {
  const label = valueLabels.get(text);
  return label ? [canonical(text), canonical(label) || canonical(text)] : [canonical(text)];
}

/** SPSS, Stata and SAS exports differ in letter case, so an exact name wins but is not needed. */
export function indexOfVariable(variables: readonly Pick<Variable, 'name'>[], name: string): number {
  const exact = variables.findIndex((variable) => variable.name === name);
  return exact >= 0
    ? exact
    : variables.findIndex((variable) => variable.name.toLowerCase() === name.toLowerCase());
}

/** The names that one key of a join has in the files. */
export function aliasesOf(key: string): string[] {
  return key.split('=').map((name) => name.trim());
}
