const [TAB, LF, CR, SPACE, QUOTE] = [9, 10, 13, 32, 34];

/** Splits delimited text into rows as it arrives. A space as delimiter stands for any run of blanks. */
export class RowSplitter {
  /** The text of a row that is not yet complete. */
  pending = '';
  private readonly delimiter: number;

  constructor(delimiter: string) {
    this.delimiter = delimiter.charCodeAt(0);
  }

  /** The rows that `chunk` completes, up to `most`. After the last chunk, only an unclosed quotation stays pending. */
  push(chunk: string, isLast = false, most = Infinity): string[][] {
    let text = this.pending + chunk;
    if (isLast && text !== '' && !text.endsWith('\n')) text += '\n';
    const rows: string[][] = [];
    let at = 0;
    while (at < text.length && rows.length < most) {
      const row: string[] = [];
      const next = this.readRow(text, at, row);
      if (next < 0) break;
      rows.push(row);
      at = next;
    }
    this.pending = text.slice(at);
    return rows;
  }

  /** Fills `row`, and returns where the next one starts, or −1 if the text ends first. */
  private readRow(text: string, from: number, row: string[]): number {
    const { delimiter } = this;
    const blanks = delimiter === SPACE;
    const alternative = blanks ? TAB : delimiter;
    const { length } = text;
    for (let at = from; at < length; at++) {
      let code = text.charCodeAt(at);
      while ((code === SPACE || (blanks && code === TAB)) && at + 1 < length) code = text.charCodeAt(++at);
      let quotation: string | undefined;
      if (code === QUOTE) {
        let close = text.indexOf('"', at + 1);
        while (close >= 0 && text[close + 1] === '"') close = text.indexOf('"', close + 2);
        if (close < 0) return -1;
        quotation = text.slice(at + 1, close).replaceAll('""', '"');
        at = close + 1;
      }
      const start = at;
      for (; at < length; at++) {
        code = text.charCodeAt(at);
        if (code === delimiter || code === LF || code === CR || code === alternative) break;
      }
      if (at === length) return -1;
      if (quotation !== undefined) row.push(quotation + text.slice(start, at));
      else if (at > start || !blanks) row.push(text.slice(start, at));
      if (code === LF) return at + 1;
      if (code === CR) return at + 1 === length ? -1 : at + (text.charCodeAt(at + 1) === LF ? 2 : 1);
    }
    return -1;
  }
}
