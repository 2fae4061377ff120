const [LF, CR, SPACE, QUOTE] = [10, 13, 32, 34];

/**
 * Finds the cells of regular delimited rows without making a string of each, which is most of the cost of a
 * large survey. It gives up on anything unusual, and the general splitter then reads that stretch.
 */
export class PlainRows {
  /** The start and end of each cell in the text, row by row. */
  bounds = new Int32Array(0);
  rows = 0;
  /** Where the whole rows end. */
  end = 0;
  private readonly delimiter: number;
  private readonly width: number;

  constructor(delimiter: string, width: number) {
    this.delimiter = delimiter.charCodeAt(0);
    this.width = width;
  }

  /** Whether every whole row of the text is regular. */
  find(text: string): boolean {
    this.end = text.lastIndexOf('\n') + 1;
    if (this.bounds.length < 2 * (this.end + this.width))
      this.bounds = new Int32Array(4 * (this.end + this.width));
    this.rows = 0;
    for (let at = 0; at < this.end; this.rows++) {
      at = this.findRow(text, at, 2 * this.rows * this.width);
      if (at < 0) return false;
    }
    return this.rows > 0;
  }

  /** Gives the start of the next row, or −1 unless this one has every cell and a value beyond the first. */
  private findRow(text: string, from: number, slot: number): number {
    const { bounds, delimiter, width, end: limit } = this;
    let at = from;
    let hasValue = false;
    for (let cell = 0; cell < width; cell++, at++) {
      let code = text.charCodeAt(at);
      while (code === SPACE) code = text.charCodeAt(++at);
      let start = at;
      let end: number;
      if (code === QUOTE) {
        end = text.indexOf('"', ++start);
        if (end < 0 || end >= limit) return -1;
        code = text.charCodeAt((at = end + 1));
      } else {
        while (code !== delimiter && code !== LF && code !== CR) code = text.charCodeAt(++at);
        end = at;
      }
      if (code === CR && cell === width - 1) code = text.charCodeAt(++at);
      if (code !== (cell === width - 1 ? LF : delimiter)) return -1;
      bounds[slot + 2 * cell] = start;
      bounds[slot + 2 * cell + 1] = end;
      hasValue ||= cell > 0 && end > start;
    }
    return hasValue ? at : -1;
  }
}
