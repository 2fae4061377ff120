import { z } from 'zod';
import { unique } from '../../basics/collections.ts';
import { describePeople, keyId, periodCell } from '../../basics/keys.ts';
import { option } from '../../basics/option.ts';
import { spell } from '../../basics/spelling.ts';
import { describeMoments, lifetimeMoments, powers, scaled, type Moments } from '../../demography/rewards.ts';
import { ignoresHealth, reliabilityByAge, sharesOf } from '../../series/expectancies.ts';
import { HEALTH_NEED } from '../../series/health.ts';
import { loadLifeTables } from '../../series/life-tables.ts';
import { MORTALITY_NEED, type MortalityObservation } from '../../series/mortality.ts';
import { loadObservations } from '../../series/observations.ts';
import { sharedOptions } from '../../series/options.ts';
import { healthyIndicators, indicatorPhrase, LIFE_EXPECTANCY } from '../../series/states.ts';
import { defineAnalysis, type RunContext } from '../definition.ts';
import { lifeTableMethod } from '../life-table/method.ts';
import { agePhrase, focusOn, newestFirst } from '../presenting.ts';
import { loadMeasures } from './measures.ts';
import {
  CASWELL_ZARULLI,
  CHAIN_METHOD,
  momentCharts,
  momentFigures,
  momentTables,
  noteMeaningOfSpread,
  singleYears,
  type Lifetime,
} from './spreads.ts';

const { sampleSize: _sampleSize, deff: _deff, ...rest } = sharedOptions('health');

const options = z.strictObject({
  ...rest,
  reward: option(z.enum(['bernoulli', 'fixed']).default('bernoulli'), {
    label: 'What a year earns',
    help: 'By chance: each person is in one state for the whole year. Fixed: everyone earns the average, so that only the length of life varies.',
    choices: { bernoulli: 'A state drawn by chance', fixed: 'The average share' },
    withData: ['prevalence', 'survey'],
  }),
  yearOfDeath: option(z.enum(['half', 'none', 'full']).default('half'), {
    label: 'The year of death counts',
    help: "With half, the mean equals Sullivan's expectancy.",
    choices: { half: 'Half', none: 'Not at all', full: 'In full' },
    advanced: true,
  }),
});

type Context = RunContext<z.output<typeof options>>;

const LIFE = { name: LIFE_EXPECTANCY, label: 'Total life' };
const MEASURE = { name: 'measure', label: 'The measure, summed over life' };

/** `rewards` are a year's moments, by life-table group. */
function lifetimeOf(
  { options: { yearOfDeath }, notices }: Context,
  life: MortalityObservation,
  indicator: Lifetime['indicator'],
  rewards: Moments[],
): Lifetime {
  const { population, sex, period, table } = life;
  const years = singleYears(table, notices.at(life));
  const alive = years.map(({ group }) => rewards[group]);
  const dying = years.map(({ partLived }, i) =>
    scaled(alive[i], { half: partLived, none: 0, full: 1 }[yearOfDeath]),
  );
  return {
    population,
    sex,
    period,
    indicator,
    years,
    spreads: lifetimeMoments(years, alive, dying).map(describeMoments),
  };
}

function totalLife(context: Context, life: MortalityObservation): Lifetime {
  return lifetimeOf(
    context,
    life,
    LIFE,
    life.table.ages.map(() => powers(1)),
  );
}

function healthLifetimes(context: Context): { lifetimes: Lifetime[]; leading: string[]; phrase: string } {
  const { states, indicators, observations } = loadObservations(context);
  const healthy = healthyIndicators(indicators, states);
  const lifetimes = observations.flatMap((observation) =>
    indicators.map(({ name, label, weights }) => {
      if (name === LIFE_EXPECTANCY) return totalLife(context, observation);
      const [first, second, third] = [1, 2, 3].map((k) =>
        sharesOf(
          observation,
          weights.map((weight) => weight ** k),
        ),
      );
      const rewards = first.map((share, i): Moments =>
        context.options.reward === 'fixed' ? powers(share) : [share, second[i], third[i]],
      );
      const marks = ignoresHealth(weights) ? undefined : reliabilityByAge(observation);
      return { ...lifetimeOf(context, observation, { name, label }, rewards), marks };
    }),
  );
  return {
    lifetimes,
    leading: healthy.map(({ name }) => name),
    phrase: spell(indicatorPhrase(healthy[0], states)),
  };
}

function measureLifetimes(context: Context): Lifetime[] {
  return loadMeasures(context).flatMap(({ life, rewards, marks }) => [
    totalLife(context, life),
    { ...lifetimeOf(context, life, MEASURE, rewards), marks },
  ]);
}

function headlineOf(lead: Lifetime, phrase: string, toAge: number | undefined): string {
  const subject = `In ${periodCell(lead.period)}, ${phrase} ${agePhrase(lead.years[0].age, toAge)} for ${describePeople(lead)}`;
  if (lead.marks?.[0] === 'unpublishable') return `${subject} rests on too few answers to be published.`;
  const { mean, sd } = lead.spreads[0];
  return `${subject} was ${mean.toFixed(1)} ${lead.indicator === MEASURE ? 'unit-years' : 'years'}, with a standard deviation between people of ${sd.toFixed(1)}.`;
}

export const lifetimeMomentsAnalysis = defineAnalysis({
  id: 'lifetime-moments',
  methodVersion: 1,
  title: 'Variation between people',
  question: 'How unequal are healthy lives?',
  summary:
    'The mean, spread and skewness of total life, of healthy life, or of a measure such as grip strength summed over life.',
  group: 'explain',
  inputs: [
    MORTALITY_NEED,
    { ...HEALTH_NEED, optional: true },
    {
      label: 'Measure',
      help: 'The mean, standard deviation and skewness of a quantity, by age. A survey with a quantitative answer, chosen under Health, gives them too.',
      roles: ['measure'],
      optional: true,
    },
  ],
  options,
  run(context) {
    const { data, options: settings, notices } = context;
    const health = data.prevalence || data.survey?.columns.state ? healthLifetimes(context) : undefined;
    const measures = Boolean(data.measure ?? data.survey?.columns.value);
    const measured = measures ? measureLifetimes(context) : [];
    const covered = new Set(health?.lifetimes.map(keyId));
    const lifetimes = [
      ...(health?.lifetimes ?? []),
      ...measured.filter((one) => one.indicator === MEASURE || !covered.has(keyId(one))),
    ];
    if (lifetimes.length === 0)
      lifetimes.push(...loadLifeTables(context).map((life) => totalLife(context, life)));
    noteMeaningOfSpread(notices);

    const inYears = [...(health?.leading ?? []), LIFE.name];
    const leading = [...inYears.slice(0, -1), ...(measures ? [MEASURE.name] : []), LIFE.name];
    const shown = newestFirst(
      leading.flatMap((name) => lifetimes.filter((one) => one.indicator.name === name)),
    );
    const lead = shown.find((one) => one.indicator.name === leading[0]) ?? shown[0];
    const phrase =
      health?.phrase ?? (measures ? 'the measure summed over remaining life' : 'life expectancy');
    return {
      title: 'Variation between people',
      headline: headlineOf(lead, phrase, settings.toAge),
      figures: momentFigures(shown),
      focus: { ...focusOn(lead, lead.years[0].age), indicator: lead.indicator.name },
      labels: {
        indicator: Object.fromEntries(
          unique(lifetimes.map(({ indicator }) => indicator)).map(({ name, label }) => [name, label]),
        ),
      },
      charts: [
        ...(health || !measures
          ? momentCharts(lifetimes, inYears, { id: 'years', text: 'remaining years', unit: 'Years' })
          : []),
        ...(measures
          ? momentCharts(lifetimes, [MEASURE.name], {
              id: 'measure',
              text: 'the measure summed over remaining life',
              unit: 'Unit-years',
            })
          : []),
      ],
      tables: momentTables(lifetimes),
      methods: [
        lifeTableMethod(settings),
        CHAIN_METHOD,
        [
          health &&
            (settings.reward === 'fixed'
              ? "Each year earns the indicator's share at that age, the same for everyone."
              : 'Each year is spent in one health state, drawn with the shares of that age.'),
          measures &&
            "The measure's mean, standard deviation and skewness by age give a year's moments. Its total is in its own unit times years.",
          `The year of death counts ${{ half: "for the part of it that is lived: half, or the life table's a", none: 'for nothing', full: 'in full' }[settings.yearOfDeath]}.`,
        ]
          .filter(Boolean)
          .join(' '),
      ],
      references: [CASWELL_ZARULLI],
    };
  },
});
