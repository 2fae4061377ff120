import { groupBy, lastOf, range, unique } from '../../basics/collections.ts';
import { describePeople } from '../../basics/keys.ts';
import { attempt } from '../../basics/errors.ts';
import { yearsOf, type History } from '../../forecast/history.ts';
import { findModel } from '../../forecast/models.ts';
import { emptyStates, proposeYears, type ProposedYear } from '../../forecast/proposals.ts';
import { fittingHistory, notifyAbout } from '../../forecast/running/prepare.ts';
import { keyColumn, noteColumn, POPULATION, SEX, YEAR } from '../../report/columns.ts';
import { oldRemark, type Notices } from '../../basics/notices.ts';
import type { Table } from '../../report/report.ts';
import { capitalised, counted, listOfRuns, quoted } from '../../basics/text.ts';
import type { Proposal, RunContext } from '../definition.ts';
import { historiesFor } from './histories.ts';
import type { ModelOptions } from './options.ts';

export interface SeriesProposal extends ProposedYear {
  history: History;
}

/** What is still to be marked, once the options' breaks and excluded years are taken into account. */
function proposalsFor(histories: readonly History[], options: ModelOptions): SeriesProposal[] {
  return histories.flatMap((history) => {
    const fitted = attempt(() =>
      fittingHistory({ ...history, breaks: options.breaks }, Infinity, options, false, () => undefined),
    );
    return fitted.ok ? proposeYears(fitted.value).map((proposal) => ({ ...proposal, history })) : [];
  });
}

/** For the wizard: one proposal for each option and year, with the reason of the first series that shows it. */
export function proposeMarks(context: RunContext<ModelOptions>, model: string): Proposal[] {
  const proposals = proposalsFor(historiesFor(context)(findModel(model)).histories, context.options);
  return [...groupBy(proposals, ({ option, year }) => `${option} ${year}`).values()]
    .map(([{ option, year, history, reason }, ...others]) => {
      const also =
        others.length > 0
          ? ` It stands out in ${counted(others.length, 'other series', 'other series')} too.`
          : '';
      return { option, value: year, reason: `For ${describePeople(history)}, ${reason}.${also}` };
    })
    .sort((a, b) => a.value - b.value);
}

const ADVICE = {
  breaks:
    'The health series may have a break. If the question or the survey changed, mark the year as a break (breaks).',
  excludeYears: 'A year looks unusual. If it says nothing of the future, leave it out (excludeYears).',
};

export function proposalsTable(proposals: readonly SeriesProposal[]): Table[] {
  if (proposals.length === 0) return [];
  return [
    {
      id: 'proposed-years',
      title: 'Possible breaks and unusual years',
      columns: [POPULATION, SEX, YEAR, keyColumn('option', 'To mark as'), noteColumn('reason', 'Reason')],
      rows: proposals.map(({ history, year, option, reason }) => [
        history.population,
        history.sex,
        year,
        option,
        capitalised(reason),
      ]),
    },
  ];
}

export const PROPOSAL_LABELS = { breaks: 'Break', excludeYears: 'Year to leave out' };

function noteOneSeries(history: History, { breaks, excludeYears }: ModelOptions, notices: Notices): void {
  const notify = (level: 'info' | 'warning', message: string, year: number): void =>
    notifyAbout(history, notices)(oldRemark(level, message), year);
  const years = yearsOf(history);
  for (const year of range(years[0], lastOf(years))) {
    if (excludeYears.includes(year)) notify('info', 'Left out of the fit, as asked.', year);
    else if (!years.includes(year)) {
      const message =
        'The series has a gap. The models bridge it as missing years; add the data to close it.';
      notify('warning', message, year);
    }
    if (year > years[0] && breaks.includes(year))
      notify('info', 'A break is marked. For the fit, earlier health is moved to the level after it.', year);
  }
  emptyStates(history).forEach((empty, s) => {
    const used = years.filter((year) => !excludeYears.includes(year));
    const affected = years.filter((year, t) => empty[t] && used.includes(year));
    for (const year of affected) {
      notify(
        'warning',
        `The state ${quoted(history.states[s])} is zero at every age, which suggests another question. Merge it with a neighbour (mergeStates), or drop these years (excludeYears).`,
        year,
      );
    }
  });
}

/** Notes gaps, marked years and changes of question, and returns the years that may deserve a mark. */
export function noteSeries(
  histories: readonly History[],
  options: ModelOptions,
  notices: Notices,
): SeriesProposal[] {
  const known = unique(histories.flatMap(yearsOf));
  const idle = {
    breaks: options.breaks.filter((year) => year <= Math.min(...known) || year > Math.max(...known)),
    excludeYears: options.excludeYears.filter(
      (year) => year < Math.min(...known) || year > Math.max(...known),
    ),
  };
  for (const [name, years] of Object.entries(idle)) {
    if (years.length > 0)
      notices.add(
        'warning',
        `${listOfRuns(years)} in ${name} changes nothing: the series cover ${listOfRuns(known)}.`,
      );
  }
  for (const history of histories) noteOneSeries(history, options, notices);
  const proposals = proposalsFor(histories, options);
  for (const { history, option, year } of proposals) {
    if (option === 'excludeYears' || !options.applyProposedBreaks)
      notifyAbout(history, notices)(oldRemark('warning', ADVICE[option]), year);
  }
  return proposals;
}
