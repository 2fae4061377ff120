import type { Consequences } from '../../project/jobs/consequences.ts';

/** A change that loses data or corrections waits for a deliberate yes. */
export function needsConsent({ removes, overwrites }: Consequences): boolean {
  return removes.length + overwrites.length > 0;
}
