import { msg } from '../../basics/message.ts';
import { note } from '../../basics/notices.ts';
import { parseAgeLabel, OPEN_AGE } from '../../basics/ages.ts';
import type { Kind } from '../../dataset/kinds.ts';
import { parseAge } from '../labels/age.ts';
import { numberText } from '../labels/number.ts';
import { parseYear } from '../labels/period.ts';
import { codeAndLabel, wordsOf } from '../../dataset/words.ts';
import { distinctCells, findColumn, sampleOf, titleLines } from '../mapping/header.ts';
import { quantityIn } from '../mapping/labels.ts';
import type { Mapping } from '../source.ts';
import { columnCalled, known, type Candidate, type Proposal, type Recogniser } from './recogniser.ts';
import { sdmxMapping } from './sdmx.ts';

const LEVELS: [RegExp, string][] = [
  [/^(sm sev|some or severe|moderate or severe|limited)$/, 'limited'],
  [/^(none|not limited)$/, 'none'],
  [/^(some|mod|moderate)$/, 'some'],
  [/^(sev|severe)$/, 'severe'],
];

/** "Some or severe" is the sum of two other levels, and is kept only where the file lacks one of them. */
async function limitation({ table, header }: Candidate, state: string): Promise<Mapping> {
  const [labels] = await distinctCells(table, header, [findColumn(header, state)]);
  const levels = labels.map(
    (label) => LEVELS.find(([pattern]) => pattern.test(wordsOf(codeAndLabel(label)[0])))?.[1],
  );
  const hasParts = levels.includes('some') && levels.includes('severe');
  const overlapping = hasParts ? ['limited'] : levels.includes('limited') ? ['some', 'severe'] : [];
  const codes = labels.map((label, i) => [
    label,
    overlapping.includes(levels[i] ?? '') ? null : (levels[i] ?? label),
  ]);
  return {
    columns: { state },
    codes: { state: Object.fromEntries(codes) },
    constants: { quantity: 'share' },
    units: { share: 'percent' },
  };
}

/** How many times more are counted at a single age from 70 to 84 than at one from 5 to 19. */
async function oldToYoung({ table, header }: Candidate, age: string): Promise<number> {
  const ageColumn = findColumn(header, age);
  const columns = [...header.names.keys()].filter(
    (i) => parseYear(header.names[i]) ?? /^obs.value/i.test(header.names[i]),
  );
  const starts = new Map<string, number>();
  const sums = { young: 0, old: 0 };
  for await (const batch of table.batches()) {
    for (const row of batch) {
      const cell = row[ageColumn] ?? '';
      if (!starts.has(cell)) {
        const label = parseAge(codeAndLabel(cell.trim())[0]);
        starts.set(
          cell,
          label && label !== OPEN_AGE && !label.endsWith('+') ? parseAgeLabel(label).start : NaN,
        );
      }
      const start = starts.get(cell) ?? NaN;
      const group = start >= 5 && start < 20 ? 'young' : start >= 70 && start < 85 ? 'old' : undefined;
      if (group)
        for (const column of columns) sums[group] += Number(numberText(row[column] ?? '').digits) || 0;
    }
  }
  return sums.old > 0 && sums.young > 0 ? sums.old / sums.young : NaN;
}

/** A bulk file of demo_magec has the same columns as one of demo_pjan, so only its age profile tells which it is. */
async function counts(candidate: Candidate, age: string): Promise<Partial<Proposal>> {
  const ratio = await oldToYoung(candidate, age);
  if (!(ratio > 8 || ratio < 2.5)) return { kinds: ['mortality'] };
  const quantity = ratio > 8 ? 'deaths' : 'stockStart';
  const inference = note(
    'quantity-inferred',
    msg(
      'The file does not say what it counts. By its age profile it is read as {quantity, select, deaths {deaths} other {the population on 1 January}}.',
      { quantity },
    ),
  );
  return { kinds: ['mortality'], mapping: { constants: { quantity } }, inference };
}

function indicators(
  { header, wanted }: Candidate,
  indicator: string,
  age: string | undefined,
): Partial<Proposal> {
  const isLifeTable =
    age !== undefined &&
    (/indic.de/i.test(indicator) ||
      sampleOf(header, findColumn(header, indicator)).some((label) => quantityIn('mortality', label)));
  const kinds: Kind[] = isLifeTable ? ['mortality', 'expectancy'] : ['expectancy'];
  const isMortality = isLifeTable && wanted !== 'expectancy';
  return {
    kinds,
    mapping: {
      columns: isMortality ? { quantity: indicator } : { measure: indicator, age: age ?? indicator },
    },
  };
}

async function content(candidate: Candidate): Promise<Partial<Proposal>> {
  const { table, header } = candidate;
  const called = (...names: string[]): string | undefined => columnCalled(header, ...names);
  const [age, unit] = [called('age'), called('unit')];
  const state = called('lev_limit', 'levels');
  const indicator = called('indic_he', 'hlth_hle', 'indic_de');
  if (state) return { kinds: ['prevalence'], mapping: await limitation(candidate, state) };
  if (indicator) return indicators(candidate, indicator, age);
  const units = unit
    ? sampleOf(header, findColumn(header, unit)).map((label) => wordsOf(codeAndLabel(label)[0]))
    : [];
  if (age && units.some((label) => /^(yr|year)$/.test(label))) {
    return {
      kinds: ['expectancy'],
      mapping: { constants: { measure: 'le' } },
      inference: note('quantity-inferred', msg('Years by age are read as life expectancy.')),
    };
  }
  const isNamed = [...titleLines(table, header), ...(header.sample[0] ?? [])].some((text) =>
    quantityIn('mortality', text),
  );
  return age && !isNamed && units.some((label) => /^(nr|number)$/.test(label)) ? counts(candidate, age) : {};
}

/** Eurostat's bulk TSV, SDMX-CSV, JSON-stat and spreadsheets. */
export const eurostat: Recogniser = async (candidate) => {
  const { table, header } = candidate;
  const population = columnCalled(header, 'geo');
  const isCoded = population && columnCalled(header, 'unit', 'freq', 'indic_de', 'indic_he', 'obs_value');
  if (!isCoded && !titleLines(table, header).some((line) => /eurostat|estat\b/i.test(line))) return undefined;
  const { mapping, ...rest } = isCoded ? await content(candidate) : ({} as Partial<Proposal>);
  const standard = sdmxMapping(candidate);
  return {
    publisher: 'Eurostat',
    ...rest,
    mapping: {
      ...standard,
      ...mapping,
      columns: { ...known({ population }), ...standard.columns, ...mapping?.columns },
      overlaps: 'finest',
      skipEmpty: true,
    },
  };
};
