import { lastOf, positions, unique } from '../../basics/collections.ts';
import {
  ageLabel,
  byAge,
  isOpen,
  parseAgeLabel,
  widthOf,
  type AgeGroup,
  OLDEST_AGE,
  OPEN_AGE,
} from '../../basics/ages.ts';
import { allOf, msg } from '../../basics/message.ts';
import { note, warning } from '../../basics/notices.ts';
import { relabel, relabelRows, takeRows, textOf } from '../../dataset/columns.ts';
import { labelsOf, type Dataset } from '../../dataset/dataset.ts';
import { valueTest } from '../../dataset/fields.ts';
import { groupsOf, SERIES_FIELDS } from '../../dataset/order.ts';
import type { Findings } from './findings.ts';
import type { MappedTable } from './plan.ts';

function sortedGroups(dataset: Dataset): AgeGroup[] {
  return labelsOf(dataset, 'age')
    .filter((label) => label !== OPEN_AGE)
    .map(parseAgeLabel)
    .sort(byAge);
}

function regrouped(dataset: Dataset, change: (group: AgeGroup) => AgeGroup): Dataset {
  return relabel(
    dataset,
    'age',
    labelsOf(dataset, 'age').map((label) =>
      label === OPEN_AGE ? label : ageLabel(change(parseAgeLabel(label))),
    ),
  );
}

/** 50-55 followed by 55-60: each upper age is the next group's first. */
function withoutSharedBounds(dataset: Dataset, { table }: MappedTable, findings: Findings): Dataset {
  const groups = sortedGroups(dataset);
  const isRange = (group: AgeGroup): boolean => widthOf(group) > 1 && !isOpen(group);
  const followed = [...groups.keys()].filter((i) => isRange(groups[i]) && i + 1 < groups.length);
  if (followed.length === 0 || followed.some((i) => groups[i + 1].start !== groups[i].end - 1))
    return dataset;
  const shortened = (group: AgeGroup): AgeGroup =>
    isRange(group) ? { ...group, end: group.end - 1 } : group;
  const example = groups[followed[0]];
  const message = msg('Each age group ends where the next begins, so {label} is read as {reading}.', {
    label: ageLabel(example),
    reading: ageLabel(shortened(example)),
  });
  findings.note(table.file, note('ages-share-bounds', message));
  return regrouped(dataset, shortened);
}

/** Plain ages in even steps, such as 0, 1, 5, 10, may be the first ages of groups. */
function withStarts(dataset: Dataset, { table, kind, mapping }: MappedTable, findings: Findings): Dataset {
  const groups = sortedGroups(dataset);
  const starts = unique(groups.map(({ start }) => start));
  if (mapping.ages === 'labels' || kind === 'expectancy' || starts.length < 2) return dataset;
  const steps = starts.slice(1).map((start, i) => start - starts[i]);
  const step = lastOf(steps);
  if (mapping.ages !== 'starts') {
    const isPlain = groups.every((group) => widthOf(group) === 1 || isOpen(group));
    if (
      !isPlain ||
      step < 2 ||
      steps.length < 3 ||
      steps.slice(starts[0] === 0 ? 2 : 0).some((other) => other !== step)
    )
      return dataset;
    const isEvident = kind === 'transitions' || starts.slice(0, 4).join() === '0,1,5,10';
    const answers = [
      { label: 'The first ages of groups', mapping: { ages: 'starts' as const } },
      { label: 'Single years of age', mapping: { ages: 'labels' as const } },
    ];
    findings.ask({
      file: table.file,
      text: `Are the ages ${starts.slice(0, 4).join(', ')}... single years, or the first ages of groups?`,
      answers,
      required: !isEvident,
    });
    if (!isEvident) return dataset;
  }
  const lastEnd = kind === 'transitions' ? lastOf(starts) + step : Infinity;
  const widened = (group: AgeGroup): AgeGroup =>
    widthOf(group) > 1
      ? group
      : { start: group.start, end: starts[starts.indexOf(group.start) + 1] ?? lastEnd };
  const message = msg(
    'Each age is read as the first of a group that runs to the next. The last group is {group}.',
    { group: ageLabel(widened(lastOf(groups))) },
  );
  findings.note(table.file, warning('ages-as-starts', 'years', message));
  return regrouped(dataset, widened);
}

/** The groups that cover the most ages without overlap; among such choices, the most groups. */
function finestGroups(groups: readonly AgeGroup[]): AgeGroup[] {
  const chains: { groups: AgeGroup[]; score: number }[] = [];
  const best = (among: typeof chains): (typeof chains)[number] =>
    among.reduce((a, b) => (b.score > a.score ? b : a), { groups: [], score: 0 });
  for (const group of [...groups].sort(byAge)) {
    const before = best(chains.filter((chain) => lastOf(chain.groups).end <= group.start));
    const covered = Math.min(group.end, 2 * OLDEST_AGE) - group.start;
    chains.push({ groups: [...before.groups, group], score: before.score + 1000 * covered + 1 });
  }
  return best(chains).groups;
}

/** Series by series: leaves out the empty ones and overlapping groups, and finds where an open group begins. */
function bySeries(dataset: Dataset, { table, mapping }: MappedTable, findings: Findings): Dataset {
  const { codes, labels } = textOf(dataset, 'age');
  const open = labels.indexOf(OPEN_AGE);
  if (open < 0 && !mapping.skipEmpty && mapping.overlaps !== 'finest') return dataset;
  const groups = labels.map((label) => parseAgeLabel(label === OPEN_AGE ? '0+' : label));
  const hasValue = valueTest(dataset);
  const [keep, openLabels, dropped] = [
    new Uint8Array(dataset.length),
    new Map<number, string>(),
    new Set<string>(),
  ];
  const choices = new Map<string, AgeGroup[]>();
  for (const rows of groupsOf(dataset, SERIES_FIELDS)) {
    const filled = rows.filter(hasValue);
    if (filled.length === 0 && (mapping.skipEmpty || open >= 0)) continue;
    const present = unique(filled.map((row) => codes[row])).filter((code) => code >= 0 && code !== open);
    let chosen = present.map((code) => groups[code]);
    if (mapping.overlaps === 'finest')
      choices.set(present.join(), (chosen = choices.get(present.join()) ?? finestGroups(chosen)));
    const end = Math.max(0, ...chosen.map((group) => group.end));
    const opensAt = filled.some((row) => codes[row] === open) && open >= 0 && end > 0 ? end : Infinity;
    const fitsBetween = (group: AgeGroup): boolean =>
      group.start < opensAt &&
      (mapping.overlaps !== 'finest' ||
        !chosen.some((other) => other.start < group.end && group.start < other.end));
    const empty = unique(rows.map((row) => codes[row]))
      .filter((code) => code >= 0 && code !== open && !present.includes(code))
      .map((code) => groups[code])
      .filter(fitsBetween);
    const missing = mapping.overlaps === 'finest' ? finestGroups(empty) : empty;
    for (const row of rows) {
      const group = groups[codes[row]];
      if (codes[row] < 0 || chosen.includes(group)) keep[row] = 1;
      else if (codes[row] === open) {
        if (opensAt < Infinity) openLabels.set(row, `${opensAt}+`);
        keep[row] = Number(opensAt < Infinity);
      } else if (hasValue(row)) dropped.add(labels[codes[row]]);
      else keep[row] = Number(missing.includes(group));
    }
  }
  const message = msg('Age groups overlap. The narrowest are kept, and {groups} left out.', {
    groups: allOf([...dropped]),
  });
  if (dropped.size > 0) findings.note(table.file, note('ages-overlap', message));
  return takeRows(
    relabelRows(dataset, 'age', openLabels),
    positions(keep.length).filter((row) => keep[row] === 1),
  );
}

/** Settles the ages that can be read only in the light of the others. */
export function resolveAges(draft: Dataset, mapped: MappedTable, findings: Findings): Dataset {
  if (mapped.kind === 'covariate') return bySeries(draft, mapped, findings);
  const dataset = bySeries(
    withStarts(withoutSharedBounds(draft, mapped, findings), mapped, findings),
    mapped,
    findings,
  );
  return mapped.kind === 'expectancy'
    ? regrouped(dataset, ({ start }) => ({ start, end: start + 1 }))
    : dataset;
}
