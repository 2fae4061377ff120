/** The decoder within unbzip2-stream, whose own entry point needs Node's streams. */
declare module 'unbzip2-stream/lib/bzip2.js' {
  type Bits = (count: number) => number;
  const bzip2: {
    /** The block size, in 100,000 bytes. */
    header(bits: Bits): number;
    /** Writes one block, and gives the stream's checksum so far, or null at its end. */
    decompress(
      bits: Bits,
      write: (byte: number) => void,
      work: Int32Array,
      size: number,
      checksum: number,
    ): number | null;
  };
  export default bzip2;
}
