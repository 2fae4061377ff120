import { groupBy } from '../../basics/collections.ts';
import { allOf, msg } from '../../basics/message.ts';
import { warning } from '../../basics/notices.ts';
import { labelsOf } from '../../dataset/dataset.ts';
import { isCountry } from '../../dataset/populations.ts';
import { wordsOf } from '../../dataset/words.ts';
import { mentions } from '../answers.ts';
import { cited, shown } from '../mapping/findings.ts';
import { LabelReader, quantityIn } from '../mapping/labels.ts';
import type { Mapping } from '../source.ts';
import type { Check } from './verdict.ts';
import { cellsOf } from './descriptions.ts';

/** Two tables side by side, with no heading that says whose each is. */
export const sexesSideBySide: Check = ({ mapped: { header, mapping, kind }, given }) => {
  if (
    mapping.columns?.sex ||
    mapping.readFrom?.sex === 'headings' ||
    mapping.readFrom?.sex === 'sections' ||
    mentions(given, 'sex')
  )
    return undefined;
  const left = header.names.filter((name) => quantityIn(kind, name) && header.names.includes(`${name} (2)`));
  const isPair = left.length > 1 && left.every((name) => !header.names.includes(`${name} (3)`));
  if (!isPair || left.some((name) => Object.values(given.columns ?? {}).includes(name))) return undefined;
  const answer = (first: string, second: string): Mapping => ({
    readFrom: { sex: 'headings', quantity: 'headings' },
    codes: {
      sex: Object.fromEntries(
        left.flatMap((name) => [
          [name, first],
          [`${name} (2)`, second],
        ]),
      ),
    },
  });
  const own = Object.entries(mapping.columns ?? {}).filter(([, name]) => left.includes(name ?? ''));
  const answers = [
    { label: 'Men on the left, women on the right', mapping: answer('male', 'female') },
    { label: 'Women on the left, men on the right', mapping: answer('female', 'male') },
    { label: 'Read the left one alone', mapping: { columns: Object.fromEntries(own) } },
  ];
  const isOneSex = /male/.test(
    new LabelReader(kind, 'sex', {}).title(header.titles.map((row) => row.join(' '))) ?? '',
  );
  return {
    question: { text: 'Two tables stand side by side. Whose are they?', answers, required: !isOneSex },
  };
};

/** One or two letter codes under a heading such as "region" may be countries, or cantons or states. */
export const countryCodes: Check = ({ mapped, draft }) => {
  const { columns, countryCodes: isSettled } = mapped.mapping;
  const codes = cellsOf(mapped, 'population');
  const names = labelsOf(draft, 'population');
  const isRegional =
    /regi[oa]/.test(wordsOf(columns?.population ?? '')) && !/country/i.test(columns?.population ?? '');
  if (isSettled !== undefined || columns?.populationName || !isRegional || names.length > 3) return undefined;
  if (!codes.every((code) => /^[A-Z]{2}$/.test(code) && !names.includes(code)) || !names.every(isCountry))
    return undefined;
  const message = msg('The regions {codes} are taken for countries: {names}.', {
    codes: allOf(codes.map(cited)),
    names: allOf(names),
  });
  const answers = [
    { label: 'Countries', mapping: { countryCodes: true } },
    { label: 'Regions within a country', mapping: { countryCodes: false } },
  ];
  return {
    remark: warning('codes-as-countries', 'whole', message, {
      advice: msg('If they lie within a country, say so in the mapping.'),
    }),
    question: { text: `Do codes such as ${shown(codes[0])} stand for countries?`, answers, required: false },
  };
};

/** "Upton" beside "UPTON." is one place typed twice. Accents do tell places apart, as with Habo and Håbo. */
export const spellings: Check = ({ draft }) => {
  const plain = (label: string): string =>
    label
      .normalize('NFKC')
      .toLowerCase()
      .replace(/[\s.]+/g, ' ')
      .trim();
  for (const field of ['population', 'state']) {
    const alike = [...groupBy(labelsOf(draft, field), plain).values()].find((labels) => labels.length > 1);
    if (!alike) continue;
    const message = msg('{labels} are kept apart, though they differ only in how they are typed.', {
      labels: allOf(alike.map(cited)),
    });
    const answers = alike.map((name) => ({
      label: `Yes: ${name}`,
      mapping: { codes: { [field]: Object.fromEntries(alike.map((label) => [label, name])) } },
    }));
    return {
      remark: warning('spelled-twice', 'whole', message, {
        advice: msg('If they are one, spell them alike.'),
      }),
      question: { text: `Are ${shown(alike[0])} and ${shown(alike[1])} the same?`, answers, required: false },
    };
  }
  return undefined;
};
