import { allOf, msg } from '../../basics/message.ts';
import { note, warning } from '../../basics/notices.ts';
import { labelsOf } from '../../dataset/dataset.ts';
import { entryOf } from '../../dataset/words.ts';
import { namesPrecision, namesWorking } from '../labels/state.ts';
import { cited, shown } from '../mapping/findings.ts';
import { planOf } from '../mapping/plan.ts';
import { isNoAnswer } from '../microdata/no-answer.ts';
import { nearlyAll, type Check, type Reading } from './verdict.ts';

/** With more states, three may well lie evenly apart. */
const MOST_STATES = 12;

/** Each state's figures, cell by cell. */
function figuresOf({ draft, schedules }: Reading): Map<string, number[]> {
  const quantity = 'share' in draft.columns ? 'share' : 'count';
  const states = labelsOf(draft, 'state').slice(0, 50);
  return new Map(states.map((state) => [state, schedules.flatMap((own) => own.values(quantity, state))]));
}

/** Rows that give the bounds of an interval are no states. */
export const boundsInRows: Check = ({ draft, mapped: { mapping } }) => {
  const states = labelsOf(draft, 'state');
  const bounds = states.filter(
    (state) => namesPrecision(state) && entryOf(mapping.codes?.state, state) === undefined,
  );
  if (!mapping.columns?.state || bounds.length === 0 || bounds.length === states.length) return undefined;
  return { amendment: { codes: { state: Object.fromEntries(bounds.map((state) => [state, null])) } } };
};

/** "Refused" and "don't know" in a published table. The others' counts give shares without them, and their shares do not. */
export const noAnswers: Check = ({ draft, mapped: { mapping } }) => {
  const states = labelsOf(draft, 'state');
  const odd = states.filter(
    (state) => isNoAnswer(state) && entryOf(mapping.codes?.state, state) === undefined,
  );
  if (odd.length === 0 || odd.length === states.length) return undefined;
  const values = { labels: allOf(odd.map(cited)), count: odd.length };
  // Those to whom a question does not apply may well be the healthy.
  const isSure = !odd.some((state) => /applic/i.test(state)) && states.length - odd.length > 1;
  if (isSure && 'count' in draft.columns && !('share' in draft.columns)) {
    const message = msg(
      '{labels} {count, plural, one {counts} other {count}} as no answer, and not as a health state.',
      values,
    );
    return {
      amendment: { codes: { state: Object.fromEntries(odd.map((state) => [state, null])) } },
      remark: note('no-answer-left-out', message),
    };
  }
  const message = msg(
    '{labels} {count, plural, one {is read as a health state, though it} other {are read as health states, though they}} may only mean that no answer was given.',
    values,
  );
  return {
    remark: warning('no-answer-as-state', 'years', message, {
      advice: msg('If so, give the figures of those who answered.'),
    }),
  };
};

/** One state midway between two others at every age is an estimate within its interval. */
export const boundsAsStates: Check = (reading) => {
  const figures = [...figuresOf(reading)];
  if (figures.length > MOST_STATES || reading.given.valueColumns || reading.given.columns?.state)
    return undefined;
  const totals = figures[0]?.[1].map((_, i) => figures.reduce((sum, [, values]) => sum + values[i], 0)) ?? [];
  if (nearlyAll(totals.map((total) => (Number.isNaN(total) ? undefined : Math.abs(total - 1) < 0.03))))
    return undefined;
  for (const [estimate, middle] of figures) {
    for (const [[low, lower], [high, upper]] of figures.flatMap((one) =>
      figures.map((other) => [one, other]),
    )) {
      const isMidway = middle.map((value, i) => {
        const [below, above] = [value - lower[i], upper[i] - value];
        return Number.isNaN(below + above)
          ? undefined
          : below > 0 && above > 0 && below < value && Math.abs(above - below) <= 0.25 * (above + below);
      });
      if (!nearlyAll(isMidway, 3)) continue;
      const message = msg(
        '{bounds} are read as health states, but lie around {estimate} as the bounds of an interval do.',
        { bounds: allOf([low, high].map(cited)), estimate: cited(estimate) },
      );
      const answers = [
        { label: 'Bounds: leave them out', mapping: { codes: { state: { [low]: null, [high]: null } } } },
      ];
      return {
        remark: warning('bounds-as-states', 'whole', message, {
          advice: msg('If they are bounds, leave them out.'),
        }),
        question: {
          text: `Are ${shown(low)} and ${shown(high)} health states, or the bounds of an interval?`,
          answers,
          required: false,
        },
      };
    }
  }
  return undefined;
};

/** "Population" or "Deaths" among the states. */
export const quantitiesAsStates: Check = ({ draft, mapped: { mapping }, given }) => {
  const odd = labelsOf(draft, 'state').filter((state) => state.split(' ').length <= 2 && namesWorking(state));
  if (odd.length === 0 || given.valueColumns || given.codes?.state) return undefined;
  const message = msg('{state} is read as a health state, though it names none.', { state: cited(odd[0]) });
  const codes = { state: Object.fromEntries(odd.map((state) => [state, null])) };
  const isCount = mapping.constants?.quantity === 'count' && !given.constants?.quantity;
  const answers = [
    { label: 'No: leave it out', mapping: { codes } },
    ...(isCount
      ? [
          {
            label: 'No, and the others are per cent',
            mapping: { codes, constants: { quantity: 'share' }, units: { share: 'percent' as const } },
          },
        ]
      : []),
  ];
  return {
    remark: warning('quantity-as-state', 'whole', message, { advice: msg('If it is none, leave it out.') }),
    question: { text: `Is ${shown(odd[0])} a health state?`, answers, required: false },
  };
};

/** Columns of shares beside columns of thousands cannot all be health states. */
export const unlikeStates: Check = (reading) => {
  const { mapped, given } = reading;
  if (mapped.mapping.readFrom?.state !== 'headings' || given.valueColumns) return undefined;
  const figures = [...figuresOf(reading)].map(([state, values]) => ({
    state,
    values: values.filter(Number.isFinite),
  }));
  const shares = figures.filter(
    ({ values }) => values.every((value) => value <= 1) && values.some((value) => value % 1 > 0),
  );
  if (shares.length === 0 || !figures.some(({ values }) => values.some((value) => value > 1000)))
    return undefined;
  const { groups } = planOf(mapped);
  const answers = shares.map(({ state }) => {
    const own = groups.filter(({ labels }) => labels.get('state') === state);
    const valueColumns = own.map(({ values }) => mapped.header.names[values[0].column]);
    return { label: state, mapping: { valueColumns, constants: { quantity: 'share' } } };
  });
  const text = 'The columns are too unlike to be health states. Which holds the share of people in a state?';
  return { question: { text, answers, required: true } };
};
