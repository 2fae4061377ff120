import { msg, paragraph, percent, type Words } from '../../basics/message.ts';
import { note, type Remark } from '../../basics/notices.ts';
import type { History } from '../history.ts';
import type { ForecastSettings } from '../model.ts';
import type { Part } from './mixture.ts';
import { WINDOW } from './pattern.ts';
import type { Outlook } from './posterior.ts';
import { MORTALITY_PRIORS } from './priors.ts';

export function describe({ level }: ForecastSettings, { states }: History): Words[] {
  const hasHealth = states.length > 1;
  return [
    paragraph(
      msg(
        "The recommended model takes a series for a level that drifts and wanders, plus noise, sampling error and rare unusual years, which leave a lasting jump or a shock that fades. Kalman filters over a grid of their sizes are weighted by how well they forecast the series' last {years} years.",
        { years: WINDOW },
      ),
      msg(
        'Mortality enters as the logarithm of an age-standardised death rate, which is expected to fall by {decline} a year until its own record shows otherwise.',
        { decline: percent(-MORTALITY_PRIORS.common.drift, 1) },
      ),
      hasHealth &&
        msg(
          "Health enters as age-standardised shares of life, with no trend expected. Years whose mortality is known keep their life table, and Sullivan's method gives the expectancies.",
        ),
      msg('Recent patterns by age are scaled to the forecasts from the first age, from 65 and from 80.'),
    ),
    msg(
      'The {level} intervals are for the figure that will be measured. They allow for sampling error, for unusual years to come, and for doubt about the trend and about the size of each kind of change.',
      { level: percent(level, Number.isInteger(100 * level) ? 0 : 1) },
    ),
  ];
}

/** So many standard deviations from zero, a drift or a shock has its sign with a probability of 95%. */
const CLEAR = 1.645;

function isClear({ mean, variance }: Part): boolean {
  return Math.abs(mean) > CLEAR * Math.sqrt(variance);
}

function borrowing(part: 'mortality' | 'health', { borrows }: Outlook): Remark {
  return borrows
    ? note(
        'other-sex',
        msg(
          'The forecast of {part, select, mortality {mortality} other {health}} borrows from the other sex of the same population in the data, whether that is selected or not, and from no other population.',
          { part },
        ),
      )
    : note(
        'own-series',
        msg(
          'The forecast of {part, select, mortality {mortality} other {health}} borrows from no other sex or population.',
          { part },
        ),
      );
}

export function remarksOnLife(outlook: Outlook, year: number): Remark[] {
  const shock = msg(
    'The recommended model takes mortality in {year} to lie above its trend because of a shock, and expects most of the excess to pass within three years.',
    { year },
  );
  const isShocked = outlook.shock.mean > 0 && isClear(outlook.shock);
  return [borrowing('mortality', outlook), ...(isShocked ? [note('mortality-shock', shock)] : [])];
}

/** `outlooks` has one for each cut between states, so none without health data. */
export function remarksOnHealth(outlooks: Outlook[]): Remark[] {
  if (outlooks.length === 0) return [];
  const trend = outlooks.some(({ drift }) => isClear(drift))
    ? msg('The recommended model finds a steady trend in age-standardised health, and follows it.')
    : msg(
        'The recommended model finds no clear trend in age-standardised health, and carries on only part of any past change.',
      );
  return [borrowing('health', outlooks[0]), note('health-trend', trend)];
}
