import { describe, expect, it } from 'vitest';
import { z } from 'zod';
import { outlineOf } from '../../core/analyses/checks/outline.ts';
import { ANALYSES, findAnalysis } from '../../core/analyses/index.ts';
import { option } from '../../core/basics/option.ts';
import { offeredNeeds, suggestInputs, unmetNeeds } from '../../renderer/wizard/inputs.ts';
import { judgeOptions } from '../../renderer/wizard/problems.ts';
import {
  narrowScope,
  pooledYears,
  scopeOf,
  sharedSelection,
  yearsToLeaveOut,
} from '../../renderer/wizard/scope.ts';
import { applies, fieldsOf } from '../../renderer/wizard/shape.ts';
import { suggestIndicators, suggestOptions } from '../../renderer/wizard/suggestions.ts';
import { dataOf, seriesRows } from '../support/forecast.ts';

const years = (first, last) => Array.from({ length: last - first + 1 }, (_, i) => String(first + i));

function dataset(name, kind, coverage, columns = ['deaths', 'exposure']) {
  const blank = { sexes: ['female', 'male'], states: [], breakYears: [], measures: [] };
  return { id: name, name, kind, columns, coverage: { ...blank, ...coverage } };
}

const deaths = dataset('deaths', 'mortality', {
  populations: ['Norway', 'Sweden'],
  sexes: ['female', 'male', 'total'],
  years: years(1990, 2020),
});
const health = dataset('health', 'prevalence', {
  populations: ['Sweden'],
  years: years(2004, 2016),
  states: ['severe', 'none', 'some'],
});
const paired = [
  { role: 'mortality', dataset: deaths },
  { role: 'prevalence', dataset: health },
];
const sullivan = findAnalysis('sullivan');

describe('the data step', () => {
  it('preselects what the inputs share, and leaves the last year open', () => {
    expect(sharedSelection(paired)).toEqual({
      populations: ['Sweden'],
      sexes: ['female', 'male'],
      years: { from: 2004 },
    });
    expect(sharedSelection(paired, true).years).toBeUndefined();
    expect(sharedSelection(paired.slice(0, 1))).toEqual({});
  });

  it('counts a pooled period as shared when single years cover it', () => {
    const pooled = dataset('pooled', 'prevalence', {
      populations: ['Sweden'],
      years: ['2017-2019', '2019-2021'],
    });
    expect(scopeOf([paired[0], { role: 'prevalence', dataset: pooled }]).years).toEqual(['2017-2019']);
  });

  it('does not narrow to a standard population, nor a long series of expectancies to a short one', () => {
    const standard = dataset('standard', 'mortality', { populations: ['Japan'], years: ['2019'] });
    expect(sharedSelection([paired[0], { role: 'standard', dataset: standard }])).toEqual({});
    const life = dataset('life', 'expectancy', { populations: ['Japan', 'Spain'], years: years(1950, 2019) });
    const healthy = dataset('healthy', 'expectancy', { populations: ['Japan'], years: ['2000', '2019'] });
    expect(
      sharedSelection([
        { role: 'life', dataset: life },
        { role: 'healthy', dataset: healthy },
      ]),
    ).toEqual({});
  });

  it('suggests datasets that go together, and says what is missing', () => {
    const spanish = dataset('spanish', 'prevalence', { populations: ['Spain'], years: ['2010'] });
    expect(suggestInputs(sullivan, [spanish, deaths, health])).toEqual(paired);
    expect(unmetNeeds(sullivan, [deaths]).map((need) => need.label)).toEqual(['Health']);
  });

  it('takes only a panel for transitions, and prefers it where it has to stand in for them', () => {
    const survey = dataset('survey', 'survey', health.coverage, ['state']);
    const panel = dataset('panel', 'survey', health.coverage, ['state', 'person', 'wave']);
    for (const id of ['multistate', 'sullivan-multistate']) {
      const analysis = findAnalysis(id);
      expect(unmetNeeds(analysis, [deaths, health, survey])).toHaveLength(1);
      expect(suggestInputs(analysis, [deaths, health, survey, panel])).toEqual(
        expect.arrayContaining([paired[0], { role: 'survey', dataset: panel }]),
      );
    }
  });

  it('asks for boundaries only where there could be a map', () => {
    const labels = (populations) => offeredNeeds(sullivan, paired, populations).map(({ label }) => label);
    expect(labels(['A', 'B'])).toEqual(['Mortality', 'Health']);
    expect(labels(['A', 'B', 'C'])).toContain('Boundaries');
  });

  it('does not take a population projection for mortality', () => {
    const projection = dataset('projection', 'mortality', deaths.coverage, ['exposure']);
    expect(unmetNeeds(sullivan, [projection, health]).map((need) => need.label)).toEqual(['Mortality']);
  });
});

describe('the options step', () => {
  it.each(ANALYSES)(
    'has a labelled field for each option of $id, and starts from valid values',
    (analysis) => {
      const fields = fieldsOf(analysis.options);
      expect(fields.filter((field) => field.help === '').map((field) => field.name)).toEqual([]);
      const { problems } = judgeOptions(analysis, suggestOptions(fields, scopeOf(paired)));
      // Only the user can say which groups are the less advantaged.
      expect([...problems.keys()]).toEqual(analysis.id === 'inequality' ? ['groups'] : []);
    },
  );

  it.each([
    [['none', 'some', 'severe'], { dfle: ['none'], sdfle: ['none', 'some'] }],
    [['NotLimited', 'Limited'], { dfle: ['NotLimited'] }],
    [['very good', 'good', 'fair', 'bad'], { hle: ['very good', 'good'] }],
    [['healthy', 'short-term', 'long-term'], { hle: ['healthy', 'short-term'] }],
    [['healthy', 'short-term', 'disabled'], { dfle: ['healthy', 'short-term'] }],
    [['not severe', 'severe'], { sdfle: ['not severe'] }],
    [['1', '2', 'limited'], {}],
    [[], {}],
  ])('suggests indicators for %j', (states, indicators) => {
    expect(suggestIndicators(states)).toEqual(indicators);
  });

  it('refuses a usual name for states that it does not fit', () => {
    const problemOf = (indicators) =>
      judgeOptions(sullivan, { indicators }, outlineOf(dataOf(seriesRows()), {})).problems.get('indicators')
        ?.text;
    expect(problemOf({ dfle: ['severe'] })).toMatch(
      /disability-free.*counts the years in the state "severe"/,
    );
    expect(problemOf({ dfle: ['none'], bad: ['severe'] })).toBeUndefined();
  });

  it('compares the first year with the last, or the sexes when there is one year', () => {
    const fields = fieldsOf(findAnalysis('compare').options);
    const scope = scopeOf(paired);
    expect(suggestOptions(fields, scope)).toMatchObject({ base: { year: 2004 }, other: { year: 2016 } });
    expect(suggestOptions(fields, { ...scope, years: [2004] })).toMatchObject({
      base: { sex: 'female' },
      other: { sex: 'male' },
    });
    expect(pooledYears([2004, 2005, 2006, 2007], 3)).toEqual(['2004-2006', '2005-2007']);
  });

  it('offers to leave out the selected years of mortality observed after the last health data', () => {
    const scope = scopeOf(paired);
    expect(yearsToLeaveOut(scope, 2026)).toEqual(years(2004, 2020).map(Number));
    expect(yearsToLeaveOut(scope, 2018).at(-1)).toBe(2018);
    expect(yearsToLeaveOut(narrowScope(scope, { years: { to: 2010 } }), 2026).at(-1)).toBe(2010);
  });

  it('asks which end of the groups is the least advantaged', () => {
    expect(judgeOptions(findAnalysis('inequality'), {}).problems.get('groups').text).toMatch(/which end/);
  });

  it('preselects the life table where mortality data stand beside transitions', () => {
    const fields = fieldsOf(findAnalysis('multistate').options);
    const chosen = (roles) => suggestOptions(fields, { ...scopeOf(paired), roles }).mortalityFrom;
    expect([chosen(['transitions', 'mortality']), chosen(['transitions'])]).toEqual([
      'life-table',
      undefined,
    ]);
  });

  it('shows an option only when its condition holds, by default or by choice', () => {
    const info = { label: 'Label', help: 'Help.' };
    const fields = fieldsOf(
      z.strictObject({
        models: option(z.array(z.enum(['a', 'b'])).default(['a']), info),
        ofB: option(z.number().optional(), { ...info, when: { models: ['b'] } }),
        ofEither: option(z.number().optional(), { ...info, whenAny: { model: ['b'], models: ['b'] } }),
        ofSurvey: option(z.number().optional(), { ...info, withData: ['survey'] }),
      }),
    );
    const shown = (options, roles) =>
      fields.filter((field) => applies(field, fields, options, roles)).map(({ name }) => name);
    expect(shown({}, [])).toEqual(['models']);
    expect(shown({ models: ['a', 'b'] }, ['survey'])).toEqual(['models', 'ofB', 'ofEither', 'ofSurvey']);
  });

  it('says in plain words what is wrong with a value', () => {
    const { problems } = judgeOptions(sullivan, {
      fromAge: 50.5,
      level: 95,
      deff: 0,
      a0: NaN,
      indicators: { dfle: [] },
    });
    expect(Object.fromEntries([...problems].map(([name, { text }]) => [name, text]))).toEqual({
      fromAge: 'Enter a whole number.',
      level: 'Enter 0.999 or less.',
      deff: 'Enter more than 0.',
      a0: 'Enter a number such as 1500 or 0.5, with no thousands separator.',
      indicators: 'Choose at least 1.',
    });
  });
});
