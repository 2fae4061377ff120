import { InputError } from '../../basics/errors.ts';
import { allOf, msg, quote } from '../../basics/message.ts';
import { note, warning, type Notify } from '../../basics/notices.ts';
import { spell } from '../../basics/spelling.ts';
import { deathTest, isPanel, samplesOf, type Survey } from '../../survey/records.ts';
import { postStratifiedWeights } from '../../survey/weights.ts';
import { quoted } from '../../basics/text.ts';
import { compact, hasValues, numbersOf, textOf } from '../../dataset/columns.ts';
import type { DataColumn, NumberColumn } from '../../dataset/dataset.ts';
import { entryOf } from '../../dataset/words.ts';
import { datedColumns } from '../panel/ages.ts';
import { DATE_FIELDS } from '../panel/dates.ts';
import type { SourceObject } from '../source.ts';
import * as fields from './fields.ts';
import type { Plan } from './plan.ts';
import { keptVariables, readPostStrata } from './post-strata.ts';
import { SURVEY_FIELDS } from './recognise.ts';
import { columnOf, type Coded } from './records.ts';
import type { Respondents } from './respondents.ts';

const READERS: Record<string, (column: Coded, codes: fields.Codes, notify: Notify) => DataColumn> = {
  population: fields.populationColumn,
  sex: fields.sexColumn,
  year: fields.yearColumn,
  age: fields.ageColumn,
  state: fields.stateColumn,
  stratum: fields.identifierColumn,
  cluster: fields.identifierColumn,
  person: fields.identifierColumn,
  wave: fields.waveColumn,
  deathAge: fields.deathAgeColumn,
};

/** What the source must still say before the records can be a dataset. */
export function gapsIn({ source, question }: Plan): string[] {
  const { columns = {}, constants = {}, overrides = [], states = [] } = source;
  const has = (field: string): boolean =>
    Boolean(columns[field]) ||
    [constants, ...overrides.map((own) => own.constants)].some((own) => (own?.[field] ?? '') !== '');
  return [
    ...(question ? [spell(question)] : []),
    ...['population', 'year'].flatMap((field) =>
      has(field) || (field === 'year' && has('date'))
        ? []
        : [
            `The survey's ${field} is not known. Choose its variable (columns.${field}), or give one value for all records (constants.${field}).`,
          ],
    ),
    ...(has('age') || has('birthDate')
      ? []
      : [
          "The respondents' age is not known. Choose its variable (columns.age), or those of the dates of interview and birth (columns.date, columns.birthDate).",
        ]),
    ...((has('birthDate') || has('deathDate')) && !has('date')
      ? [
          'A date of birth or death gives an age only with the date of each interview. Choose its variable (columns.date).',
        ]
      : []),
    ...(states.length > 0 || has('state') || has('value')
      ? []
      : [
          'Nothing says how healthy the respondents are. Add rules for the health states (states), or choose the variable of a state or a measure (columns.state, columns.value).',
        ]),
  ];
}

function weightColumn({ measured }: Respondents, source: SourceObject, name: string): NumberColumn {
  return fields.measuredColumn(columnOf(measured, name), fields.codesFor(source, 'weight'), 'weight', 0);
}

function fieldColumn(
  field: string,
  respondents: Respondents,
  source: SourceObject,
  notify: Notify,
): DataColumn | undefined {
  const { coded, measured, constants, rules, length } = respondents;
  const [name, codes] = [source.columns?.[field], fields.codesFor(source, field)];
  if (field === 'state' && rules) return { ...rules.states, labels: fields.stateNames(rules.states.labels) };
  if (name && field === 'weight') return weightColumn(respondents, source, name);
  if (name && field === 'value')
    return fields.measuredColumn(columnOf(measured, name), codes, field, -Infinity);
  const column = name ? columnOf(coded, name) : constants.get(field);
  if (column) return READERS[field](column, codes, notify);
  return field === 'sex' ? { type: 'text', codes: new Int32Array(length), labels: ['total'] } : undefined;
}

function withColumns(survey: Survey, added: Survey['columns']): Survey {
  const columns = Object.entries({ ...survey.columns, ...added }).filter(([, column]) => hasValues(column));
  const place = (name: string): number => [...SURVEY_FIELDS, name].indexOf(name);
  return { ...survey, columns: Object.fromEntries(columns.sort(([a], [b]) => place(a) - place(b))) };
}

function withWeights(survey: Survey, values: Float64Array): Survey {
  return withColumns(survey, { weight: { type: 'number', values } });
}

function preferWeights(survey: Survey, preferred: Float64Array, name: string, notify: Notify): Survey {
  const weights = numbersOf(survey, 'weight').slice();
  const samples = samplesOf(survey).filter(({ rows }) => rows.some((row) => preferred[row] > 0));
  if (samples.length === 0) return survey;
  for (const { rows } of samples) for (const row of rows) weights[row] = preferred[row];
  const message = msg('The weight is {name} in {samples}, where it has values.', {
    name,
    samples: allOf(samples.map(({ population, period }) => `${population} ${period.first}`)),
  });
  notify(note('weight-preferred', message));
  return withWeights(survey, weights);
}

function checkFilled(survey: Survey, source: SourceObject, notify: Notify): void {
  const empty = Object.entries(source.columns ?? {}).filter(
    ([field, name]) => name && !DATE_FIELDS.includes(field) && !survey.columns[field],
  );
  for (const [field, name] of empty) {
    if (field === 'age' || field === 'weight')
      throw new InputError(`${name} has no values, so it cannot give the ${field}. Choose another variable.`);
    notify(
      warning(
        'variable-empty',
        'intervals',
        msg('{name} has no values, so the survey has no {field}.', { name: name ?? '', field }),
      ),
    );
  }
  if (!survey.columns.age)
    throw new InputError(
      'No record has both a date and a date of birth, so nobody has an age. Check their variables.',
    );
  if (source.columns?.deathDate && !survey.columns.deathAge)
    notify(
      warning('variable-empty', 'years', msg('{name} dates no death.', { name: source.columns.deathDate })),
    );
  if (!survey.columns.state && !survey.columns.value)
    throw new InputError(
      'No record has a health state or a measure. Check the rules against the values in the file.',
    );
}

/** A dated death needs no age besides, and a death takes the weight of the person's living records. */
function countMissing(survey: Survey, field: string): number {
  const values = numbersOf(survey, field);
  if (!values.includes(NaN)) return 0;
  const deathAges = numbersOf(survey, 'deathAge');
  const isDead = deathTest(survey);
  const isSpared = (row: number): boolean => (field === 'age' ? deathAges[row] >= 0 : isDead(row));
  let count = 0;
  for (let row = 0; row < values.length; row++) if (Number.isNaN(values[row]) && !isSpared(row)) count++;
  return count;
}

function noteGaps(survey: Survey, { rules }: Respondents, source: SourceObject, notify: Notify): void {
  const sex = textOf(survey, 'sex');
  const unrecorded = sex.labels.indexOf('total');
  if (unrecorded >= 0 && sex.labels.length > 1) {
    const message = msg(
      'The sex is missing in {count, plural, one {# record} other {# records}}. Those count towards both sexes together only.',
      { count: sex.codes.filter((code) => code === unrecorded).length },
    );
    notify(note('sex-missing', message));
  } else if (unrecorded >= 0)
    notify(note('sex-not-given', msg('No sex is given, so the figures will be for both sexes together.')));
  for (const field of ['age', 'weight'].filter((name) => survey.columns[name])) {
    const count = countMissing(survey, field);
    // A panel's fit weights a person by one record, so the others still count there.
    const message =
      field === 'weight' && isPanel(survey)
        ? msg(
            'The weight is missing in {count, plural, one {# record} other {# records}} of living people. Those do not count towards prevalence.',
            { count },
          )
        : msg(
            'The {field, select, age {age} other {weight}} is missing in {count, plural, one {# record} other {# records}}. Those count only towards the design.',
            { field, count },
          );
    if (count > 0) notify(note('field-missing', message));
  }
  if (!survey.columns.weight)
    notify(warning('unweighted', 'years', msg('No weight is given, so every respondent counts the same.')));
  const unmatched = msg(
    'No rule holds for {count, plural, one {# record} other {# records}}, of {all, number}. Those have no health state.',
    { count: rules?.unmatched ?? 0, all: survey.length },
  );
  if (rules?.unmatched) notify(note('rules-unmatched', unmatched));
  source.states?.forEach(({ state }, i) => {
    const message = msg('Rule {rule}, for the state {state}, takes no record.', {
      rule: i + 1,
      state: quote(state),
    });
    if (rules?.counts[i] === 0)
      notify(warning('rule-idle', 'years', message, { advice: msg('Check its values.') }));
  });
}

function keptColumns({ coded }: Respondents, source: SourceObject): [string, DataColumn][] {
  const variables = keptVariables(source);
  const idle = Object.keys(source.keepAs ?? {}).find((name) => !variables.includes(name));
  if (idle !== undefined)
    throw new InputError(
      `${quoted(idle)} is given a new name, but is not among the variables to keep (keep).`,
    );
  const names = variables.map((variable) => entryOf(source.keepAs, variable) ?? variable);
  return variables.map((variable, i) => {
    const name = names[i];
    if (SURVEY_FIELDS.includes(name) || name in Object.prototype || names.indexOf(name) < i)
      throw new InputError(
        `A further variable cannot be kept under the name ${quoted(name)}. Give it another.`,
      );
    return [name, fields.identifierColumn(columnOf(coded, variable), fields.codesFor(source, variable))];
  });
}

/** The dataset: the mapped fields and the kept variables, and nothing else of the files. */
export async function buildSurvey(
  { source, counts }: Plan,
  respondents: Respondents,
  notify: Notify,
): Promise<Survey> {
  const kept = keptColumns(respondents, source);
  const own = SURVEY_FIELDS.map((field) => [field, fieldColumn(field, respondents, source, notify)] as const);
  const columns = [...own, ...kept].flatMap(([name, column]) => {
    const tidy = column?.type === 'text' ? compact(column.codes, column.labels) : column;
    return tidy && hasValues(tidy) ? [[name, tidy]] : [];
  });
  let survey: Survey = { kind: 'survey', length: respondents.length, columns: Object.fromEntries(columns) };
  if (source.columns?.date) survey = withColumns(survey, datedColumns(survey, respondents, source, notify));
  const { preferredWeight } = source;
  if (preferredWeight)
    survey = preferWeights(
      survey,
      weightColumn(respondents, source, preferredWeight).values,
      preferredWeight,
      notify,
    );
  checkFilled(survey, source, notify);
  const strata = await readPostStrata(source, counts, notify);
  if (strata.length > 0) survey = withWeights(survey, postStratifiedWeights(survey, strata, notify));
  noteGaps(survey, respondents, source, notify);
  return survey;
}
