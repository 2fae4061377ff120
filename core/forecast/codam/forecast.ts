import { lastOf } from '../../basics/collections.ts';
import { figure, msg, optionRef } from '../../basics/message.ts';
import { note, warning } from '../../basics/notices.ts';
import { runChain, type Chain } from '../../demography/multistate/chain.ts';
import { hasDeaths, type Layout } from '../../demography/multistate/layout.ts';
import { chainWithInstitutions, radixOf, type MultistateInput } from '../../demography/multistate/table.ts';
import type { Random } from '../../numerics/random.ts';
import { resampleCounts } from '../../survey/transitions.ts';
import { stepsPerUnit } from '../components/curve.ts';
import { addScaled } from '../components/fit.ts';
import { fittedLogs, noteIndexModel } from '../components/forecast.ts';
import { addErrors, leftOut, type LeftOut } from '../components/left-out.ts';
import { byAge, joinYears } from '../components/link.ts';
import { SMALLEST_SHARE } from '../composition.ts';
import { horizonsOf, stateExpectancies, yearsOf } from '../history.ts';
import { drawIndexPaths, predictivePaths } from '../index-paths.ts';
import { openExpectancy } from '../life-course.ts';
import type { DrawSink, FitRequest, FittedModel, Notify } from '../model.ts';
import { forecastIndex } from '../time-index.ts';
import {
  fitTransitions,
  logRatioRows,
  positiveProbabilities,
  probabilitiesFromLogs,
  refitTransitions,
  type TransitionFit,
  type Ways,
} from './fit.ts';
import { forecastLifetime, ownLifetime, type Lifetime } from './lifetime.ts';
import { ROUGH } from './parafac.ts';
import { transitionParameters } from './parameters.ts';
import { axisOf, interpolatedSurface, type Axis } from './surface.ts';

function inputsOf({ history }: FitRequest): MultistateInput[] {
  return history.records.map(({ transitions }) => {
    if (!transitions) throw new Error('CoDAM was given a history without transitions.');
    return transitions;
  });
}

/** Above this share of zero counts, the halves that replace them are a reason for doubt. */
const MANY_ZEROS = 0.1;

function noteAssumptions(
  inputs: MultistateInput[],
  fit: TransitionFit,
  request: FitRequest,
  notify: Notify,
): void {
  const { counted, smoothing } = inputs[0];
  const counts = inputs.flatMap((input) => [...input.counts]);
  const zeros = counts.filter((count) => count === 0).length / counts.length;
  if (smoothing === 'none' && counted && zeros > MANY_ZEROS) {
    notify(
      warning(
        'many-zero-transitions',
        'years',
        msg(
          'Many transition counts are zero. CoDAM takes ½ for each, which makes rare moves, death among them, too common.',
        ),
        {
          advice: msg('Smooth the probabilities over age ({option}).', { option: optionRef('smoothing') }),
          options: { smoothing: 'linear' },
        },
      ),
    );
  } else if (smoothing === 'none' && zeros > 0) {
    const message = counted
      ? msg('Some transitions are zero. CoDAM takes a count of ½.')
      : msg('Some transitions are zero. CoDAM takes a probability of {share}.', {
          share: figure(SMALLEST_SHARE, 4),
        });
    notify(note('zero-transitions', message));
  }
  if (!counted)
    notify(
      note(
        'transitions-not-resampled',
        msg(
          "The transitions are probabilities without counts, so they are not resampled for CoDAM's intervals.",
        ),
      ),
    );
  if (!fit.converged)
    notify(
      warning(
        'parafac-not-converged',
        'years',
        msg('The PARAFAC fit did not converge: no one pattern of change stands out. Its last round is used.'),
        { advice: msg('Compare the forecast with another model.') },
      ),
    );
  if (request.settings.rank > 1)
    notify(note('one-component', msg('CoDAM has one component, whatever the rank.')));
  noteIndexModel(request, notify);
}

type ChainOf = (logs: Float64Array) => Chain;

function chainAxis({ base, components: [{ beta }] }: TransitionFit, chainOf: ChainOf): Axis<Chain> {
  return axisOf(stepsPerUnit(beta), (kappa) => chainOf(addScaled(base.slice(), beta, kappa)));
}

/** As for CoDAS, the residuals in remaining years are drawn jointly with what the same year's shocks did. */
function unexplainedPart(
  request: FitRequest,
  fit: TransitionFit,
  lifetime: Lifetime,
  chainOf: ChainOf,
): LeftOut {
  const parts = request.history.records.map((record, t) => {
    const lives = lifetime.past(t);
    const [inFit, unshocked] = fittedLogs(fit, t).map((logs, i) =>
      joinYears(lifetime.join(chainOf(logs), lives[i]), openExpectancy(record.table)),
    );
    const inData = Float64Array.from(stateExpectancies(record, request.ages).flat());
    return { error: addScaled(inData, inFit, -1), shock: addScaled(inFit, unshocked, -1) };
  });
  return leftOut(
    parts.map(({ error }) => error),
    request.settings,
    parts.map(({ shock }) => shock),
  );
}

export function forecastTransitions(ways: Ways, asked: FitRequest, notify: Notify): FittedModel {
  const request = { ...asked, settings: { ...asked.settings, rank: 1 } };
  const { history, settings } = request;
  const [years, horizons] = [yearsOf(history), horizonsOf(history, request.years)];
  const inputs = inputsOf(request);
  const layout: Layout = { ...inputs[0].layout, ages: Math.max(...inputs.map((input) => input.layout.ages)) };
  const rowsOf = (counts: Float64Array[]): Float64Array[] =>
    logRatioRows(
      inputs.map((input, t) => positiveProbabilities(input, counts[t], layout)),
      layout,
      years,
      history.breaks,
    );
  const fit = fitTransitions(years, rowsOf(inputs.map(({ counts }) => counts)), layout, ways, settings);
  noteAssumptions(inputs, fit, asked, notify);

  const radix = radixOf(inputs);
  const withInstitutions = chainWithInstitutions(
    lastOf(history.records).table,
    layout,
    inputs[0].institutions,
  );
  const chainOf: ChainOf = (logs) =>
    withInstitutions(runChain(probabilitiesFromLogs(logs, layout), layout, radix));
  const lifetime = hasDeaths(layout) ? ownLifetime(request) : forecastLifetime(request, layout, notify);
  const ownAxis = chainAxis(fit, chainOf);
  const chains = forecastIndex(fit.components[0].index, horizons).map(ownAxis.at);
  const central = chains.map((chain, h) => lifetime.join(chain, lifetime.axis.at(lifetime.kappas[h])));
  const unexplained =
    settings.intervals === 'full' ? unexplainedPart(request, fit, lifetime, chainOf) : undefined;
  const draws = Array.from(central[0].closed, () => new Float64Array(settings.paths));

  function refit(random: Random): TransitionFit {
    if (!inputs[0].counted) return fit;
    const rows = rowsOf(resampleCounts(inputs, random));
    return unexplained
      ? refitTransitions(fit, rows, layout, ways)
      : fitTransitions(years, rows, layout, ways, settings, ROUGH);
  }

  function simulate(random: Random, sink: DrawSink): void {
    const own = refit(random);
    const surface = interpolatedSurface(
      own === fit ? ownAxis : chainAxis(own, chainOf),
      lifetime.axis,
      lifetime.join,
    );
    const [{ index }] = own.components;
    const kappas = unexplained
      ? predictivePaths(index, horizons, settings.paths, random, 1)
      : drawIndexPaths(index, horizons, settings, random);
    const lives = lifetime.draw(random);
    const errors = unexplained?.draw(random) ?? [];
    const lastShocks = errors.splice(draws.length);
    horizons.forEach((horizon, h) => {
      surface(kappas[h], lives.kappas[h], lifetime.openExpectancies[h], draws);
      if (unexplained) {
        const surprises = lives.openExpectancies[h].map(
          (expectancy) => expectancy - lifetime.openExpectancies[h],
        );
        draws.forEach((values, i) =>
          addScaled(addScaled(values, surprises, central[h].open[i]), lastShocks[i], 1),
        );
        addErrors(draws, errors, unexplained.scale(horizon), layout.states);
      }
      sink(h, draws);
    });
  }

  return {
    path: central.map((split, h) => ({
      table: lifetime.tableOf(chains[h], h),
      expectancies: byAge(joinYears(split, lifetime.openExpectancies[h]), layout.states),
      shares: lifetime.sharesOf(chains[h]),
    })),
    uncertainty: { simulate },
    parameters: [transitionParameters(fit, layout, history.states), ...lifetime.parameters],
  };
}
