import { z } from 'zod';
import { option } from '../../basics/option.ts';
import { MISSING_DESTINATIONS } from '../../survey/panel.ts';
import type { InputNeed } from '../context.ts';
import { fractionSchema, type HealthOptions, type OptionsOf } from '../options.ts';

export const MOVES_NEED: InputNeed = {
  label: 'Health transitions',
  help: 'Moves between health states by age, as counts or probabilities, or a panel that follows people from wave to wave.',
  roles: ['transitions', 'survey'],
};

/** How a panel's records become transitions. */
const panelOptions = {
  missingDestination: option(z.enum(MISSING_DESTINATIONS).default('drop'), {
    label: 'People without a state in the next wave',
    help: 'Keeping them in their state, as the CoDA paper does, understates change. In a rotating panel, many have no record because their turn was over.',
    choices: {
      drop: 'Leave them out',
      origin: 'Keep them in their state',
      'origin-if-listed': 'Keep them in their state if they have a record',
    },
    withData: ['survey'],
  }),
  deathsTraced: option(z.boolean().default(false), {
    label: 'Deaths of lost people are known',
    help: 'As when a register reports every death, also of those who left the survey. The risk of dying then rests on everyone, and the moves between states on those who answered.',
    withData: ['survey'],
  }),
  panelAges: option(z.enum(['completed', 'exact']).default('completed'), {
    label: 'Whole-number ages in the panel',
    help: 'People who give their age as 65 are on average 65½. Ages with decimals are always taken as exact.',
    choices: { completed: 'Age at the last birthday', exact: 'Exact age' },
    withData: ['survey'],
    advanced: true,
  }),
};

const withData = ['transitions', 'survey'];

/** How transitions become a multistate life table. */
export const transitionOptions = {
  smoothing: option(z.enum(['none', 'linear', 'quadratic']).optional(), {
    label: 'Smooth the transitions over age',
    help: 'Fits a multinomial logit in age for each origin. A small panel is noisy without it. Left empty, there is none, except that a forecast smooths linearly when over a quarter of the counts are zero.',
    choices: { none: 'No smoothing', linear: 'Linear in age', quadratic: 'Quadratic in age' },
    withData,
  }),
  mortalityFrom: option(z.enum(['transitions', 'life-table']).default('transitions'), {
    label: 'If the transitions hold deaths',
    help: "Panels often miss deaths, and people in institutions. Transitions without deaths always use the mortality data's life table.",
    choices: { transitions: 'Use their deaths', 'life-table': "Use the mortality data's life table" },
    withData,
  }),
  radix: option(z.record(z.string().min(1), fractionSchema).optional(), {
    label: 'Shares in each state at the first age',
    help: 'For the multistate life table. Left empty, they are the shares of the origins at the first age, averaged over the selected years.',
    control: 'state-numbers',
    withData,
    advanced: true,
  }),
  ...panelOptions,
};

export type TransitionOptions = OptionsOf<typeof transitionOptions> & HealthOptions;
