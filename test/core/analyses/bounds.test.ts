import { describe, expect, it } from 'vitest';
import { lifeTable } from '../../../core/analyses/life-table/definition.ts';
import { sullivan } from '../../../core/analyses/sullivan/definition.ts';
import { noticesOf, reportOf, rowOf } from '../../support/analysis.ts';
import { labelsFrom, mortality, prevalence, rowsFrom, shareRows } from '../../support/synthetic.ts';

const STARTS = [50, 60, 70];

describe.each([
  [lifeTable, 'life-table', {}],
  [sullivan, 'expectancies', { indicator: 'le' }],
])('the upper bounds in an island with three deaths (%#)', (analysis, table, where) => {
  const island = (size, options = {}) => {
    const exposure = [200, 100, 25].map((years) => size * years);
    const life = { mortality: mortality(rowsFrom({ age: labelsFrom(STARTS), deaths: size, exposure })) };
    const health = prevalence(shareRows(STARTS, { none: 0.7, some: 0.3 }, { n: 100 }));
    return reportOf(analysis, analysis === sullivan ? { ...life, prevalence: health } : life, options);
  };

  it('warn where they pass any human age', async () => {
    expect(noticesOf(await island(1))).toContain('mean age at death above 115');
    expect(noticesOf(await island(100))).not.toContain('115');
  });

  it('stop at the years that a partial expectancy spans', async () => {
    expect(rowOf(await island(1, { toAge: 70 }), table, { age: 50, ...where }).upper).toBe(20);
  });
});
