import { z } from 'zod';
import { msg, type Message } from '../../basics/message.ts';
import { option, optionInfo } from '../../basics/option.ts';
import { spell } from '../../basics/spelling.ts';
import { SCENARIOS, type Scenario } from '../../forecast/care/outlook.ts';
import { MODELS } from '../../forecast/models.ts';
import { ageSchema, sharedOptions, yearSchema } from '../../series/options.ts';
import { MODEL_LABELS, modelOptions } from '../forecast/options.ts';

export const SCENARIO_LABELS: Record<Scenario, Message> = {
  'constant-prevalence': msg('Constant prevalence'),
  'constant-healthy-years': msg('Constant healthy years'),
  'half-gain': msg('Half of the gain healthy'),
  'constant-unhealthy-years': msg('Constant unhealthy years'),
  'constant-share': msg('Constant share of life'),
  forecast: msg('Forecast of health'),
};

export const WITHOUT = { variance: 'The numbers of people have no intervals.' };

/** The scenarios' mortality is forecast by a time index, whichever model forecasts health. */
function withAnyModel<Schema extends z.ZodType>(schema: Schema): Schema {
  const { label = '', help = '', choices } = optionInfo.get(schema) ?? {};
  return option(schema, { label, help, choices, advanced: true });
}

const { excludeYears, excludeFrom, applyProposedBreaks, targetValue, maleTargetValue, targetYear } =
  modelOptions;

export const careOptions = z.strictObject({
  scenarios: option(z.array(z.enum(SCENARIOS)).min(1).default(['constant-prevalence']), {
    label: 'Scenarios',
    help: "How health develops. Constant prevalence keeps each age's shares. The next four count none, half, all or today's share of the years gained as healthy. Choose several to see the range.",
    choices: Object.fromEntries(SCENARIOS.map((id) => [id, spell(SCENARIO_LABELS[id])])),
  }),
  model: option(
    z.enum(MODELS.filter(({ needs }) => needs !== 'transitions').map(({ id }) => id)).default('recommended'),
    {
      label: 'Model',
      help: "It forecasts each age's health for the scenario “Forecast of health”.",
      choices: MODEL_LABELS,
      when: { scenarios: ['forecast'] },
    },
  ),
  toYear: option(yearSchema.optional(), {
    label: 'Up to the year',
    help: "Left empty, it is the projection's last year.",
  }),
  reportAges: option(z.array(ageSchema).min(1).optional(), {
    label: 'Ages to report',
    help: 'People are counted from each of these ages up. Left empty, they are the first age, 65 and 85.',
    control: 'ages',
  }),
  ...sharedOptions('health', WITHOUT),
  scenarioIndicator: option(z.string().min(1).optional(), {
    label: 'Healthy years in scenarios',
    help: 'The indicator or state that counts as healthy. Everyone else is counted as in need. Left empty, it is the first named indicator that holds the best state, or else that state.',
    advanced: true,
  }),
  excludeYears,
  excludeFrom,
  applyProposedBreaks,
  targetValue,
  maleTargetValue,
  targetYear,
  indexModel: withAnyModel(modelOptions.indexModel),
  jumpOff: withAnyModel(modelOptions.jumpOff),
  rank: withAnyModel(modelOptions.rank),
});

export type CareOptions = z.output<typeof careOptions>;
