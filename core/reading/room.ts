/** Windows counts memory that is only set aside, and a filter may leave few of the expected rows. */
const MOST_AHEAD = 1 << 21;

/** The length to begin with, for a column of about so many rows. Growing it later copies it. */
export function roomFor(expectedRows: number): number {
  return Math.min(MOST_AHEAD, 1024 + Math.ceil(1.1 * expectedRows || 0));
}
