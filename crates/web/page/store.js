// What the browser keeps for the visitor: solved challenges, drafts and the theme.
// A browser may refuse to keep anything, and then it lasts as long as the page is open.

/**
 * @typedef {object} Draft
 * @property {string} id
 * @property {string} scenario
 * @property {number} savedAt
 * @property {string} files packed as in a link
 */

/** @type {Map<string, string>} */
const unkept = new Map();

/** @param {string} key */
function read(key) {
  try {
    return unkept.get(key) ?? localStorage.getItem(`nemesis.1.${key}`);
  } catch {
    return null;
  }
}

/**
 * @param {string} key
 * @param {string} value
 * @returns {boolean} whether the browser kept it
 */
function write(key, value) {
  try {
    localStorage.setItem(`nemesis.1.${key}`, value);
    unkept.delete(key);
    return true;
  } catch {
    unkept.set(key, value);
    return false;
  }
}

/**
 * @param {string} key
 * @returns {unknown[]}
 */
function readList(key) {
  try {
    const list = JSON.parse(read(key) ?? "[]");
    return Array.isArray(list) ? list : [];
  } catch {
    return [];
  }
}

export const keptTheme = () => read("theme");
export const keepTheme = (/** @type {string} */ theme) => write("theme", theme);

export const isSolved = (/** @type {string} */ name) => readList("solved").includes(name);

/** @param {string} name */
export function keepSolved(name) {
  if (!isSolved(name)) write("solved", JSON.stringify([...readList("solved"), name]));
}

/** The latest first. */
export function drafts() {
  const listed = /** @type {(Partial<Draft> | null)[]} */ (readList("drafts"));
  const texts = (/** @type {Partial<Draft> | null} */ draft) => [
    draft?.id,
    draft?.scenario,
    draft?.files,
  ];
  const whole = listed.filter((draft) => texts(draft).every((text) => typeof text === "string"));
  return /** @type {Draft[]} */ (whole);
}

/** @param {string} id */
const allBut = (id) => drafts().filter((draft) => draft.id !== id);

/** @param {Draft} draft */
export const keepDraft = (draft) => write("drafts", JSON.stringify([draft, ...allBut(draft.id)]));

/** @param {string} id */
export const dropDraft = (id) => write("drafts", JSON.stringify(allBut(id)));
