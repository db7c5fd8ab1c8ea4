// Restores the program from the form in which it travels, part by part as it arrives.
// internal/hosting/pack writes that form, and describes it.

/** Reads bytes, and numbers in LEB128. */
class ByteReader {
  /** @param {Uint8Array} bytes */
  constructor(bytes) {
    this.bytes = bytes;
    this.at = 0;
  }

  number() {
    let value = 0;
    for (let scale = 1; ; scale *= 0x80) {
      const byte = this.bytes[this.at++];
      value += (byte & 0x7f) * scale;
      if (!(byte & 0x80)) return value;
    }
  }

  /** Reads a length, and that many bytes. */
  sized() {
    const length = this.number();
    this.at += length;
    return this.bytes.subarray(this.at - length, this.at);
  }
}

/** @param {ByteReader} part a section, after its name @returns {Uint8Array} */
function unpackPart(part) {
  const [asNumber, asDifference, asBytes] = [1, 2, 3];
  const output = new Uint8Array(part.number());
  const symbols = Array.from({ length: part.number() }, () => (
    { form: part.number(), stream: part.number(), prefix: part.sized(), previous: 0 }
  ));
  const streams = Array.from({ length: part.number() }, () => new ByteReader(part.sized()));
  const [codes] = streams;
  let end = 0;
  while (codes.at < codes.bytes.length) {
    const symbol = symbols[codes.bytes[codes.at++]];
    for (let k = 0; k < symbol.prefix.length; k++) output[end++] = symbol.prefix[k];
    const stream = streams[symbol.stream];
    if (symbol.form === asNumber) {
      let byte;
      do {
        byte = stream.bytes[stream.at++];
        output[end++] = byte;
      } while (byte & 0x80);
    } else if (symbol.form === asDifference) {
      const coded = stream.number();
      symbol.previous += coded % 2 === 0 ? coded / 2 : -(coded + 1) / 2;
      let rest = symbol.previous;
      for (; rest >= 0x80; rest >>>= 7) output[end++] = (rest & 0x7f) | 0x80;
      output[end++] = rest;
    } else if (symbol.form === asBytes) {
      const bytes = stream.sized();
      output.set(bytes, end);
      end += bytes.length;
    }
  }
  return output;
}

/** Takes a stream's bytes in pieces of any length. */
class StreamReader {
  /** @param {ReadableStream<Uint8Array>} stream */
  constructor(stream) {
    this.reader = stream.getReader();
    this.rest = new Uint8Array(0);
  }

  /** Waits for more bytes if none are in hand. @returns {Promise<boolean>} false at the end */
  async hasMore() {
    while (this.rest.length === 0) {
      const { value } = await this.reader.read();
      if (!value) return false;
      this.rest = value;
    }
    return true;
  }

  /** @param {number} length */
  async take(length) {
    const taken = new Uint8Array(length);
    for (let end = 0; end < length;) {
      if (!(await this.hasMore())) throw new Error("the program is cut short");
      const piece = this.rest.subarray(0, length - end);
      taken.set(piece, end);
      end += piece.length;
      this.rest = this.rest.subarray(piece.length);
    }
    return taken;
  }

  /** Takes the bytes of a number in LEB128. @returns {Promise<Uint8Array>} */
  async takeNumber() {
    const bytes = [];
    do bytes.push(...(await this.take(1)));
    while (bytes.at(-1) & 0x80);
    return Uint8Array.from(bytes);
  }
}

/** Yields the bytes of the module. A file that is not packed comes out as it is.
 * @param {ReadableStream<Uint8Array>} file @returns {AsyncGenerator<Uint8Array>} */
async function* unpackedPieces(file) {
  const [preambleLength, customSection] = [8, 0];
  const input = new StreamReader(file);
  const preamble = await input.take(preambleLength);
  for (let first = true; await input.hasMore(); first = false) {
    const kind = await input.take(1);
    const size = await input.takeNumber();
    const section = new ByteReader(await input.take(new ByteReader(size).number()));
    if (kind[0] === customSection && new TextDecoder().decode(section.sized()) === "part") {
      yield unpackPart(section);
      continue;
    }
    if (first) yield preamble;
    yield* [kind, size, section.bytes];
  }
}

/** @param {Response} file @returns {Response} the module, with the type that streaming compilation demands */
function unpacked(file) {
  const pieces = unpackedPieces(file.body);
  const module = new ReadableStream({
    async pull(controller) {
      const { value, done } = await pieces.next();
      if (done) controller.close();
      else controller.enqueue(value);
    },
  });
  return new Response(module, { headers: { "Content-Type": "application/wasm" } });
}
