import type { Analysis } from '../../core/analyses/definition.ts';
import { ROLE_KINDS, type InputNeed, type Role } from '../../core/series/context.ts';
import { lastOf } from '../../core/basics/collections.ts';
import { parsePeriod } from '../../core/basics/keys.ts';
import { listOf } from '../../core/basics/text.ts';
import type { Boundary } from '../../core/dataset/boundaries.ts';
import { matchBoundaries } from '../../core/report/maps/matching.ts';
import type { DatasetSummary } from '../state/types.ts';

/** A dataset in one of an analysis's roles. */
export interface Input {
  role: Role;
  dataset: DatasetSummary;
  /** Its need's `isReference`. */
  isReference?: boolean;
}

/** An analysis that can do without these is still better with them. */
const WANTED_ROLES: Role[] = ['mortality', 'prevalence', 'survey', 'life', 'causes'];

function holds({ columns }: DatasetSummary, ...names: string[]): boolean {
  return names.some((name) => columns.includes(name));
}

/** Whether the dataset is of the role's kind, and also holds what the need is for. */
function serves({ role, dataset }: Input, need: InputNeed): boolean {
  if (dataset.kind !== ROLE_KINDS[role]) return false;
  if (role === 'life' || role === 'healthy')
    return dataset.coverage.measures.includes(role === 'life' ? 'le' : 'hale');
  if (role === 'causes') return holds(dataset, 'deathShare', 'deaths', 'attributed');
  if (role === 'projection') return holds(dataset, 'exposure', 'stockStart', 'stockEnd');
  if (role === 'survey')
    return !(need.isPanel || need.roles.includes('transitions')) || holds(dataset, 'person');
  return dataset.kind !== 'mortality' || holds(dataset, 'deaths', 'mx', 'qx', 'lx', 'Lx');
}

/** Whether the input makes a need superfluous. Of surveys, only a panel tells of deaths and transitions. */
function standsIn({ role, dataset }: Input, need: InputNeed): boolean {
  return (need.unless ?? []).includes(role) && (role !== 'survey' || holds(dataset, 'person'));
}

function reachOf({ dataset }: Input): number {
  return parsePeriod(lastOf(dataset.coverage.years)).last;
}

/** The datasets that could meet a need, in the order of its roles. Of projections, the one that reaches furthest is first. */
export function candidatesFor(need: InputNeed, datasets: DatasetSummary[]): Input[] {
  return need.roles
    .flatMap((role) => datasets.map((dataset) => ({ role, dataset })))
    .filter((input) => serves(input, need))
    .sort((a, b) => (a.role === 'projection' ? reachOf(b) - reachOf(a) : 0));
}

/** "data on mortality and health". */
export function describeNeeds(needs: InputNeed[]): string {
  const subjects = needs.map(
    ({ label, roles }) => label.toLowerCase() + (roles.includes('transitions') ? ' (or a panel survey)' : ''),
  );
  return `data on ${listOf(subjects)}`;
}

/** The required needs that these inputs neither meet nor stand in for. */
export function needsLeftBy(analysis: Analysis, inputs: Input[]): InputNeed[] {
  return analysis.inputs.filter(
    (need) =>
      !need.optional && !inputs.some((input) => need.roles.includes(input.role) || standsIn(input, need)),
  );
}

export function unmetNeeds(analysis: Analysis, datasets: DatasetSummary[]): InputNeed[] {
  return needsLeftBy(
    analysis,
    analysis.inputs.flatMap((need) => candidatesFor(need, datasets)),
  );
}

function sharePopulation(a: Input, b: Input): boolean {
  return a.dataset.coverage.populations.some((name) => b.dataset.coverage.populations.includes(name));
}

/** Whether boundaries, by their labels, seem to be those of most of the input's populations. */
function outlines({ dataset }: Input, other: Input): boolean {
  const { populations } = other.dataset.coverage;
  const boundaries = dataset.coverage.populations.map((population): Boundary => {
    const [id, ...name] = population.split(' ');
    return {
      population,
      codes: [
        ['id', id],
        ['name', name.join(' ')],
      ],
      polygons: [],
    };
  });
  const matched = new Set(matchBoundaries(boundaries, populations).owners.filter(Boolean)).size;
  return matched > 1 && matched >= populations.length / 2;
}

/** Causes that start later than the other data would take the earlier years out of a comparison unasked. */
function reachesBack(input: Input, others: Input[]): boolean {
  const startOf = ({ dataset }: Input): number => parsePeriod(dataset.coverage.years[0]).first;
  return others.length === 0 || startOf(input) <= Math.max(...others.map(startOf));
}

/** Inputs with which the analysis can run, and which share a population if any do. */
export function suggestInputs(analysis: Analysis, datasets: DatasetSummary[]): Input[] {
  const lacking = analysis.inputs.filter((need) => candidatesFor(need, datasets).length === 0);
  const chosen: Input[] = [];
  for (const need of analysis.inputs) {
    const candidates = candidatesFor(need, datasets);
    const standIns = candidates.filter((input) => lacking.some((other) => standsIn(input, other)));
    const offered = standIns.length > 0 ? standIns : candidates;
    const matching = offered.filter((input) => chosen.every((other) => sharePopulation(input, other)));
    const isNeeded = !need.optional || standIns.length > 0;
    const best = isNeeded
      ? (matching[0] ?? offered[0])
      : need.roles.includes('boundaries')
        ? candidates.find((input) => chosen.length > 0 && outlines(input, chosen[0]))
        : matching.find(
            (input) =>
              WANTED_ROLES.includes(input.role) && (input.role !== 'causes' || reachesBack(input, chosen)),
          );
    if (best) chosen.push(best);
  }
  return chosen;
}

/** The needs that the wizard asks about. One or two populations make no map. */
export function offeredNeeds(analysis: Analysis, inputs: Input[], populations: string[]): InputNeed[] {
  const canMap = populations.length > 2 || inputs.some(({ role }) => role === 'boundaries');
  return analysis.inputs.filter(({ roles }) => canMap || !roles.includes('boundaries'));
}
