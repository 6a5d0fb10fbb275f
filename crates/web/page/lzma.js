// Unpacks the engine. Browsers unpack only gzip, in which the page would be a third larger.
//
// LZMA codes each bit by a chance that adapts as it goes. The bits spell literals, and matches: a
// length, and a distance back into what has been unpacked. Only the page's own engine comes here.

/** Where each family of chances begins. The first six are indexed by the state, below 12. */
const [IS_MATCH, IS_REPEAT, IS_LONG, NOT_LATEST, NOT_SECOND, NOT_THIRD] = [0, 12, 24, 36, 48, 60];
const [SLOTS, NEAR, ALIGN, LENGTH, REPEAT_LENGTH, LITERALS] = [72, 328, 456, 472, 752, 1032];

/** The header's first byte: 3 bits of context for a literal, and none for its position. */
const PROPERTIES = 3;
const HEADER_BYTES = 13;

/** Reads bits from a range-coded stream. Its numbers are unsigned, but kept in signed integers. */
class Bits {
  #chances = new Uint16Array(LITERALS + 8 * 768).fill(1024);
  /** The range, and the code within it. As fields they would be boxed, which is far slower. */
  #numbers = Int32Array.of(-1, 0);
  #at = HEADER_BYTES + 5;
  #bytes;

  /** @param {Uint8Array} bytes */
  constructor(bytes) {
    this.#bytes = bytes;
    this.#numbers[1] = new DataView(bytes.buffer, bytes.byteOffset).getInt32(HEADER_BYTES + 1);
  }

  /**
   * Splits the range at `bound`, and keeps the part that has the code: 0 is the lower.
   * @param {number} bound
   * @param {number} above how much lies above it
   */
  #split(bound, above) {
    const before = this.#numbers[1] ?? 0;
    // By masks, since a branch on this bit would be mispredicted all the time.
    const bit = +(before >>> 0 >= bound >>> 0);
    const range = bound ^ ((bound ^ above) & -bit);
    const code = (before - (bound & -bit)) | 0;
    const isNarrow = range >>> 24 === 0;
    this.#numbers[0] = isNarrow ? range << 8 : range;
    this.#numbers[1] = isNarrow ? (code << 8) | (this.#bytes[this.#at++] ?? 0) : code;
    return bit;
  }

  /** @param {number} index of its chance */
  one(index) {
    const range = this.#numbers[0] ?? 0;
    const chance = this.#chances[index] ?? 0;
    const bound = Math.imul(range >>> 11, chance);
    const bit = this.#split(bound, (range - bound) | 0);
    this.#chances[index] = chance + (((2048 - chance) >> 5) & (bit - 1)) - ((chance >> 5) & -bit);
    return bit;
  }

  /** A number whose bits are as likely to be 0 as 1. @param {number} count */
  even(count) {
    let value = 0;
    for (let left = count; left > 0; left--) {
      const half = (this.#numbers[0] ?? 0) >>> 1;
      value = (value << 1) | this.#split(half, half);
    }
    return value;
  }

  /**
   * A number whose highest bit comes first. Each bit's chance depends on those before it.
   * @param {number} family
   * @param {number} count
   */
  falling(family, count) {
    let node = 1;
    while (node >> count === 0) node = (node << 1) | this.one(family + node);
    return node - (1 << count);
  }

  /**
   * The same with the lowest bit first.
   * @param {number} family
   * @param {number} count
   */
  rising(family, count) {
    let value = 0;
    for (let place = 0, node = 1; place < count; place++) {
      node = (node << 1) | this.one(family + node);
      value |= (node & 1) << place;
    }
    return value;
  }

  /**
   * The literal after a match. It has other chances for as long as it agrees with `expected`.
   * @param {number} family
   * @param {number} expected
   */
  literalUnlike(family, expected) {
    let node = 1;
    for (let place = 7, agrees = true; place >= 0; place--) {
      const hint = (expected >> place) & 1;
      node = (node << 1) | this.one(family + node + (agrees ? (1 + hint) << 8 : 0));
      agrees &&= (node & 1) === hint;
    }
    return node & 255;
  }

  /** @param {number} family */
  length(family) {
    if (!this.one(family)) return 2 + this.falling(family + 2, 3);
    if (!this.one(family + 1)) return 10 + this.falling(family + 10, 3);
    return 18 + this.falling(family + 18, 8);
  }

  /** @param {number} length of the match */
  distance(length) {
    const slot = this.falling(SLOTS + 64 * Math.min(length - 2, 3), 6);
    if (slot < 4) return 1 + slot;
    const count = (slot >> 1) - 1;
    const least = (2 | (slot & 1)) << count;
    if (slot < 14) return 1 + least + this.rising(NEAR + least - slot, count);
    return 1 + least + (this.even(count - 4) << 4) + this.rising(ALIGN, 4);
  }
}

/** @param {Uint8Array} packed in the format of `.lzma` files, with its length in the header */
export function unpackLzma(packed) {
  if (packed[0] !== PROPERTIES) throw new Error("the page's engine is damaged");
  const bytes = new Uint8Array(new DataView(packed.buffer, packed.byteOffset).getUint32(5, true));
  const bits = new Bits(packed);
  // The state tells what came last: below 7, a literal. The distances are the latest four.
  let [state, latest, second, third, fourth] = [0, 1, 1, 1, 1];
  for (let at = 0; at < bytes.length; ) {
    if (!bits.one(IS_MATCH + state)) {
      const family = LITERALS + 768 * (at === 0 ? 0 : (bytes[at - 1] ?? 0) >> 5);
      bytes[at] =
        state < 7 ? bits.falling(family, 8) : bits.literalUnlike(family, bytes[at - latest] ?? 0);
      at++;
      state = state < 4 ? 0 : state - (state < 10 ? 3 : 6);
      continue;
    }
    let length = 1;
    if (!bits.one(IS_REPEAT + state)) {
      length = bits.length(LENGTH);
      [latest, second, third, fourth] = [bits.distance(length), latest, second, third];
      state = state < 7 ? 7 : 10;
    } else {
      const isLatest = !bits.one(NOT_LATEST + state);
      const isOneByte = isLatest && !bits.one(IS_LONG + state);
      if (isLatest) {
        // The distances stay as they are.
      } else if (!bits.one(NOT_SECOND + state)) [latest, second] = [second, latest];
      else if (!bits.one(NOT_THIRD + state)) [latest, second, third] = [third, latest, second];
      else [latest, second, third, fourth] = [fourth, latest, second, third];
      if (!isOneByte) length = bits.length(REPEAT_LENGTH);
      state = state >= 7 ? 11 : isOneByte ? 9 : 8;
    }
    for (const end = at + length; at < end; at++) bytes[at] = bytes[at - latest] ?? 0;
  }
  return bytes;
}
