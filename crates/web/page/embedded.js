// How the engine and the scripts are held in the page: in gzip, and then as text with 13 bits in
// each pair of characters. That is 8% shorter than base64.

/** The digits are the 91 characters from `#` to `~` but for `<`, which could end the element. */
const [BASE, FIRST, SKIPPED] = [91, 35, 60];
const BITS = 13;

/** @type {(digit: number) => number} */
const codeOf = (digit) => digit + FIRST + Number(digit + FIRST >= SKIPPED);

/** @type {(code: number) => number} */
const digitOf = (code) => code - FIRST - Number(code > SKIPPED);

/** The number of bytes, a space, and the pairs. @param {Uint8Array} bytes */
export function toText(bytes) {
  const codes = [];
  for (let bit = 0; bit < 8 * bytes.length; bit += BITS) {
    const [low = 0, middle = 0, high = 0] = bytes.subarray(bit >> 3, (bit >> 3) + 3);
    const value = ((low | (middle << 8) | (high << 16)) >> (bit & 7)) % (1 << BITS);
    codes.push(codeOf(value % BASE), codeOf(Math.floor(value / BASE)));
  }
  return `${bytes.length} ${new TextDecoder().decode(new Uint8Array(codes))}`;
}

/** @param {string} text */
export function fromText(text) {
  const bytes = new Uint8Array(Number.parseInt(text, 10));
  let waiting = 0;
  let bits = 0;
  for (let at = text.indexOf(" ") + 1, filled = 0; filled < bytes.length; at += 2) {
    waiting |= (digitOf(text.charCodeAt(at)) + BASE * digitOf(text.charCodeAt(at + 1))) << bits;
    for (bits += BITS; bits >= 8; bits -= 8, waiting >>= 8) bytes[filled++] = waiting;
  }
  return bytes;
}

/**
 * What an element of the page holds, as the browser unpacks it.
 * @param {string} id
 * @param {string} type
 */
export function embedded(id, type) {
  const packed = new Blob([fromText(document.getElementById(id)?.textContent ?? "")]).stream();
  const bytes = packed.pipeThrough(new DecompressionStream("gzip"));
  return new Response(bytes, { headers: { "Content-Type": type } });
}
