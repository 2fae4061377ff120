import { groupBy, lastOf } from '../../basics/collections.ts';
import { msg, optionRef } from '../../basics/message.ts';
import { note, warning, type Notices } from '../../basics/notices.ts';
import { yearsOf } from '../../forecast/history.ts';
import type { Point } from '../../forecast/points.ts';
import { notifyAbout } from '../../forecast/running/prepare.ts';
import type { Success } from '../../forecast/running/rounds.ts';
import { CLEARLY_BEYOND, noteImpossible, warnOf } from './impossible.ts';
import type { ModelOptions } from './options.ts';
import { markRunaway } from './runaway.ts';

function noteLongHorizon({ forecast: { request } }: Success, notices: Notices): void {
  const fitted = yearsOf(request.history);
  const [span, horizon] = [lastOf(fitted) - fitted[0] + 1, lastOf(request.years) - lastOf(fitted)];
  if (horizon <= span) return;
  const message = msg(
    'The horizon of {horizon} years is longer than the fitting period of {span} years. Read the far end as an illustration.',
    { horizon, span },
  );
  notices.add({ ...warning('long-horizon', 'tenths', message), size: horizon - span }, request.history);
}

/** In years: a first step this large comes from the fit, and not from any trend. */
const LARGE_FIRST_STEP = 1.5;

function noteJumpOff(success: Success, options: ModelOptions, notices: Notices): void {
  const { observed, ahead, forecast } = success;
  const { history, settings, years } = forecast.request;
  const last = observed.filter(({ year }) => year === lastOf(history.records).year);
  const jumps = ahead.filter(
    ({ year, kind, age, indicator, estimate }) =>
      year === years[0] &&
      kind === 'forecast' &&
      last.some(
        (then) =>
          then.age === age &&
          then.indicator === indicator &&
          Math.abs(then.estimate - estimate) > LARGE_FIRST_STEP,
      ),
  );
  const remedy =
    forecast.parameters.length > 0 && settings.jumpOff === 'fitted'
      ? {
          advice: msg('Start from the observed year ({option}), or choose another model.', {
            option: optionRef('jumpOff'),
          }),
          options: { jumpOff: 'observed' },
        }
      : { advice: msg('Check whether the last observed year was unusual.') };
  warnOf(success, jumps, options, notices, (names) =>
    warning(
      'first-year-jump',
      'years',
      msg(
        '{model}: in the first forecast year, {indicator} jumps by more than {step, number} years from the last observed value.',
        { ...names, step: LARGE_FIRST_STEP },
      ),
      remedy,
    ),
  );
}

/** A model that fits mortality and health together stops at the last survey, whatever is known since. */
function noteLaterMortality(success: Success, options: ModelOptions, notices: Notices): void {
  const { round, history, laterLife, ahead } = success;
  const known = laterLife.filter(({ year }) => year <= lastOf(ahead).year);
  const notify = notifyAbout(history, notices);
  const model = round.model.label;
  if (round.model.usesAllMortality) {
    const kept = note(
      'known-mortality',
      msg(
        'Mortality is known for years after the last health data. Life expectancy is as observed in them, and only health is forecast.',
      ),
    );
    for (const { year } of known) notify(kept, year);
    return;
  }
  const missed = known.filter(
    (life) =>
      !options.excludeYears.includes(life.year) &&
      ahead.some(
        ({ year, age, indicator, lower, upper }) =>
          year === life.year &&
          age === life.age &&
          indicator === life.indicator &&
          (life.estimate < lower || life.estimate > upper),
      ),
  );
  const remark =
    missed.length > 0
      ? warning(
          'contradicts-mortality',
          'years',
          msg(
            '{model} cannot use the mortality observed after the last health data, and that mortality contradicts it: life expectancy lies outside the forecast interval.',
            { model },
          ),
          { advice: msg('The recommended model keeps the observed life expectancy.') },
        )
      : note(
          'unused-mortality',
          msg('{model} does not use the mortality observed after the last health data.', { model }),
          undefined,
          'tenths',
        );
  for (const { year } of missed.length > 0 ? missed : known) notify(remark, year);
}

/** Women were last level with men or ahead, and the forecast puts them behind. Each sex is forecast by itself. */
function noteCrossing(women: Success, men: Success, options: ModelOptions, notices: Notices): void {
  const { leading, indicators } = men.round.data;
  const forWomen = (points: Point[], like: Point): number =>
    Number(
      points.find(
        ({ year, age, indicator }) => year === like.year && age === like.age && indicator === like.indicator,
      )?.estimate,
    );
  const [hers, his] = [women, men].map(({ observed, ahead }) => [...observed, ...ahead]);
  for (const indicator of new Set([indicators[0], leading])) {
    const own = his.filter((point) => point.indicator === indicator);
    const passed = [...groupBy(own, ({ age }) => age).values()].flatMap((byYear) => {
      const last = byYear.filter(({ kind }) => kind === 'observed').at(-1);
      if (!last || !(forWomen(hers, last) >= last.estimate)) return [];
      return byYear.filter(
        (point) => point.kind === 'forecast' && point.estimate > forWomen(hers, point) + CLEARLY_BEYOND,
      );
    });
    warnOf(
      { round: men.round, history: { population: men.history.population } },
      passed,
      options,
      notices,
      (names) =>
        warning(
          'men-pass-women',
          'years',
          msg(
            '{model}: men pass women in {indicator}, although the last observed estimate was higher for women. Such a crossing may come of the model alone.',
            names,
          ),
          { advice: msg('Do not report the crossing as a finding. Compare with another model.') },
        ),
    );
  }
}

const MORTALITY_ONLY = note(
  'mortality-only',
  msg(
    "A scenario takes its assumption about health as certain, so its intervals show only mortality's uncertainty.",
  ),
  undefined,
  'intervals',
);

/** Every warning that finished forecasts call for, whichever model made them. */
export function noteCautions(successes: readonly Success[], options: ModelOptions, notices: Notices): void {
  for (const success of successes) {
    markRunaway(success, notices);
    noteLongHorizon(success, notices);
    for (const check of [noteJumpOff, noteImpossible, noteLaterMortality]) check(success, options, notices);
    if (success.round.model.assumption && success.history.states.length > 1) notices.add(MORTALITY_ONLY);
  }
  for (const both of groupBy(
    successes,
    ({ round, history }) => `${round.model.id} ${history.population}`,
  ).values()) {
    const [women, men] = ['female', 'male'].map((sex) => both.find(({ history }) => history.sex === sex));
    if (women && men) noteCrossing(women, men, options, notices);
  }
}
