import { groupBy, lastOf, range, unique } from '../../basics/collections.ts';
import { msg, optionRef, people, quote, runs, type Words } from '../../basics/message.ts';
import { note, warning, type Notices } from '../../basics/notices.ts';
import { spell } from '../../basics/spelling.ts';
import { crisisYears } from '../../forecast/crises.ts';
import { yearsOf, type History } from '../../forecast/history.ts';
import type { ForecastModel } from '../../forecast/model.ts';
import { findModel } from '../../forecast/models.ts';
import { notifyAbout } from '../../forecast/running/prepare.ts';
import type { Success } from '../../forecast/running/rounds.ts';
import { keyColumn, noteColumn, POPULATION, SEX, YEAR } from '../../report/columns.ts';
import type { Report, Table } from '../../report/report.ts';
import type { Break } from '../../series/breaks/breaks.ts';
import type { SeriesHistories } from '../../series/histories/assemble.ts';
import type { Proposal, RunContext } from '../definition.ts';
import { historiesFor } from './histories.ts';
import type { ModelOptions } from './options.ts';

/** A year that the user may want to mark, and the option that marks it. */
export interface ProposedYear {
  history: History;
  option: 'breaks' | 'excludeYears';
  of: Break['of'];
  year: number;
  reason: Words;
}

function reasonOf({ cause, state = '' }: Break): Words {
  if (cause === 'flag') return msg('The publisher flags a break.');
  return cause === 'state'
    ? msg('The state {state} appears or disappears.', { state: quote(state) })
    : msg('The share of life in the state {state} jumps, and stays at its new level.', {
        state: quote(state),
      });
}

const UNUSUAL_HEALTH = msg('Health jumps for one year, and then returns.');
const CRISIS = msg('Life expectancy is far below that of the years before.');

/** What is still to be marked, once the marked breaks and the excluded years are taken into account. */
function proposalsFor(
  { histories, irregularities }: SeriesHistories,
  { excludeYears }: ModelOptions,
): ProposedYear[] {
  return histories.flatMap((history) => {
    const records = history.records.filter(({ year }) => !excludeYears.includes(year));
    const years = yearsOf({ records });
    const { breaks, unusualYears } = irregularities(history);
    const toExclude = (found: number[], of: Break['of'], reason: Words): ProposedYear[] =>
      found
        .filter((year) => years.includes(year))
        .map((year) => ({ history, option: 'excludeYears', of, year, reason }));
    return [
      ...breaks
        .filter(({ year, cause }) => cause !== 'marked' && year > years[0] && year <= lastOf(years))
        .map((found): ProposedYear => ({
          history,
          option: 'breaks',
          of: found.of,
          year: found.year,
          reason: reasonOf(found),
        })),
      ...toExclude(unusualYears, 'health', UNUSUAL_HEALTH),
      ...toExclude(crisisYears(records), 'mortality', CRISIS),
    ].sort((a, b) => a.year - b.year);
  });
}

/** For the wizard: one proposal for each option and year, with the series that show it and the first one's reason. */
export function proposeMarks(context: RunContext<ModelOptions>, model: string): Proposal[] {
  const data = historiesFor(context)(findModel(model));
  const health = (['prevalence', 'survey', 'transitions'] as const).find((role) => context.data[role]);
  const byMoves = data.histories[0].records[0].transitions && context.data.transitions;
  return [
    ...groupBy(
      proposalsFor(data, context.options),
      ({ option, year, of }) => `${option} ${year} ${option === 'breaks' && of}`,
    ).values(),
  ]
    .map((alike): Proposal => {
      const [{ option, year, history, reason, of }] = alike;
      const series = unique(alike.map((one) => one.history)).map(({ population, sex }) => ({
        population,
        sex,
      }));
      const words = msg(
        '{others, plural, =0 {For {people}: {reason}} one {For {people} and # other series: {reason}} other {For {people} and # other series: {reason}}}',
        { people: people(history), others: series.length - 1, reason },
      );
      const role = of === 'mortality' ? 'mortality' : byMoves ? 'transitions' : health;
      return { option, value: year, reason: spell(words), ...(option === 'breaks' && { role, series }) };
    })
    .sort((a, b) => a.value - b.value);
}

export function proposalsTable(proposals: readonly ProposedYear[]): Table[] {
  if (proposals.length === 0) return [];
  return [
    {
      id: 'proposed-years',
      title: msg('Possible breaks and unusual years'),
      columns: [
        POPULATION,
        SEX,
        YEAR,
        keyColumn('option', msg('To mark as')),
        noteColumn('reason', msg('Reason')),
      ],
      rows: proposals.map(({ history, year, option, reason }) => [
        history.population,
        history.sex,
        year,
        option,
        spell(reason),
      ]),
    },
  ];
}

export function proposalLabels(proposals: readonly ProposedYear[]): Report['labels'] {
  return {
    option: { breaks: msg('Break'), excludeYears: msg('Year to leave out') },
    reason: Object.fromEntries(proposals.map(({ reason }) => [spell(reason), reason])),
  };
}

const GAP = warning('gap', 'tenths', msg('The series has a gap. The models bridge it as missing years.'), {
  advice: msg('Add the data to close it.'),
});
const REGULAR_GAPS = note(
  'regular-gaps',
  msg('The data are not yearly. The models bridge the years between as missing.'),
);

function noteOneSeries(
  history: History,
  { excludeYears, excludeFrom }: ModelOptions,
  notices: Notices,
): void {
  const notify = notifyAbout(history, notices);
  const years = yearsOf(history);
  const isRegular = years.length > 2 && unique(years.slice(1).map((year, t) => year - years[t])).length === 1;
  const excluded = note(
    'excluded',
    msg(
      '{excludeFrom, select, mortality {Mortality is left out of the fit, as asked.} health {Health is left out of the fit, as asked.} other {Left out of the fit, as asked.}}',
      { excludeFrom },
    ),
  );
  for (const { year } of history.mortality) if (excludeYears.includes(year)) notify(excluded, year);
  for (const year of range(years[0], lastOf(years)))
    if (!years.includes(year) && !excludeYears.includes(year))
      notify(isRegular ? REGULAR_GAPS : GAP, isRegular ? undefined : year);
}

/** Notes gaps, excluded years and changes of question, and returns the years that may deserve a mark. */
export function noteSeries(
  data: SeriesHistories,
  models: readonly ForecastModel[],
  options: ModelOptions,
  notices: Notices,
): ProposedYear[] {
  const known = unique(data.histories.flatMap(({ mortality }) => mortality.map(({ year }) => year)));
  const idle = options.excludeYears.filter((year) => year < Math.min(...known) || year > Math.max(...known));
  if (idle.length > 0)
    notices.add(
      warning(
        'idle-option',
        'tenths',
        msg('Listing {years} in {option} changes nothing: the series cover {known}.', {
          years: runs(idle),
          option: optionRef('excludeYears'),
          known: runs(known),
        }),
      ),
    );
  for (const history of data.histories) noteOneSeries(history, options, notices);
  const proposals = proposalsFor(data, options);
  const joint = models.filter(({ usesAllMortality }) => !usesAllMortality);
  if (options.excludeFrom !== 'both' && options.excludeYears.length > 0) {
    for (const { label: model } of joint)
      notices.add(
        note(
          'excluded-whole',
          msg('{model} fits mortality and health together, so it loses both in the years left out.', {
            model,
          }),
          undefined,
          'tenths',
        ),
      );
  }
  const crisis = warning(
    'crisis-year',
    'years',
    msg(
      'Life expectancy fell far out of the ordinary. Only the recommended model can tell such a year from a lasting change.',
    ),
    {
      advice: msg('If the year says nothing of the future, leave it out ({option}).', {
        option: optionRef('excludeYears'),
      }),
    },
  );
  for (const { history, year, reason } of proposals)
    if (reason === CRISIS && joint.some(({ id }) => id !== 'last-value'))
      notifyAbout(history, notices)(crisis, year);
  return proposals;
}

const SPLICED = note(
  'spliced',
  msg('For the fit, the years before a break are moved to the level after it.'),
  undefined,
  'years',
);

/** Says where each fit was spliced, and returns those whose trend runs across a break in health that was not. */
export function noteBreaks(
  successes: readonly Success[],
  proposals: readonly ProposedYear[],
  notices: Notices,
): Success[] {
  const remedy = {
    advice: msg('Mark the year as a break, or turn on {option}.', {
      option: optionRef('applyProposedBreaks'),
    }),
    options: { applyProposedBreaks: true },
  };
  const bySeries = groupBy(proposals, ({ history }) => history);
  return successes.filter(({ round: { model }, history, forecast }) => {
    const fitted = forecast.request.history;
    const notify = notifyAbout(history, notices);
    for (const year of [...fitted.breaks, ...(fitted.mortalityBreaks ?? [])]) notify(SPLICED, year);
    const crossed = (bySeries.get(history) ?? []).filter(
      ({ option, of, year }) =>
        model.followsJumps &&
        option === 'breaks' &&
        of === 'health' &&
        year <= lastOf(fitted.records).year &&
        !fitted.breaks.includes(year),
    );
    const message = msg(
      '{model} is fitted across a break in the health series, and takes the jump for a trend.',
      { model: model.label },
    );
    for (const { year } of crossed) notify(warning('trend-across-break', 'whole', message, remedy), year);
    return crossed.length > 0;
  });
}
