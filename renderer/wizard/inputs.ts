import { ROLE_KINDS, type Analysis, type InputNeed, type Role } from '../../core/analyses/definition.ts';
import { isRequired } from '../../core/analyses/run.ts';
import { unique } from '../../core/collections.ts';
import { KIND_LABELS } from '../../core/data/kinds.ts';
import type { DatasetSummary } from '../state/types.ts';

/** A dataset in one of an analysis's roles. */
export interface Input {
  role: Role;
  dataset: DatasetSummary;
}

/** Whether a dataset of the right kind also holds what the role is for. */
function serves(dataset: DatasetSummary, role: Role): boolean {
  if (dataset.kind !== ROLE_KINDS[role]) return false;
  if (role === 'life' || role === 'healthy')
    return dataset.coverage.measures.includes(role === 'life' ? 'le' : 'hale');
  const holds = (...names: string[]): boolean => names.some((name) => dataset.columns.includes(name));
  if (role === 'projection') return holds('exposure', 'stockStart', 'stockEnd');
  return dataset.kind !== 'mortality' || holds('deaths', 'mx', 'qx', 'lx', 'Lx');
}

/** The datasets that could meet a need, in the order of its roles. */
export function candidatesFor(need: InputNeed, datasets: DatasetSummary[]): Input[] {
  return need.roles.flatMap((role) =>
    datasets.filter((dataset) => serves(dataset, role)).map((dataset) => ({ role, dataset })),
  );
}

/** "health data (health by age or survey microdata)". */
export function describeNeed(need: InputNeed): string {
  const label = need.label.toLowerCase();
  const kinds = unique(need.roles.map((role) => KIND_LABELS[ROLE_KINDS[role]].toLowerCase())).join(' or ');
  return kinds.includes(label) ? `data on ${kinds}` : `${label} (${kinds})`;
}

export function unmetNeeds(analysis: Analysis, datasets: DatasetSummary[]): InputNeed[] {
  const roles = analysis.inputs.flatMap((need) => candidatesFor(need, datasets).map(({ role }) => role));
  return analysis.inputs.filter(
    (need) => isRequired(need, roles) && candidatesFor(need, datasets).length === 0,
  );
}

/** A dataset for each required need or its stand-in, and for health: if it can be, one that shares a population with the others. */
export function suggestInputs(analysis: Analysis, datasets: DatasetSummary[]): Input[] {
  const chosen: Input[] = [];
  const standIns = analysis.inputs.flatMap((need) =>
    candidatesFor(need, datasets).length > 0 ? [] : (need.unless ?? []),
  );
  for (const need of analysis.inputs) {
    if (need.optional && !need.roles.some((role) => role === 'prevalence' || standIns.includes(role)))
      continue;
    const candidates = candidatesFor(need, datasets);
    const matching = candidates.find(({ dataset }) =>
      chosen.every((other) =>
        other.dataset.coverage.populations.some((name) => dataset.coverage.populations.includes(name)),
      ),
    );
    if (candidates.length > 0) chosen.push(matching ?? candidates[0]);
  }
  return chosen;
}
