import { msg, paragraph, type Words } from '../../basics/message.ts';
import type { MortalityOptions } from '../../series/options.ts';

export const CHIANG = 'Chiang, C. L. (1984). The Life Table and Its Applications. Krieger.';

export const ANDREEV_KINGKADE =
  'Andreev, E. M. and Kingkade, W. W. (2015). Average age at death in infancy and infant mortality level. Demographic Research 33, 363-390.';

/** The methods paragraph on the life table, for every analysis that builds one. */
export function lifeTableMethod({ a0, toAge, poolYears = 1, abridged }: MortalityOptions): Words {
  return paragraph(
    msg(
      'Period life tables use q = n·m / (1 + (n − a)·m) and L = n·l(x+n) + a·d. A published table with lx and Lx is taken as it stands.',
    ),
    a0 === undefined
      ? msg(
          "Unless the data give a, those who die in an age group live half of it, and infants the part that follows from their death rate by Andreev and Kingkade's rule.",
        )
      : msg(
          'Unless the data give a, those who die in an age group live half of it, and infants {a0, number} of a year.',
          { a0 },
        ),
    toAge === undefined
      ? msg('In the open age group, L = l/m.')
      : msg('Only the years lived before age {toAge} count.', { toAge }),
    abridged && msg('Ages are joined into the groups 0, 1-4, 5-9 and so on.'),
    poolYears > 1 && msg('Each period pools {poolYears} calendar years.', { poolYears }),
  );
}
