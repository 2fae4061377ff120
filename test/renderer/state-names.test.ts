import { expect, it } from 'vitest';
import { findAnalysis } from '../../core/analyses/index.ts';
import { statesMethod } from '../../core/analyses/sullivan/method.ts';
import { spell } from '../../core/basics/spelling.ts';
import { describeOptions } from '../../renderer/wizard/describe.ts';
import { fieldsOf } from '../../renderer/wizard/shape.ts';
import { indicatorLabels, stateChoice, withStateNames } from '../../renderer/wizard/state-names.ts';

const STATES = ['none', 'some', 'severe'];
const namesOf = (indicator = {}) => ({ population: {}, indicator });
const labelsOf = (states, own) => states.map((state) => stateChoice(state, states, namesOf(own)).label);

it("calls a state by the project's label, its usual name or its code, and no two alike", () => {
  expect(labelsOf(STATES, { severe: 'Frail' })).toEqual([
    'Healthy (no limitation)',
    'Moderate limitation',
    'Frail',
  ]);
  expect(labelsOf(['home', '__proto__'])).toEqual(['home', '__proto__']);
  expect(labelsOf(['a', 'b'], { a: 'Ill', b: 'Ill' })).toEqual(['Ill (a)', 'Ill (b)']);
  expect(stateChoice('some', STATES, namesOf())).toMatchObject({ value: 'some', hint: '“some” in the data' });
});

it("names an indicator as the preset's publisher does, also while a row is unfinished", () => {
  const options = { preset: 'eurostat', indicators: { dfle: ['none'], own: undefined } };
  expect([...indicatorLabels(options, STATES, namesOf()).values()]).toEqual(['Healthy Life Years', 'own']);
});

it('describes options by names, from before and after a merger', () => {
  const fields = fieldsOf(findAnalysis('sullivan').options);
  const options = {
    indicators: { dfle: ['none'] },
    mergeStates: { limited: ['some', 'severe'] },
    stateOrder: STATES,
    stateWeights: { none: 1, limited: 0 },
    fromAge: 65,
  };
  const named = withStateNames(options, fields, ['none', 'limited'], namesOf());
  expect(describeOptions(named, fields).map(([, text]) => text)).toEqual([
    'Disability-free life expectancy (dfle): Healthy (no limitation)',
    'With limitation: Moderate limitation, Severe limitation',
    'Healthy (no limitation), Moderate limitation, Severe limitation',
    'Healthy (no limitation): 1; With limitation: 0',
    '65',
  ]);
});

it('ties the codes in the method to those names, where they differ', () => {
  expect(spell(statesMethod({ indicators: { dfle: ['none'] } }, STATES))).toMatch(
    /show "none" as "Healthy \(no limitation\)", .* and "dfle" as "Disability-free life expectancy"\.$/,
  );
  expect(spell(statesMethod({}, ['healthy', 'home']))).not.toContain('show');
});
