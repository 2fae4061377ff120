import { PEOPLE } from '../../dataset/fields.ts';
import { numberText } from '../labels/number.ts';
import { findQuantity, findUnit } from '../labels/quantity.ts';
import { namesPrecision, namesState, namesWorking } from '../labels/state.ts';
import type { MappedTable } from '../mapping/plan.ts';
import type { Mapping } from '../source.ts';
import { freeColumns, type Column } from './key-columns.ts';

const namesShare = (cell: string): boolean => findQuantity(cell) === 'share' || findUnit(cell) === 'percent';
const exceedsShare = (cell: string): boolean => parseFloat(numberText(cell).digits) > 100;

/** Any heading passes for a state, so the columns of a working table and the bounds of intervals are set aside. */
export function statesAlone({ header, mapping }: MappedTable): Mapping {
  const figures = freeColumns(header, mapping).filter(({ isFigures }) => isFigures);
  const isCompanion = ({ heading }: Column): boolean =>
    ['n', 'se'].includes(findQuantity(heading.at(-1) ?? '') ?? '');
  const working = figures.filter((column) => column.heading.some(namesWorking) && !isCompanion(column));
  // A lone "Population" may head the counts of states, or be one of them.
  const isWorkingTable = working.some(({ heading }) =>
    heading.some(
      (cell) =>
        namesWorking(cell) &&
        ![PEOPLE, 'exposure', 'stockStart', 'stockEnd'].includes(findQuantity(cell) ?? ''),
    ),
  );
  // A heading that spans an estimate and its bounds may speak of the interval too.
  const isSpanning = (cell: string): boolean =>
    figures.filter(({ heading }) => heading.slice(0, -1).includes(cell)).length > 2;
  const isBound = ({ heading }: Column): boolean =>
    heading.some((cell) => namesPrecision(cell) && !isSpanning(cell));
  const hasShares = figures.some(({ heading }) => heading.some(namesShare) && !heading.some(namesWorking));
  const isWorking = (column: Column): boolean =>
    working.includes(column) ||
    (hasShares && !column.heading.some(namesShare) && column.cells.some(exceedsShare));
  const kept = figures.filter(
    (column) => isCompanion(column) || !((isWorkingTable && isWorking(column)) || isBound(column)),
  );
  if (kept.length === figures.length || kept.length === 0) return {};
  const codes = kept.flatMap(({ name, heading }) => {
    const state = heading
      .find(namesState)
      ?.replace(/^(proportion|share|prevalence|per ?cent(age)?|%) (of )?/i, '');
    return isWorkingTable && state ? [[name, state]] : [];
  });
  return {
    valueColumns: kept.map(({ name }) => name),
    ...(codes.length > 0 && { codes: { state: Object.fromEntries(codes) } }),
  };
}
