import type { Reliability } from '../report/report.ts';

export const PUBLISHABLE_FROM = 20;
export const RELIABLE_FROM = 50;

/** Eurostat's rule for a cell in which `answered` of `asked` people gave an answer. Both are unweighted. */
export function reliabilityOf(answered: number, asked: number): Reliability | undefined {
  const unanswered = asked - answered;
  if (answered < PUBLISHABLE_FROM || unanswered > asked / 2) return 'unpublishable';
  return answered < RELIABLE_FROM || unanswered > asked / 5 ? 'unreliable' : undefined;
}
