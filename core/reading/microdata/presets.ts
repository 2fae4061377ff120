import type { SourceObject } from '../source.ts';
import type { StateRule } from './schema.ts';

/** The first of these names that the files have, as they spell it. */
export type Finder = (...names: string[]) => string | undefined;

interface Preset {
  name: string;
  matches(find: Finder): boolean;
  mapping(find: Finder): Pick<
    SourceObject,
    'constants' | 'codes' | 'states' | 'join' | 'filter' | 'preferredWeight'
  > & {
    columns: Record<string, string | undefined>;
  };
}

const MALE_THEN_FEMALE = { sex: { 1: 'male', 2: 'female' } };

/** The keys of the household register (D), the personal register (R) and the personal data (P). */
const SILC_KEYS = [
  ['RB010', 'PB010', 'DB010'],
  ['RB020', 'PB020', 'DB020'],
  ['RB030', 'PB030'],
  ['RX030', 'RB040', 'PX030', 'DB030'],
];

function silcRules(find: Finder): StateRule[] {
  const [membership, limitation] = [find('RB110'), find('PH030')];
  const levels = limitation
    ? ['none', 'some', 'severe'].map((state, i) => ({ state, when: { [limitation]: [3 - i] } }))
    : [];
  return [...(membership ? [{ state: 'dead', when: { [membership]: [6] } }] : []), ...levels];
}

const euSilc: Preset = {
  name: 'EU-SILC',
  matches: (find) =>
    SILC_KEYS[0].some((year, i) => find(year) && find(SILC_KEYS[1][i])) ||
    Boolean(find('PH030') && find('RB090', 'PB150')),
  mapping(find) {
    const membership = find('RB110');
    const selected = find('PB040') ? find('PB060') : undefined;
    return {
      columns: {
        population: find(...SILC_KEYS[1]),
        year: find(...SILC_KEYS[0]),
        sex: find('RB090', 'PB150'),
        age: find('RX010', 'PX020'),
        weight: find('PB040', 'PB060', 'PB050'),
        stratum: find('DB050'),
        // Without the primary units, households are the largest clusters known.
        cluster: find('DB060', ...SILC_KEYS[3]),
        person: find(...SILC_KEYS[2]),
      },
      codes: MALE_THEN_FEMALE,
      states: silcRules(find),
      join: SILC_KEYS.map((names) => names.flatMap((name) => find(name) ?? []).join('=')).filter(Boolean),
      // Where one person in a household is asked about health, that person has a weight of their own.
      ...(selected && { preferredWeight: selected }),
      // Those who moved out (5) have another record in their new household; 7 are not members.
      ...(membership && { filter: { [membership]: [1, 2, 3, 4, 6, ''] } }),
    };
  },
};

const nhanes: Preset = {
  name: 'NHANES',
  matches: (find) => Boolean(find('SEQN')),
  mapping: (find) => ({
    columns: {
      sex: find('RIAGENDR'),
      age: find('RIDAGEYR'),
      weight: find('WTINT2YR'),
      stratum: find('SDMVSTRA'),
      cluster: find('SDMVPSU'),
    },
    ...(find('SDMVSTRA') && { constants: { population: 'United States' } }),
    codes: MALE_THEN_FEMALE,
    join: [find('SEQN') ?? 'SEQN'],
  }),
};

export const PRESETS = { 'eu-silc': euSilc, nhanes };

export function presetFor(find: Finder): keyof typeof PRESETS | undefined {
  return (['eu-silc', 'nhanes'] as const).find((id) => PRESETS[id].matches(find));
}
