// Undoes gzip in a browser without DecompressionStream: Safari before 16.4, and Firefox before 113.
// The formats are gzip (RFC 1952) and DEFLATE (RFC 1951). The page loads this as a module, and the service worker
// as a classic script.
(() => {
  const maxCodeLength = 15;
  const endOfBlock = 256;

  /** Reads bits, the lowest of each byte first. */
  class BitReader {
    /** @param {Uint8Array} bytes @param {number} offset */
    constructor(bytes, offset) {
      this.bytes = bytes;
      this.position = 8 * offset;
    }

    /** @param {number} count at most 16 */
    peek(count) {
      const at = this.position >> 3;
      // The trailer of eight bytes follows the data, so a whole file is never read past its end.
      if (at + 2 >= this.bytes.length) throw new Error("the compressed program is cut short");
      const word = this.bytes[at] | (this.bytes[at + 1] << 8) | (this.bytes[at + 2] << 16);
      return (word >> (this.position & 7)) & ((1 << count) - 1);
    }

    /** @param {number} count */
    take(count) {
      const bits = this.peek(count);
      this.position += count;
      return bits;
    }
  }

  /** A canonical Huffman code, as a table from the next bits of the input to the symbol that they begin with. */
  class Code {
    /** @param {number[]} lengths the length of each symbol's code, or 0 if it has none */
    constructor(lengths) {
      this.lengths = lengths;
      this.longest = Math.max(...lengths);
      this.symbols = new Int16Array(1 << this.longest).fill(-1);
      let code = 0;
      for (let length = 1; length <= maxCodeLength; length++) {
        lengths.forEach((own, symbol) => {
          if (own !== length) return;
          for (let bits = reversed(code, length); bits < this.symbols.length; bits += 1 << length) {
            this.symbols[bits] = symbol;
          }
          code++;
        });
        code *= 2;
      }
    }

    /** @param {BitReader} input */
    read(input) {
      const symbol = this.symbols[input.peek(this.longest)];
      if (symbol < 0) throw new Error("the compressed program is damaged");
      input.position += this.lengths[symbol];
      return symbol;
    }
  }

  /** A code is sent with its highest bit first. @param {number} code @param {number} length */
  function reversed(code, length) {
    let bits = 0;
    for (let k = 0; k < length; k++) bits = (bits << 1) | ((code >> k) & 1);
    return bits;
  }

  /** @param {number} value @param {number} count @returns {number[]} */
  const repeated = (value, count) => Array(count).fill(value);

  /** The codes for literals and lengths, and for distances (section 3.2.6). */
  function fixedCodes() {
    const lengths = [...repeated(8, 144), ...repeated(9, 112), ...repeated(7, 24), ...repeated(8, 8)];
    return [new Code(lengths), new Code(repeated(5, 30))];
  }

  /** Reads a block's own two codes (section 3.2.7). @param {BitReader} input */
  function readCodes(input) {
    const literalCount = 257 + input.take(5);
    const distanceCount = 1 + input.take(5);
    const order = [16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15];
    const lengthsOfLengths = repeated(0, order.length);
    for (const symbol of order.slice(0, 4 + input.take(4))) lengthsOfLengths[symbol] = input.take(3);
    const lengthCode = new Code(lengthsOfLengths);

    const lengths = [];
    while (lengths.length < literalCount + distanceCount) {
      const symbol = lengthCode.read(input);
      if (symbol <= maxCodeLength) lengths.push(symbol);
      else if (symbol === 16) lengths.push(...repeated(lengths.at(-1), 3 + input.take(2)));
      else if (symbol === 17) lengths.push(...repeated(0, 3 + input.take(3)));
      else lengths.push(...repeated(0, 11 + input.take(7)));
    }
    return [new Code(lengths.slice(0, literalCount)), new Code(lengths.slice(literalCount))];
  }

  /** After the first eight, each four symbols take one more extra bit (section 3.2.5).
   * @param {BitReader} input @param {number} k the symbol less 257 */
  function readLength(input, k) {
    if (k < 8) return 3 + k;
    if (k === 28) return 258;
    const extraBits = (k >> 2) - 1;
    return 3 + ((4 + (k & 3)) << extraBits) + input.take(extraBits);
  }

  /** After the first four, each two symbols take one more extra bit. @param {BitReader} input @param {number} k */
  function readDistance(input, k) {
    if (k < 4) return 1 + k;
    const extraBits = (k >> 1) - 1;
    return 1 + ((2 + (k & 1)) << extraBits) + input.take(extraBits);
  }

  /** Appends a compressed block to the output, and returns the new end.
   * @param {BitReader} input @param {Code[]} codes @param {Uint8Array} output @param {number} end */
  function inflateBlock(input, [literals, distances], output, end) {
    for (let symbol = literals.read(input); symbol !== endOfBlock; symbol = literals.read(input)) {
      if (symbol < endOfBlock) {
        output[end++] = symbol;
        continue;
      }
      const stop = end + readLength(input, symbol - endOfBlock - 1);
      const distance = readDistance(input, distances.read(input));
      for (; end < stop; end++) output[end] = output[end - distance];
    }
    return end;
  }

  /** Appends a block that is not compressed. @param {BitReader} input @param {Uint8Array} output @param {number} end */
  function copyBlock(input, output, end) {
    input.position = 8 * Math.ceil(input.position / 8);
    const stop = end + input.take(16);
    input.take(16); // the complement of the length
    for (; end < stop; end++) output[end] = input.take(8);
    return end;
  }

  /** Unpacks a file that the build wrote, whose header has no optional fields.
   * @param {Uint8Array} file @returns {Uint8Array} */
  globalThis.gunzip = (file) => {
    const headerLength = 10;
    const maxRatio = 1032; // of DEFLATE
    const size = new DataView(file.buffer, file.byteOffset).getUint32(file.length - 4, true);
    if (size > maxRatio * file.length) throw new Error("the compressed program is cut short");
    const input = new BitReader(file, headerLength);
    const output = new Uint8Array(size);
    const [stored, fixed] = [0, 1];
    let end = 0;
    let last = false;
    while (!last) {
      last = input.take(1) === 1;
      const kind = input.take(2);
      if (kind === stored) end = copyBlock(input, output, end);
      else end = inflateBlock(input, kind === fixed ? fixedCodes() : readCodes(input), output, end);
    }
    if (end !== size) throw new Error("the compressed program is damaged");
    return output;
  };
})();
