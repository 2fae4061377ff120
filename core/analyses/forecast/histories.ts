import { unique } from '../../basics/collections.ts';
import { InputError } from '../../basics/errors.ts';
import { msg } from '../../basics/message.ts';
import type { ForecastModel } from '../../forecast/model.ts';
import type { InputNeed } from '../../series/context.ts';
import { HEALTH_NEED } from '../../series/health.ts';
import type { SeriesHistories } from '../../series/histories/assemble.ts';
import { lifeHistories, prevalenceHistories, transitionHistories } from '../../series/histories/sources.ts';
import { MORTALITY_NEED } from '../../series/mortality.ts';
import { healthyIndicators } from '../../series/states.ts';
import { isPanel } from '../../survey/records.ts';
import type { RunContext } from '../definition.ts';
import type { ModelOptions } from './options.ts';

export const FORECAST_NEEDS: InputNeed[] = [
  { ...MORTALITY_NEED, unless: ['transitions', 'survey'] },
  {
    ...HEALTH_NEED,
    help: `${HEALTH_NEED.help} Without any, life expectancy alone is forecast.`,
    optional: true,
    unless: ['transitions'],
  },
  {
    label: 'Health transitions',
    help: 'Moves between health states by age and year, for the CoDAM models.',
    roles: ['transitions'],
    optional: true,
  },
];

/** Gives each model the histories that it reads. Each kind of data is read once, and only if a model needs it. */
export function historiesFor(context: RunContext<ModelOptions>): (model: ForecastModel) => SeriesHistories {
  const { mortality, prevalence, transitions: moves, survey } = context.data;
  const hasShares = Boolean(prevalence ?? survey);
  const byMoves = Boolean(moves ?? (survey && isPanel(survey))) && !(hasShares && mortality);
  let shares: SeriesHistories | undefined;
  let transitions: SeriesHistories | undefined;
  return ({ needs = byMoves ? 'transitions' : 'prevalence', label }) => {
    if (needs === 'transitions') return (transitions ??= transitionHistories(context));
    if (!hasShares && moves)
      throw new InputError(
        msg('{label} needs shares by age. Add health data of that kind, or choose another model.', { label }),
      );
    return (shares ??= (hasShares ? prevalenceHistories : lifeHistories)(context));
  };
}

/** The indicators of healthy life, then life expectancy. */
export function leadingNames({ indicators, states }: SeriesHistories): string[] {
  return unique([...healthyIndicators(indicators, states), indicators[0]]).map(({ name }) => name);
}
