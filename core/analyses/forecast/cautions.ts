import { groupBy, lastOf } from '../../basics/collections.ts';
import { msg, optionRef, type Words } from '../../basics/message.ts';
import { note, warning, type Notices, type Place, type Remark } from '../../basics/notices.ts';
import { IMPLAUSIBLE_AGE } from '../../demography/building/plausibility.ts';
import { yearsOf } from '../../forecast/history.ts';
import type { Point } from '../../forecast/points.ts';
import { notifyAbout } from '../../forecast/running/prepare.ts';
import type { Success } from '../../forecast/running/rounds.ts';
import { indicatorPhrase, LIFE_EXPECTANCY } from '../../series/states.ts';
import type { ModelOptions } from './options.ts';

/** Warns in the years of the first indicator that has any of `points`. */
function warnOf(
  success: Pick<Success, 'round'> & { history: Place },
  points: readonly Point[],
  options: ModelOptions,
  notices: Notices,
  remarkOf: (names: { model: Words; indicator: Words }) => Remark,
): void {
  if (points.length === 0) return;
  const { round, history } = success;
  const { indicator } = points.find((point) => point.indicator === round.data.leading) ?? points[0];
  const remark = remarkOf({
    model: round.model.label,
    indicator: indicatorPhrase(indicator, round.data.states, options),
  });
  for (const point of points)
    if (point.indicator === indicator) notifyAbout(history, notices)(remark, point.year);
}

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

/** In years: less than this beyond a limit, a figure is so by simulation error. */
const CLEARLY_BEYOND = 0.1;

/** Warns of figures that cannot be, and names them. */
export function noteImpossible(success: Success, options: ModelOptions, notices: Notices): void {
  const points = success.ahead.filter(({ kind }) => kind === 'forecast');
  const { end } = lastOf(lastOf(success.history.records).table.ages);
  const shorten = { advice: msg('Shorten the horizon, fit more years, or choose another model.') };
  const lives = success.ahead.filter(({ indicator }) => indicator.name === LIFE_EXPECTANCY);
  const lifeOf = ({ year, age }: Point): Point | undefined =>
    lives.find((life) => life.year === year && life.age === age);
  warnOf(
    success,
    lives.filter(
      ({ age, estimate, upper }) => age + estimate > IMPLAUSIBLE_AGE || age + upper > IMPLAUSIBLE_AGE,
    ),
    options,
    notices,
    (names) =>
      warning(
        'impossible-age',
        'whole',
        msg(
          '{model}: {indicator}, or its upper bound, implies a mean age at death above {age}, which is not credible.',
          { ...names, age: IMPLAUSIBLE_AGE },
        ),
        {
          advice: msg('Shorten the horizon, fit more years, or lower the open age group ({option}).', {
            option: optionRef('openAge'),
          }),
        },
      ),
  );
  warnOf(
    success,
    lives.filter(({ kind, estimate, lower }) => kind === 'forecast' && lower < estimate / 2),
    options,
    notices,
    (names) =>
      warning(
        'impossible-fall',
        'intervals',
        msg(
          '{model}: the lower bound of {indicator} is under half the estimate, which is not credible.',
          names,
        ),
        shorten,
      ),
  );
  warnOf(
    success,
    points.filter(({ age, estimate }) => age + estimate > end),
    options,
    notices,
    (names) =>
      warning(
        'impossible-span',
        'whole',
        msg('{model}: {indicator} exceeds all the years there are up to age {end}, which is impossible.', {
          ...names,
          end,
        }),
        shorten,
      ),
  );
  warnOf(
    success,
    points.filter(
      (point) => point.upper > Number(lifeOf(point)?.upper || lifeOf(point)?.estimate) + CLEARLY_BEYOND,
    ),
    options,
    notices,
    (names) =>
      warning(
        'impossible-bound',
        'intervals',
        msg(
          '{model}: the upper bound of {indicator} lies above that of life expectancy, so it cannot be reached.',
          names,
        ),
        shorten,
      ),
  );
  warnOf(
    success,
    points.filter(
      ({ age, estimate, lower, upper }) =>
        age + estimate <= end && Math.max(lower - estimate, estimate - upper) > CLEARLY_BEYOND,
    ),
    options,
    notices,
    (names) =>
      warning(
        'outside-interval',
        'years',
        msg(
          '{model}: the estimate of {indicator} lies outside its own interval, because resampling shifts the model. That happens with very small samples.',
          names,
        ),
        { advice: msg('Merge states or age groups, or choose another model.') },
      ),
  );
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
