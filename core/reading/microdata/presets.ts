import { msg } from '../../basics/message.ts';
import { note, type Remark } from '../../basics/notices.ts';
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
    /** How the year was found, where no variable gives it. */
    yearRemark?: Remark;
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

/** The three answers to a question on limited activities, which every one of these surveys numbers from the worst. */
function limitationRules(variable: string | undefined): StateRule[] {
  return variable
    ? ['none', 'some', 'severe'].map((state, i) => ({ state, when: { [variable]: [3 - i] } }))
    : [];
}

function silcRules(find: Finder): StateRule[] {
  const membership = find('RB110');
  return [
    ...(membership ? [{ state: 'dead', when: { [membership]: [6] } }] : []),
    ...limitationRules(find('PH030')),
  ];
}

const euSilc: Preset = {
  name: 'EU-SILC',
  matches: (find) =>
    SILC_KEYS[0].some((year, i) => find(year) && find(SILC_KEYS[1][i])) ||
    Boolean(find('PH030') && find('RB090', 'PB150')),
  mapping(find) {
    const membership = find('RB110');
    // Cross-sectional files have PB040 and PB060, and longitudinal ones PB050 and PB080.
    const weight = find('PB040', 'PB060', 'PB050', 'PB080', 'RB050');
    const selected = weight === find('PB040') ? find('PB060') : weight === find('PB050') && find('PB080');
    return {
      columns: {
        population: find(...SILC_KEYS[1]),
        year: find(...SILC_KEYS[0]),
        sex: find('RB090', 'PB150'),
        age: find('RX010', 'PX020', 'RB082', 'RB081'),
        weight,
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
      weight: find('WTINT2YR', 'WTINTPRP'),
      stratum: find('SDMVSTRA'),
      cluster: find('SDMVPSU'),
    },
    ...(find('SDMVSTRA') && { constants: { population: 'United States' } }),
    codes: MALE_THEN_FEMALE,
    join: [find('SEQN') ?? 'SEQN'],
  }),
};

/** The year by which the European Social Survey names each round. */
const ESS_YEARS = {
  1: 2002,
  2: 2004,
  3: 2006,
  4: 2008,
  5: 2010,
  6: 2012,
  7: 2014,
  8: 2016,
  9: 2018,
  10: 2020,
  11: 2023,
};

const ess: Preset = {
  name: 'European Social Survey',
  matches: (find) =>
    Boolean(find('cntry') && find('essround', 'agea') && find('hlthhmp', 'pspwght', 'dweight', 'anweight')),
  mapping(find) {
    const round = find('year') ? undefined : find('essround');
    return {
      columns: {
        population: find('cntry'),
        year: round,
        sex: find('sex') ? undefined : find('gndr'),
        age: find('agea'),
        // anweight is pspwght times a constant for each country, pweight, and early rounds lack it.
        weight: find('pspwght', 'anweight', 'dweight'),
        stratum: find('stratum'),
        cluster: find('psu'),
      },
      codes: {
        sex: { ...MALE_THEN_FEMALE.sex, 9: null },
        age: { 999: null },
        ...(round && { year: ESS_YEARS }),
      },
      states: find('state') ? [] : limitationRules(find('hlthhmp')),
      join: ['cntry', 'idno'].flatMap((name) => find(name) ?? []),
      ...(round && {
        yearRemark: note(
          'year-of-round',
          msg(
            'Each round counts for the year by which the survey names it, though its interviews may have run on.',
          ),
        ),
      }),
    };
  },
};

/** The main year of each of SHARE's waves. The third has no question on present health. */
const SHARE_YEARS = { 1: 2004, 2: 2007, 4: 2011, 5: 2013, 6: 2015, 7: 2017, 8: 2020, 9: 2022 };
const SHARE_COUNTRIES =
  '11 AT,12 DE,13 SE,14 NL,15 ES,16 IT,17 FR,18 DK,19 GR,20 CH,23 BE,25 IL,28 CZ,29 PL,30 IE,31 LU,32 HU,33 PT,34 SI,' +
  '35 EE,47 HR,48 LT,51 BG,53 CY,55 FI,57 LV,59 MT,61 RO,63 SK';
/** Don't know, refusal, and not applicable. */
const SHARE_MISSING = { '-1': null, '-2': null, '-9': null };

function shareRules(find: Finder): StateRule[] {
  const [levels, limited] = [find('ph005_'), find('gali')];
  if (levels || !limited) return limitationRules(levels);
  return ['none', 'limited'].map((state, code) => ({ state, when: { [limited]: [code] } }));
}

const share: Preset = {
  name: 'SHARE',
  matches: (find) => Boolean(find('mergeid')),
  mapping(find) {
    const waves = Object.entries(SHARE_YEARS).flatMap(([wave, year]) => {
      const weight = find(`cciw_w${wave}`, `cciw_w${wave}_main`);
      return weight ? [{ wave, year, weight }] : [];
    });
    const only = waves.length === 1 ? waves[0] : undefined;
    const [ownYear, wave, interview] = [find('year'), find('wave'), find('interview')];
    const isDated = only && !wave && !ownYear;
    const sex = find('sex') ? undefined : find('gender', 'dn042_', 'female');
    const message = msg('All of wave {wave} counts for {year}, as its weights are for the wave as a whole.', {
      ...only,
    });
    return {
      columns: {
        population: find('country'),
        year: ownYear ?? wave ?? find('int_year'),
        sex,
        age: find('age', 'age_int'),
        weight: only?.weight,
        stratum: find('stratum1'),
        cluster: find('psu'),
        person: find('mergeid'),
      },
      ...(isDated && { constants: { year: only.year }, yearRemark: note('year-of-wave', message) }),
      codes: {
        population: Object.fromEntries(SHARE_COUNTRIES.split(',').map((entry) => entry.split(' '))),
        sex: {
          ...SHARE_MISSING,
          ...(sex === find('female') ? { 0: 'male', 1: 'female' } : MALE_THEN_FEMALE.sex),
        },
        age: SHARE_MISSING,
        ...(wave && !ownYear && { year: { ...SHARE_YEARS, 3: 2009 } }),
      },
      states: find('state') ? [] : shareRules(find),
      join: [find('mergeid') ?? 'mergeid', ...(wave ? [wave] : [])],
      // The coverscreen lists everyone in the household, and those who have died.
      ...(interview && !wave && { filter: { [interview]: [1] } }),
    };
  },
};

export const PRESETS = { 'eu-silc': euSilc, nhanes, ess, share };

export function presetFor(find: Finder): keyof typeof PRESETS | undefined {
  return (Object.keys(PRESETS) as (keyof typeof PRESETS)[]).find((id) => PRESETS[id].matches(find));
}
