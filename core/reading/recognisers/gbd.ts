import { msg } from '../../basics/message.ts';
import { note } from '../../basics/notices.ts';
import type { Kind } from '../../dataset/kinds.ts';
import { distinctCells, findColumn } from '../mapping/header.ts';
import { measureIn } from '../mapping/labels.ts';
import type { Mapping } from '../source.ts';
import { columnCalled, known, type Recogniser } from './recogniser.ts';

/** Measure, metric, and the quantity that they give. The GBD's "Percent" is a fraction, and its rates are per 100,000. */
const QUANTITIES: Partial<Record<Kind, [RegExp, RegExp, string][]>> = {
  burden: [
    [/^deaths/i, /^percent/i, 'deathShare'],
    [/^prevalence/i, /^rate/i, 'prevalence'],
    [/^ylds/i, /^rate/i, 'yld'],
    [/^dalys/i, /^rate/i, 'daly'],
    [/^ylls/i, /^rate/i, 'yll'],
  ],
  mortality: [
    [/^deaths/i, /^number/i, 'deaths'],
    [/^deaths/i, /^rate/i, 'mx'],
  ],
};

function quantityMapping(kind: Kind, measures: string[], metrics: string[]): Mapping {
  const rules = QUANTITIES[kind] ?? [];
  const pairs = measures.flatMap((measure) =>
    metrics.map((metric) => [
      `${measure} + ${metric}`,
      rules.find(([a, b]) => a.test(measure) && b.test(metric))?.[2] ?? null,
    ]),
  );
  const rates = rules
    .filter(([, metric]) => metric.test('rate'))
    .map(([, , quantity]) => [quantity, 'per100000']);
  return { codes: { quantity: Object.fromEntries(pairs) }, units: Object.fromEntries(rates) };
}

/** The results tool of the Global Burden of Disease study, with names alone or with ids and names. */
export const gbd: Recogniser = async ({ table, header, wanted }) => {
  const called = (name: string): string | undefined => columnCalled(header, `${name}_name`, name);
  const [measure, metric, value, cause] = ['measure', 'metric', 'val', 'cause'].map(called);
  if (!measure || !metric || !value) return undefined;
  const age = called('age') ?? called('age_group');
  const positions = [measure, metric, cause ?? measure, age ?? measure].map((name) =>
    findColumn(header, name),
  );
  const [measures, metrics, causes, ages] = await distinctCells(table, header, positions);
  const allCauses = cause ? causes.find((label) => /^all causes$/i.test(label)) : undefined;
  const kinds: Kind[] = [];
  if (measures.some(measureIn)) kinds.push('expectancy');
  if (cause && causes.some((label) => label !== allCauses)) kinds.push('burden');
  if (allCauses && measures.some((label) => /^deaths/i.test(label))) kinds.push('mortality');
  const kind = kinds.find((own) => own === wanted) ?? kinds[0];
  const columns = known({
    population: called('location'),
    sex: called('sex'),
    year: called('year'),
    age,
    value,
  });
  const publisher = 'Global Burden of Disease';
  if (kind === 'expectancy') {
    const hasBirth = ages.some((label) => /^(<1 year|0-6 days)/i.test(label));
    const bounds = known({ lower: called('lower'), upper: called('upper') });
    const mapping: Mapping = {
      columns: { ...columns, ...bounds, measure },
      codes: { age: { 'All ages': hasBirth ? null : 0, '0-6 days': 0 } },
      overlaps: 'finest',
    };
    return { publisher, kinds, mapping };
  }
  const mapping: Mapping = {
    columns: { ...columns, quantity: `${measure} + ${metric}`, ...(kind === 'burden' && { cause }) },
    ...(kind === 'mortality' && cause && allCauses && { filter: { [cause]: [allCauses] } }),
    ...quantityMapping(kind, measures, metrics),
    overlaps: 'finest',
  };
  const young = ages.filter((label) => /days|months|neonatal/i.test(label)).map((label) => [label, null]);
  mapping.codes = { ...mapping.codes, ...(young.length > 0 && { age: Object.fromEntries(young) }) };
  const inference =
    kind === 'burden'
      ? note(
          'weight-from-yld',
          msg(
            'The weight of a cause is its years lived with disability (YLDs, or DALYs less YLLs) per prevalent case.',
          ),
        )
      : undefined;
  return { publisher, kinds, mapping, inference };
};
