import type { MortalityOptions } from '../../series/mortality.ts';

export const CHIANG = 'Chiang, C. L. (1984). The Life Table and Its Applications. Krieger.';

export const ANDREEV_KINGKADE =
  'Andreev, E. M. and Kingkade, W. W. (2015). Average age at death in infancy and infant mortality level. Demographic Research 33, 363-390.';

/** The methods paragraph on the life table, for every analysis that builds one. */
export function lifeTableMethod({ a0, toAge, poolYears = 1, abridged }: MortalityOptions): string {
  return [
    'Period life tables use q = n·m / (1 + (n − a)·m) and L = n·l(x+n) + a·d. A published table with lx and Lx is taken as it stands.',
    `Unless the data give a, those who die in an age group live half of it, and infants ${a0 === undefined ? "the part that follows from their death rate by Andreev and Kingkade's rule" : `${a0} of a year`}.`,
    toAge === undefined
      ? 'In the open age group, L = l/m.'
      : `Only the years lived before age ${toAge} count.`,
    abridged && 'Ages are joined into the groups 0, 1-4, 5-9 and so on.',
    poolYears > 1 && `Each period pools ${poolYears} calendar years.`,
  ]
    .filter(Boolean)
    .join(' ');
}
