// Prints the coverage table of docs/validation.md. Arguments narrow it to those analyses.
import { lastOf } from '../../core/basics/collections.ts';
import { DESIGNS, SIZES } from './designs.ts';
import { measureCoverage, type Coverage } from './measure.ts';

const AIMS = { held: [92, 98], rejected: [3, 7] };

const row = (cells: (string | number)[]): void => console.log(`| ${cells.join(' | ')} |`);

/** In percent, and bold outside the aim. */
function shareText(share: number, isNull = false): string {
  const [least, most] = isNull ? AIMS.rejected : AIMS.held;
  const rounded = Math.round(100 * share);
  return rounded >= least && rounded <= most ? `${rounded}` : `**${rounded}**`;
}

const wanted = process.argv.slice(2);
const heads = [
  'Analysis',
  'Data',
  'Figure',
  '±',
  ...SIZES.flatMap(({ people }) => [people.toLocaleString('en'), 'Warned']),
];
row(heads);
row(heads.map(() => '---'));
for (const design of DESIGNS.filter(({ analysis }) => wanted.length === 0 || wanted.includes(analysis))) {
  const found: Coverage[] = [];
  for (const size of SIZES) {
    found.push(await measureCoverage(design, size));
    const warnings = Object.entries(lastOf(found).warnings).map(
      ([code, share]) => `${code} ${Math.round(100 * share)}%`,
    );
    console.error(
      `${design.analysis}, ${design.data}, ${size.people}: ${warnings.join(', ') || 'no warnings'}`,
    );
  }
  const error = 100 * Math.sqrt((0.05 * 0.95) / design.replicates);
  design.targets.forEach(({ name, isNull }, i) =>
    row([
      `\`${design.analysis}\``,
      design.data,
      isNull ? `\`${name}\`, nulls rejected` : `\`${name}\``,
      error.toFixed(1),
      ...found.flatMap(({ shares, warned }) => [
        shares[i].map((share) => shareText(share, isNull)).join(' / '),
        Math.round(100 * warned),
      ]),
    ]),
  );
}
