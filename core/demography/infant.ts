import type { Sex } from '../basics/keys.ts';

/** Andreev and Kingkade (2015): the part of the first year lived by infants who die, from their death rate. */
export function andreevKingkade(sex: Sex, rate: number): number {
  if (sex === 'total') return (andreevKingkade('female', rate) + andreevKingkade('male', rate)) / 2;
  if (sex === 'female') {
    if (rate < 0.01724) return 0.14903 - 2.05527 * rate;
    return rate < 0.06891 ? 0.04667 + 3.88089 * rate : 0.31411;
  }
  if (rate < 0.023) return 0.14929 - 1.99545 * rate;
  return rate < 0.08307 ? 0.02832 + 3.26021 * rate : 0.29915;
}

/** The same from q. The rate depends on the answer only slightly, so a few rounds settle it. */
export function andreevKingkadeFromProbability(sex: Sex, probability: number): number {
  let years = 0.2;
  for (let round = 0; round < 12; round++) {
    years = andreevKingkade(sex, probability / (1 - (1 - years) * probability));
  }
  return years;
}
