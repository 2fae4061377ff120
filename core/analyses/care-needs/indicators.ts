import { InputError } from '../../basics/errors.ts';
import { anyOne, msg, optionRef, quote, type Words } from '../../basics/message.ts';
import { firstFree, suggest } from '../../basics/text.ts';
import type { Indicator } from '../../demography/prevalence.ts';
import { indicatorLabel } from '../../series/indicator-names.ts';
import type { PreparedSeries } from '../../series/observations.ts';
import { stateName, usualState } from '../../series/state-names.ts';
import { healthyIndicators, LIFE_EXPECTANCY } from '../../series/states.ts';

export interface CareIndicators {
  /** Labelled as groups of people. */
  indicators: Indicator[];
  /** What the scenarios hold or move. */
  healthy: Indicator;
  /** Everyone else. */
  inNeed: Indicator;
}

function isUnion({ weights }: Indicator): boolean {
  return weights.every((weight) => weight === 0 || weight === 1);
}

export function statesIn({ weights }: Indicator, states: readonly string[]): string[] {
  return states.filter((_, s) => weights[s] > 0);
}

function labelOf(indicator: Indicator, states: readonly string[], isAdded: boolean): Words {
  if (indicator.name === LIFE_EXPECTANCY) return msg('Everyone');
  if (!isUnion(indicator)) return msg('Weighted by health');
  if (states.includes(indicator.name)) return indicatorLabel(indicator.name, states, {});
  const members = statesIn(indicator, states);
  const names = anyOne(members.map((state) => stateName(state, states)));
  // A bare code does not open a heading.
  const heading = usualState(members[0], states) ? names : msg('State: {state}', { state: names });
  return isAdded
    ? { msg: '{heading}', values: { heading } }
    : msg('{states} ({name})', { states: heading, name: indicator.name });
}

/** Holding the years of an unhealthy indicator constant would turn every scenario into its opposite. */
function canLead(indicator: Indicator): boolean {
  return isUnion(indicator) && indicator.weights[0] === 1 && indicator.weights.includes(0);
}

export function healthyIndicator(
  { indicators, states }: Pick<PreparedSeries, 'indicators' | 'states'>,
  name?: string,
): Indicator {
  if (name === undefined) return healthyIndicators(indicators, states).find(canLead) ?? indicators[1];
  const fit = indicators.filter(canLead);
  const found = fit.find((indicator) => indicator.name === name);
  if (found) return found;
  throw new InputError(
    msg('{option}: {name} is no indicator that holds the best state and leaves another out. {suggestion}', {
      option: optionRef('options.scenarioIndicator'),
      name: quote(name),
      suggestion: suggest(
        name,
        fit.map((indicator) => indicator.name),
      ),
    }),
  );
}

/** Adds the indicator `in-need`, unless one already counts those outside the healthy one. */
export function careIndicators(series: PreparedSeries, name?: string): CareIndicators {
  const healthy = healthyIndicator(series, name);
  const weights = healthy.weights.map((weight) => 1 - weight);
  const isRest = (indicator: Indicator): boolean =>
    indicator.weights.every((weight, s) => weight === weights[s]);
  const added = {
    name: firstFree(
      'in-need',
      series.indicators.map((own) => own.name),
    ),
    label: '',
    weights,
  };
  const indicators = [...series.indicators, ...(series.indicators.some(isRest) ? [] : [added])].map(
    (own) => ({
      ...own,
      label: labelOf(own, series.states, own === added),
    }),
  );
  return { indicators, healthy, inNeed: indicators.filter(isRest).reverse()[0] };
}
