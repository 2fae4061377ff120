import { forEachSeries } from '../../basics/batch.ts';
import { unique } from '../../basics/collections.ts';
import { InputError } from '../../basics/errors.ts';
import type { Period, Sex } from '../../basics/keys.ts';
import { msg, optionRef, quote } from '../../basics/message.ts';
import { textOf } from '../../dataset/columns.ts';
import { MARKED_BREAK_FLAG } from '../../dataset/kinds.ts';
import type { Indicator } from '../../demography/prevalence.ts';
import { ALL } from '../../panel/expectancies.ts';
import { historiesOf, type Histories } from '../../panel/histories.ts';
import type { Move } from '../../panel/moves.ts';
import type { Person } from '../../panel/sample.ts';
import { livingStates, rowsOfPopulation } from '../../panel/spacing.ts';
import { designOf, type Design } from '../../survey/design.ts';
import { reportedSexes, samplesOf, surveyKeys, type Survey } from '../../survey/records.ts';
import type { SeriesContext } from '../context.ts';
import { selectSeries } from '../selection.ts';
import { indicatorsOf, mergedStates, noteMisnamed, orderStates } from '../states.ts';
import { weightsOf } from '../survey.ts';
import { givenRadix } from '../transitions/radix.ts';
import { noteBreaks, noteDesign, noteFollowUp, noteLeftOut, noteRecords, type Reason } from './notes.ts';
import { checkCovariates, LAST_AGE, listedMoves, type PanelOptions } from './options.ts';

type Context = SeriesContext<PanelOptions>;

/** More groups than this come from a number that was taken for categories. */
const MOST_GROUPS = 200;
const MOST_CATEGORIES = 40;

export interface PanelPopulation {
  population: string;
  /** From the first year with a record to the last. */
  period: Period;
  people: Person[];
  design: Design;
  fromAge: number;
  /** Those to report. */
  sexes: Sex[];
}

export interface PanelInputs {
  survey: Survey;
  /** From best to worst. */
  states: string[];
  indicators: Indicator[];
  moves?: Move[];
  radix?: number[];
  toAge: number;
  populations: PanelPopulation[];
}

export const NO_PERSON = msg(
  'The survey does not say whose each record is. Map the variable of the person (columns.person) or, with a row for each person, the columns of each wave (waves).',
);

export const NO_DEATHS = msg(
  'The panel holds no deaths. Map a date or age of death, or give records the state "dead". Without deaths, use the multistate life table with mortality data.',
);

function statesOf(
  survey: Survey,
  { options, notices }: Context,
): { states: string[]; stateOf(label: string): number } {
  const found = livingStates(survey);
  // A record without a state is no answer, so a single state has no complement.
  const given = found.length === 1 ? found : orderStates(found, options.stateOrder, notices.at());
  const { states, members } = mergedStates(given, options.mergeStates);
  if (states.includes(ALL))
    throw new InputError(
      msg('The name {name} stands for everyone. Give that state another.', { name: quote(ALL) }),
    );
  return { states, stateOf: (label) => members.findIndex((own) => own.includes(given.indexOf(label))) };
}

/** Everyone counts towards the design, by their first record, whether or not they are in a fit. */
function designRows(survey: Survey, { kept, leftOut }: Histories): Int32Array {
  const { codes } = textOf(survey, 'cluster');
  const placed = leftOut.filter(({ row }) => !survey.columns.cluster || codes[row] >= 0);
  return new Int32Array([...kept, ...placed].map(({ row }) => row));
}

function checkCategories(people: readonly Person[], covariates: readonly string[]): void {
  const groups = [...new Map(people.map(({ labels }) => [labels.join('\n'), labels])).values()];
  const counts = covariates.map((_, c) => unique(groups.map((labels) => labels[c])).length);
  const [most, option] = [Math.max(0, ...counts), optionRef('options.covariates')];
  if (most > MOST_CATEGORIES || groups.length > MOST_GROUPS)
    throw new InputError(
      msg(
        '{option}: these make {groups, number} groups, and {name} alone has {most, number} values. Each value is a category: join them in the mapping, or use fewer covariates.',
        { option, groups: groups.length, name: quote(covariates[counts.indexOf(most)]), most },
      ),
    );
  if (counts[covariates.indexOf('sex')] < 2)
    throw new InputError(
      msg('{option}: the panel does not have both women and men. Take sex out.', { option }),
    );
}

function markedBreaks(survey: Survey, rows: Int32Array): string[] {
  const [flag, year] = [textOf(survey, 'flag'), textOf(survey, 'year')];
  const isBreak = flag.labels.map((label) => label.split(' ').includes(MARKED_BREAK_FLAG));
  const marked = isBreak.includes(true) ? rows.filter((row) => isBreak[flag.codes[row]]) : [];
  return unique(Array.from(marked, (row) => year.labels[year.codes[row]])).sort();
}

function peopleOf(
  survey: Survey,
  population: string,
  stateOf: (label: string) => number,
  context: Context,
): Pick<PanelPopulation, 'people' | 'design'> {
  const { covariates, exactDeaths } = context.options;
  const [rows, notify] = [rowsOfPopulation(survey, population), context.notices.at({ population })];
  const histories = historiesOf(survey, rows, { stateOf, exactDeaths });
  const weights = weightsOf(survey, context.options, notify);
  const [sexes, ...columns] = ['sex', ...covariates].map((name) => textOf(survey, name));
  const reasons: Reason[] = histories.leftOut.map(({ reason }) => reason);
  const usable = histories.kept.flatMap(({ row, ages, states, death }, i) => {
    const sex = sexes.labels[sexes.codes[row]] as Sex;
    const labels = columns.map((column) => column.labels[column.codes[row]] ?? '');
    if (!(weights[row] > 0)) reasons.push('no-weight');
    else if (labels.includes('') || (sex === 'total' && covariates.includes('sex')))
      reasons.push('no-covariate');
    else return [{ row, ages, states, death, sex, weight: weights[row], unit: i, labels }];
    return [];
  });
  if (usable.length === 0)
    throw new InputError(
      msg(
        'Nobody has a usable history: an age, a health state, a weight above zero and every covariate. Check the mapping.',
      ),
    );
  if (!usable.some(({ death }) => death)) throw new InputError(NO_DEATHS);
  checkCategories(usable, covariates);
  const design = designOf(survey, designRows(survey, histories), notify);
  for (const person of usable) person.unit = design.units[person.unit];
  noteLeftOut(reasons, usable.length, covariates, notify);
  noteRecords(histories, notify);
  noteFollowUp(usable, notify);
  noteDesign(design, notify);
  noteBreaks(markedBreaks(survey, rows), notify);
  return { people: usable, design };
}

function sexesOf(people: readonly Person[], { data, options, select }: Context): Sex[] {
  const isJoint = options.covariates.includes('sex');
  const all = isJoint ? (['female', 'male'] as const) : reportedSexes(unique(people.map(({ sex }) => sex)));
  // Both sexes together are an extra, which is not missed where no life table can be matched to it.
  const lifeTables = options.calibrateTo === undefined ? undefined : data.mortality;
  const skipsTotal = all.length > 1 && lifeTables && !textOf(lifeTables, 'sex').labels.includes('total');
  const sexes = all.filter((sex) => select.sexes?.includes(sex) ?? !(skipsTotal && sex === 'total'));
  if (sexes.length > 0) return sexes;
  throw new InputError(
    isJoint
      ? msg('With sex among {option}, the figures are for women and for men. Select those.', {
          option: optionRef('covariates'),
        })
      : msg('Nobody of the selected sex has a usable history. Change the selection.'),
  );
}

/** Each selected population's people, with all that was assumed on the way. */
export function loadPanels(context: Context): PanelInputs {
  const { data, options, notices, select } = context;
  const { survey } = data;
  if (!survey) throw new InputError(msg('data: this needs a panel. Add it as "survey".'));
  if (select.years?.from !== undefined || select.years?.to !== undefined)
    throw new InputError(
      msg(
        '{option}: a panel is fitted on all its years together. Select no years. To use some waves only, import only those.',
        { option: optionRef('select.years') },
      ),
    );
  if (!survey.columns.person) throw new InputError(NO_PERSON);
  checkCovariates(options.covariates, Object.keys(survey.columns));
  const { states, stateOf } = statesOf(survey, context);
  const indicators = indicatorsOf(states, options);
  noteMisnamed(states, options, notices);
  const [moves, radix] = [listedMoves(options.moves, states), givenRadix(options.radix, states)];
  const toAge = options.toAge ?? LAST_AGE;
  const selected = selectSeries(surveyKeys(survey), select, msg('panel records'));
  const places = unique(selected.map(({ population }) => population)).map((population) => ({ population }));
  const populations = forEachSeries(places, notices, ({ population }): PanelPopulation => {
    const { people, design } = peopleOf(survey, population, stateOf, context);
    const fromAge =
      options.fromAge ?? Math.ceil(people.reduce((age, { ages }) => Math.min(age, ages[0]), Infinity));
    if (fromAge >= toAge)
      throw new InputError(
        msg('The cohorts start at age {fromAge} and end at {toAge}. Lower {from} or raise {to}.', {
          fromAge,
          toAge,
          from: optionRef('fromAge'),
          to: optionRef('toAge'),
        }),
      );
    const periods = samplesOf(survey).flatMap((sample) =>
      sample.population === population ? [sample.period] : [],
    );
    const period = {
      first: Math.min(...periods.map(({ first }) => first)),
      last: Math.max(...periods.map(({ last }) => last)),
    };
    return { population, period, people, design, fromAge, sexes: sexesOf(people, context) };
  });
  return { survey, states, indicators, moves, radix, toAge, populations };
}
