/** Writes one record, and refuses to run past its end or that of the packed bytes. */
class Expansion {
  readonly record: Uint8Array;
  filled = 0;
  private at = 0;
  private readonly packed: Uint8Array;

  constructor(packed: Uint8Array, width: number) {
    this.packed = packed;
    this.record = new Uint8Array(width);
  }

  get hasMore(): boolean {
    return this.at < this.packed.length;
  }

  next(): number {
    if (!this.hasMore) throw new RangeError();
    return this.packed[this.at++];
  }

  put(byte: number | undefined): void {
    if (byte === undefined || this.filled === this.record.length) throw new RangeError();
    this.record[this.filled++] = byte;
  }

  copy(count: number): void {
    for (let i = 0; i < count; i++) this.put(this.next());
  }

  fill(count: number, byte: number): void {
    for (let i = 0; i < count; i++) this.put(byte);
  }

  repeat(distance: number, count: number): void {
    for (let i = 0; i < count; i++) this.put(this.record[this.filled - distance]);
  }
}

/** "@", blank and zero have commands of their own. */
const FILLERS = [0x40, 0x20, 0];

/** COMPRESS=CHAR. A command is the upper half of a byte, and the lower half is part of its length. */
function runLengths(out: Expansion): void {
  while (out.hasMore) {
    const byte = out.next();
    const [command, low] = [byte >> 4, byte & 15];
    if (command <= 1) out.copy(64 + 4096 * command + 256 * low + out.next());
    else if (command === 2) out.copy(96 + low);
    else if (command === 3) throw new RangeError();
    else if (command === 4) out.fill(18 + 256 * low + out.next(), out.next());
    else if (command <= 7) out.fill(17 + 256 * low + out.next(), FILLERS[command - 5]);
    else if (command <= 11) out.copy(1 + 16 * (command - 8) + low);
    else if (command === 12) out.fill(3 + low, out.next());
    else out.fill(2 + low, FILLERS[command - 13]);
  }
}

/** COMPRESS=BINARY, which is Ross's. Sixteen bits tell which of the next items are commands, and which plain bytes. */
function ross(out: Expansion): void {
  while (out.hasMore) {
    const commands = (out.next() << 8) | out.next();
    for (let bit = 0x8000; bit > 0 && out.hasMore; bit >>= 1) {
      const byte = out.next();
      const [command, low] = [byte >> 4, byte & 15];
      if (!(commands & bit)) out.put(byte);
      else if (command === 0) out.fill(3 + low, out.next());
      else if (command === 1) out.fill(19 + low + 16 * out.next(), out.next());
      else out.repeat(3 + low + 16 * out.next(), command === 2 ? 16 + out.next() : command);
    }
  }
}

/** A compressed record at its full width. Bytes that give any other width are a RangeError. */
export function expandedRecord(packed: Uint8Array, width: number, isBinary: boolean): Uint8Array {
  const out = new Expansion(packed, width);
  (isBinary ? ross : runLengths)(out);
  if (out.filled < width) throw new RangeError();
  return out.record;
}
