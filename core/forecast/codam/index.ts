import { BERGERON_BOUCHER, indexMethod, intervalMethod } from '../components/method.ts';
import type { ForecastModel } from '../model.ts';
import type { Ways } from './fit.ts';
import { forecastTransitions } from './forecast.ts';

function codam(id: string, label: string, ways: Ways, factors: string): ForecastModel {
  return {
    id,
    label,
    needs: 'transitions',
    fewestYears: 5,
    references: [BERGERON_BOUCHER],
    describe: (settings) => [
      `${label} takes the centred log-ratios of each age and origin's transition probabilities, less their means over the years, and fits one PARAFAC component by alternating least squares: ${factors}. ${indexMethod(settings)} The forecast probabilities give a multistate life table, from the same radix in every year.`,
      'Where the transitions hold no deaths, mortality is forecast by the steps of CoDAS on the life table alone, and its uncertainty is part of the intervals.',
      `${intervalMethod(settings)} Each resample draws the transition counts, or a panel's clusters or people, anew.`,
    ],
    fit: (request, notify) => forecastTransitions(ways, request, notify),
  };
}

export const codamModels: ForecastModel[] = [
  codam('codam', 'CoDAM', 3, 'κ by year, β by destination, and γ by age and origin'),
  codam('codam-4d', 'CoDAM-4D', 4, 'κ by year, β by destination, γ by age, and ρ by origin'),
];
