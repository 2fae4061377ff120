import { damaged } from '../../../dataset/limits.ts';
import { viewOf } from './byte-stream.ts';
import type { Decode } from './field-text.ts';
import type { Value } from './frame.ts';

/** What is kept of an R object. Of code and environments nothing is: they are only stepped over. */
export interface RObject {
  /** The elements of a logical, numeric or character vector. */
  vector?: { length: number; at(index: number): Value };
  /** Of a vector of doubles, the same bytes as 64-bit integers. */
  integer64?: (index: number) => number;
  /** The elements of a list, with their tags if it is a pairlist. */
  items?: RObject[];
  tags?: string[];
  /** The name of a symbol. */
  symbol?: string;
  attributes?: Map<string, RObject>;
}

// The types and flags are those of "R Internals", sections 1.1.1 and 1.8.
const [SYMBOL, PAIRLIST, ENVIRONMENT, STRING, LOGICAL, INTEGER, DOUBLE, COMPLEX] = [
  1, 2, 4, 9, 10, 13, 14, 15,
];
const [CHARACTER, LIST, EXPRESSION, BYTECODE, POINTER, WEAK, RAW, S4] = [16, 19, 20, 21, 22, 23, 24, 25];
const [ALTERNATIVE, SHARED_USE, SHARED_CELL, REFERENCE] = [238, 243, 244, 255];
/** Pairlists, closures, promises, calls and dots. */
const CELLS = [PAIRLIST, 3, 5, 6, 17];
const PRIMITIVES = [7, 8];
/** NULL and the other objects of which there is only one. */
const SINGLETONS = [241, 242, 250, 251, 252, 253, 254];
/** Persistent objects, packages and namespaces. */
const BY_NAME = [247, 248, 249];
/** Within byte code: pairlists and calls, and the same with attributes. */
const [CODE_CELLS, CODE_CELLS_WITH_ATTRIBUTES] = [
  [PAIRLIST, 6],
  [239, 240],
];
const [HAS_ATTRIBUTES, HAS_TAG, IS_LATIN_1] = [1 << 9, 1 << 10, 1 << 14];
const NA_INTEGER = -(2 ** 31);
const MOST_DEPTH = 1000;
const NOTHING: RObject = Object.freeze({});

export interface RText {
  native: Decode;
  latin1: Decode;
}

/** Reads R's binary serialisation, versions 2 and 3. A read past the end is a RangeError. */
export class RReader {
  at = 0;
  private depth = 0;
  private readonly references: RObject[] = [];
  private readonly name: string;
  private readonly bytes: Uint8Array;
  private readonly view: DataView;
  private readonly littleEndian: boolean;
  private readonly text: RText;

  constructor(name: string, bytes: Uint8Array, littleEndian: boolean, text: RText) {
    [this.name, this.bytes, this.view] = [name, bytes, viewOf(bytes)];
    [this.littleEndian, this.text] = [littleEndian, text];
  }

  /** Steps over some bytes, and gives where they start. */
  private skip(count: number): number {
    if (!(count >= 0 && this.at + count <= this.bytes.length)) throw new RangeError();
    return (this.at += count) - count;
  }

  private integer(): number {
    return this.view.getInt32(this.skip(4), this.littleEndian);
  }

  /** The length of a vector, whose every element takes a byte or more. */
  private length(): number {
    const length = this.integer();
    if (length < 0 || length > this.bytes.length - this.at) throw new RangeError();
    return length;
  }

  private nested<T>(read: () => T): T {
    if (++this.depth > MOST_DEPTH) throw damaged(this.name, 'its objects are nested too deeply');
    const result = read();
    this.depth--;
    return result;
  }

  private remembered(object: RObject): RObject {
    this.references.push(object);
    return object;
  }

  private stringAt(at: number): string {
    const [flags, length] = [at, at + 4].map((place) => this.view.getInt32(place, this.littleEndian));
    const bytes = this.bytes.subarray(at + 8, at + 8 + Math.max(0, length));
    return flags & IS_LATIN_1 ? this.text.latin1(bytes) : this.text.native(bytes);
  }

  private strings(length: number): NonNullable<RObject['vector']> {
    if (8 * length > this.bytes.length) throw new RangeError();
    const starts = new Int32Array(length);
    for (let i = 0; i < length; i++) {
      starts[i] = this.at;
      if ((this.integer() & 0xff) !== STRING) throw damaged(this.name, 'a text is not where it belongs');
      this.skip(Math.max(0, this.integer()));
    }
    return { length, at: (index) => this.stringAt(starts[index]) };
  }

  private numbers(type: number): RObject {
    const { view, littleEndian } = this;
    const length = this.length();
    const start = this.skip(length * (type === DOUBLE ? 8 : 4));
    if (type === DOUBLE) {
      return {
        vector: { length, at: (index) => view.getFloat64(start + 8 * index, littleEndian) },
        integer64: (index) => Number(view.getBigInt64(start + 8 * index, littleEndian)),
      };
    }
    const at = (index: number): Value => {
      const value = view.getInt32(start + 4 * index, littleEndian);
      return value === NA_INTEGER ? NaN : type === INTEGER ? value : value ? 'TRUE' : 'FALSE';
    };
    return { vector: { length, at } };
  }

  private cells(first: number): RObject {
    const list = { items: [] as RObject[], tags: [] as string[] };
    let flags = first;
    for (; CELLS.includes(flags & 0xff); flags = this.integer()) {
      if (flags & HAS_ATTRIBUTES) this.object();
      list.tags.push(flags & HAS_TAG ? (this.object().symbol ?? '') : '');
      list.items.push(this.object());
    }
    // A compact vector's state may be a pair, which ends in an object and not in NULL.
    this.object(flags);
    return (first & 0xff) === PAIRLIST ? list : NOTHING;
  }

  private attributes(): Map<string, RObject> {
    const { items = [], tags = [] } = this.object();
    return new Map(tags.map((tag, i) => [tag, items[i]]));
  }

  /** R 3.5 and later store 1:n, numbers turned to text, and sorted vectors in forms of their own. */
  private alternative(): RObject {
    const [kind = '', state] = [this.object().items?.[0]?.symbol, this.object()];
    const [attributes, inner] = [this.attributes(), state.items?.[0]];
    if (kind.startsWith('wrap_')) return { ...inner, attributes };
    const source = inner?.vector;
    if (kind === 'deferred_string' && source) {
      const at = (index: number): string => String(source.at(index)).replace(/^NaN$/, '');
      return { vector: { length: source.length, at }, attributes };
    }
    const { vector } = state;
    if (!kind.startsWith('compact_') || vector?.length !== 3) return { attributes };
    const [length, first, step] = [0, 1, 2].map((index) => Number(vector.at(index)));
    if (!Number.isInteger(length) || length < 0) throw new RangeError();
    return { vector: { length, at: (index) => first + step * index }, attributes };
  }

  private skipCodeCells(first: number): void {
    for (let type = first; type !== SHARED_USE; type = this.integer()) {
      if (type === SHARED_CELL) [, type] = [this.integer(), this.integer()];
      if (CODE_CELLS_WITH_ATTRIBUTES.includes(type)) this.object();
      else if (!CODE_CELLS.includes(type)) return void this.object();
      this.object();
      this.nested(() => this.skipCodeCells(this.integer()));
    }
    this.integer();
  }

  private skipCode(): void {
    this.object();
    for (let left = this.length(); left > 0; left--) {
      const type = this.integer();
      this.nested(() => (type === BYTECODE ? this.skipCode() : this.skipCodeCells(type)));
    }
  }

  /** An object that may be followed by attributes. */
  private body(type: number): RObject {
    if (type === LOGICAL || type === INTEGER || type === DOUBLE) return this.numbers(type);
    if (type === CHARACTER) return { vector: this.strings(this.length()) };
    if (type === LIST || type === EXPRESSION) {
      const items: RObject[] = [];
      for (let left = this.length(); left > 0; left--) items.push(this.object());
      return type === LIST ? { items } : {};
    }
    if (type === POINTER || type === WEAK) this.remembered(NOTHING);
    if (type === POINTER) for (let part = 0; part < 2; part++) this.object();
    else if (type === BYTECODE) {
      this.integer();
      this.skipCode();
    } else if (type === RAW || type === COMPLEX || type === STRING || PRIMITIVES.includes(type))
      this.skip(Math.max(0, this.integer()) * (type === COMPLEX ? 16 : 1));
    else if (type !== S4 && type !== WEAK) throw damaged(this.name, 'it holds an object of an unknown type');
    return {};
  }

  object(flags = this.integer()): RObject {
    const type = flags & 0xff;
    if (SINGLETONS.includes(type)) return NOTHING;
    if (type === REFERENCE) return this.references[(flags >>> 8 || this.integer()) - 1] ?? NOTHING;
    if (type === SYMBOL) return this.remembered({ symbol: String(this.strings(1).at(0)) });
    return this.nested(() => {
      if (CELLS.includes(type)) return this.cells(flags);
      if (type === ALTERNATIVE) return this.alternative();
      if (type !== ENVIRONMENT && !BY_NAME.includes(type))
        return { ...this.body(type), ...(flags & HAS_ATTRIBUTES && { attributes: this.attributes() }) };
      this.integer();
      this.remembered(NOTHING);
      if (type === ENVIRONMENT) for (let part = 0; part < 4; part++) this.object();
      else this.strings(this.length());
      return NOTHING;
    });
  }
}
