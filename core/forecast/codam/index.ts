import { msg, paragraph, type Words } from '../../basics/message.ts';
import { BERGERON_BOUCHER, indexMethod, intervalMethod } from '../components/method.ts';
import type { ForecastModel } from '../model.ts';
import type { Ways } from './fit.ts';
import { forecastTransitions } from './forecast.ts';

function codam(id: string, label: Words, ways: Ways, factors: Words): ForecastModel {
  return {
    id,
    label,
    needs: 'transitions',
    followsJumps: true,
    fewestYears: 5,
    references: [BERGERON_BOUCHER],
    describe: (settings) => [
      paragraph(
        msg(
          "{label} takes the centred log-ratios of each age and origin's transition probabilities, less their means over the years, and fits one PARAFAC component by alternating least squares.",
          { label },
        ),
        factors,
        indexMethod(settings),
        msg('The forecast probabilities give a multistate life table, from the same radix in every year.'),
      ),
      msg(
        'Where the transitions hold no deaths, mortality is forecast by the steps of CoDAS on the life table alone, and its uncertainty is part of the intervals.',
      ),
      paragraph(
        intervalMethod(settings),
        msg("Each resample draws the transition counts, or a panel's clusters or people, anew."),
      ),
    ],
    fit: (request, notify) => forecastTransitions(ways, request, notify),
  };
}

export const codamModels: ForecastModel[] = [
  codam(
    'codam',
    msg('CoDAM'),
    3,
    msg('Its factors are κ by year, β by destination, and γ by age and origin.'),
  ),
  codam(
    'codam-4d',
    msg('CoDAM-4D'),
    4,
    msg('Its factors are κ by year, β by destination, γ by age, and ρ by origin.'),
  ),
];
