import { z } from 'zod';
import type { AgeValues } from '../../demography/age-values.ts';
import { ageLabel, byAge, parseAgeLabel } from '../../basics/ages.ts';
import { InputError } from '../../basics/errors.ts';
import type { RunContext } from '../definition.ts';
import { healthOptions, type HealthOptions } from '../../series/health.ts';
import { loadObservations, type Observations, type ObservationSettings } from '../../series/observations.ts';
import { option } from '../../basics/option.ts';
import { fractionSchema, toAge, type OptionsOf } from '../../series/options.ts';

const sharesByAgeSchema = z.record(
  z.string().regex(/^\d+(\+|-\d+)?$/, 'write the age as 65, 65-69 or 85+.'),
  fractionSchema,
);

/** What defines a Sullivan expectancy. The analyses that explain one take the same options. */
export const expectancyOptions = {
  ...healthOptions,
  preset: option(z.enum(['eurostat', 'ons']).optional(), {
    label: 'Follow a published method',
    help: "Eurostat: from birth, open at 85, a0 = 0.2, and children get half the youngest group's unhealthy shares. ONS: five-year groups to 90+, a0 = 0.1, three years pooled. Options that you set yourself still hold.",
    choices: { eurostat: "Eurostat's Healthy Life Years", ons: 'Office for National Statistics' },
  }),
  toAge,
  stateWeights: option(z.record(z.string(), fractionSchema).optional(), {
    label: 'State weights',
    help: 'A weight from 0 (as bad as death) to 1 (full health) for every state. It adds the indicator hale, health-adjusted life expectancy.',
    control: 'state-numbers',
    advanced: true,
  }),
  institutions: option(sharesByAgeSchema.optional(), {
    label: 'Share living in institutions',
    help: 'By age group, from 0 to 1. Household surveys miss these people; they are counted in the worst state.',
    control: 'age-numbers',
    advanced: true,
  }),
  maleInstitutions: option(sharesByAgeSchema.optional(), {
    label: 'Share of men living in institutions',
    help: 'Replaces the shares above for men. Left empty, both sexes have the same.',
    control: 'age-numbers',
    advanced: true,
  }),
};

export const variance = option(z.enum(['survey', 'total']).default('survey'), {
  label: 'Uncertainty covered',
  help: 'Sampling error in the survey nearly always dominates. Add the chance in the numbers of deaths for small populations, or to get an interval for life expectancy itself.',
  choices: { survey: 'The survey', total: 'The survey and mortality' },
});

export type ExpectancyOptions = HealthOptions & Omit<OptionsOf<typeof expectancyOptions>, 'deff'>;

const PRESETS = {
  eurostat: { fromAge: 0, openAge: 85, a0: 0.2 },
  ons: { abridged: true, openAge: 90, a0: 0.1, poolYears: 3 },
};

const EUROSTAT_CHILDHOOD = 15;
/** EU-SILC interviews from 16. A survey that begins later says too little about children. */
const EUROSTAT_LATEST_FIRST_AGE = 20;

export function applyPreset<Options extends ExpectancyOptions>(options: Options): Options {
  const given = Object.entries(options).filter(([, value]) => value !== undefined);
  return { ...(options.preset && PRESETS[options.preset]), ...Object.fromEntries(given) } as Options;
}

function institutionShares(shares: Record<string, number> | undefined, name: string): AgeValues | undefined {
  if (!shares) return undefined;
  const cells = Object.entries(shares)
    .map(([label, value]) => ({ ...parseAgeLabel(label), value }))
    .sort(byAge);
  const clash = cells.find((cell, i) => cell.end <= cell.start || (i > 0 && cell.start < cells[i - 1].end));
  if (clash)
    throw new InputError(
      `options.${name}: the age group ${ageLabel(clash)} overlaps another or runs backwards. Correct it.`,
    );
  return { ages: cells, values: cells.map((cell) => cell.value) };
}

/** The observations, with the preset's rule for children and the people in institutions. */
export function loadExpectancyInputs(
  context: RunContext<ExpectancyOptions>,
  narrow?: ObservationSettings['narrow'],
): Observations {
  const { options, notices } = context;
  const institutions = institutionShares(options.institutions, 'institutions');
  const maleInstitutions = institutionShares(options.maleInstitutions, 'maleInstitutions') ?? institutions;
  const loaded = loadObservations(context, {
    narrow,
    mixFor({ sex }, { start }) {
      const eurostat = options.preset === 'eurostat' && start <= EUROSTAT_LATEST_FIRST_AGE;
      return {
        childrenBelow: eurostat ? EUROSTAT_CHILDHOOD : undefined,
        institutions: sex === 'male' ? maleInstitutions : institutions,
      };
    },
  });
  for (const observation of loaded.observations) {
    const [youngest] = observation.prevalence.groups;
    if (observation.table.ages[0].start >= youngest.start) continue;
    notices.add(
      'info',
      `By Eurostat's rule, the survey's group ${ageLabel(youngest)} serves from age ${Math.min(youngest.start, EUROSTAT_CHILDHOOD)}, and younger children get half of each of its unhealthy shares.`,
    );
  }
  if (maleInstitutions) {
    notices.add(
      'info',
      `People in institutions are all counted in the state "${loaded.states.at(-1)}". The given shares are taken as exact, as the same in every population and year, and as zero at other ages.`,
    );
  }
  return loaded;
}
