// What the browser keeps for the visitor, in IndexedDB. Each thing has a key of its own, which
// begins with its kind, so no write touches anything else. Keys and records are stored data.

/** @type {Promise<IDBDatabase>} */
const opened = new Promise((resolve, reject) => {
  const request = indexedDB.open("nemesis", 1);
  request.onupgradeneeded = () => request.result.createObjectStore("kept");
  request.onsuccess = () => resolve(request.result);
  request.onerror = () => reject(request.error);
});
opened.catch(() => {});

/**
 * Rejects if the browser keeps nothing, or has no room.
 * @template T
 * @param {IDBTransactionMode} mode
 * @param {(store: IDBObjectStore) => IDBRequest<T>} work gives the request whose result is wanted
 * @returns {Promise<T>}
 */
export async function transact(mode, work) {
  const transaction = (await opened).transaction("kept", mode);
  const request = work(transaction.objectStore("kept"));
  return new Promise((resolve, reject) => {
    transaction.oncomplete = () => resolve(request.result);
    transaction.onabort = () => reject(transaction.error);
  });
}

/** @param {string} kind */
export const keysOfKind = (kind) => IDBKeyRange.bound(`${kind} `, `${kind}!`);

/** `undefined` if there is none, or if the browser keeps nothing. @param {string} key */
export const read = (key) => transact("readonly", (store) => store.get(key)).catch(() => undefined);

/** @param {string} kind */
export const readAll = (kind) =>
  transact("readonly", (store) => store.getAll(keysOfKind(kind))).catch(() => []);

/**
 * Commits at once, so that it needs nothing more of a tab that is closed the next moment.
 * @param {string} key
 * @param {unknown} value
 */
export const write = (key, value) =>
  transact("readwrite", (store) => {
    const request = store.put(value, key);
    store.transaction.commit();
    return request;
  });

/** A key that no other tab will choose. */
export const newId = () => crypto.getRandomValues(new Uint32Array(3)).join("-");

/** The theme is read before the first frame, and older pages kept everything here. @param {string} key */
export function readLocal(key) {
  try {
    return localStorage.getItem(`nemesis.1.${key}`);
  } catch {
    return null;
  }
}

/** @param {string} theme */
export function keepTheme(theme) {
  try {
    localStorage.setItem("nemesis.1.theme", theme);
  } catch {
    // It then lasts as long as the page is open.
  }
}
