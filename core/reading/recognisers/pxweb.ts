import { titleLines } from '../mapping/header.ts';
import type { Recogniser } from './recogniser.ts';

/** PxWeb's titles list the table's variables: "Deaths by region, age, sex and year". */
const TITLE = / (by|efter|etter|nach|por|selon|par|per|muuttujina) .+ (and|och|og|und|y|et|e|ja) /i;

/** PxWeb's exports follow the general rules. Its tables often hold subtotals beside the ages that they sum. */
export const pxweb: Recogniser = ({ table, header }) => {
  const isPxWeb = table.format === 'PC-Axis' || TITLE.test(titleLines(table, header)[0] ?? '');
  return isPxWeb ? { publisher: 'PxWeb', mapping: { overlaps: 'finest' } } : undefined;
};
