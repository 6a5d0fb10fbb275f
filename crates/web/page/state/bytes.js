// Bytes as text, and packed.

/** @typedef {Uint8Array<ArrayBuffer>} Bytes */

/** @param {string} text */
export const utf8 = (text) => new TextEncoder().encode(text);

/** @type {(a: Bytes, b: Bytes) => boolean} */
export const areSameBytes = (a, b) =>
  a === b || (a.length === b.length && a.every((byte, at) => byte === b[at]));

/**
 * Reads either alphabet of base64, and throws on anything else.
 * @param {string} text
 * @returns {Bytes}
 */
export function fromBase64(text) {
  const binary = atob(text.replaceAll("-", "+").replaceAll("_", "/"));
  const bytes = new Uint8Array(binary.length);
  for (let at = 0; at < binary.length; at++) bytes[at] = binary.charCodeAt(at);
  return bytes;
}

/**
 * In the alphabet that needs no escapes in a link.
 * @param {Bytes} bytes
 */
export function toBase64(bytes) {
  let binary = "";
  for (let at = 0; at < bytes.length; at += 8192) {
    binary += String.fromCharCode(...bytes.subarray(at, at + 8192));
  }
  return btoa(binary).replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

/** @param {Bytes} bytes */
export async function gzip(bytes) {
  const packed = new Blob([bytes]).stream().pipeThrough(new CompressionStream("gzip"));
  return new Uint8Array(await new Response(packed).arrayBuffer());
}

/**
 * Throws if the bytes are damaged. Gives `null`, and unpacks no further, once they pass `most`.
 * @param {Bytes} bytes
 * @param {number} most
 * @returns {Promise<Bytes | null>}
 */
export async function gunzip(bytes, most) {
  // A stream unpacks a whole chunk at once, and a chunk can grow a thousandfold.
  const size = Math.min(bytes.length, Math.ceil(most / 256));
  let fed = 0;
  const chunks = new ReadableStream({
    pull(stream) {
      if (fed >= bytes.length) return stream.close();
      stream.enqueue(bytes.subarray(fed, fed + size));
      fed += size;
    },
  });
  const reader = chunks.pipeThrough(new DecompressionStream("gzip")).getReader();
  const parts = [];
  let length = 0;
  for (let part = await reader.read(); !part.done; part = await reader.read()) {
    length += part.value.length;
    if (length > most) {
      await reader.cancel();
      return null;
    }
    parts.push(part.value);
  }
  const whole = new Uint8Array(length);
  let at = 0;
  for (const part of parts) {
    whole.set(part, at);
    at += part.length;
  }
  return whole;
}
