// The site's records in IndexedDB, with a copy in memory so that Go can read them without waiting.
// Every write also stores a new random revision, by which the other tabs know that their copy is out of date.

/** A copy of the site in another folder of the same host has a database of its own. */
const name = `mtensor ${location.pathname.replace(/[^/]*$/, "")}`;
const stores = ["records", "revision"];
const revisionKey = 0;

/** Some versions of Safari never answer a request to open a database. This many milliseconds are allowed. */
const openTimeout = 10_000;
/** The page starts without the records if they take longer than this, and is told when they come. */
const startTimeout = 3000;
/** Changes that follow within this many milliseconds are reported as one. */
const gatherTime = 30;

/** @type {Map<string, string>} */
let copy = new Map();
/** @type {number | undefined} */
let revision;
/** @type {Promise<IDBDatabase> | undefined} */
let connection;
/** @type {BroadcastChannel | undefined} */
let otherTabs;
/** @type {Array<() => void>} */
const listeners = [];
/** @type {number | undefined} */
let reportTimer;

function reportChange() {
  reportTimer ??= setTimeout(() => {
    reportTimer = undefined;
    for (const listener of listeners) listener();
  }, gatherTime);
}

/** @returns {Promise<IDBDatabase>} */
function connect() {
  return new Promise((resolve, reject) => {
    const request = indexedDB.open(name, 1);
    request.onupgradeneeded = () => stores.forEach((store) => request.result.createObjectStore(store));
    request.onerror = () => reject(request.error);
    request.onsuccess = () => {
      request.result.onversionchange = () => request.result.close(); // a later release must not wait for this tab
      resolve(request.result);
    };
    setTimeout(() => reject(new Error("the database does not answer")), openTimeout);
  });
}

/** Runs a transaction to its end.
 * @param {IDBTransactionMode} mode
 * @param {(records: IDBObjectStore, revisions: IDBObjectStore) => () => void} begin makes the requests, and returns
 *   what to do once all have succeeded
 * @returns {Promise<void>} */
async function transact(mode, begin) {
  const start = (database) => database.transaction(stores, mode, { durability: "strict" });
  const used = (connection ??= connect());
  let transaction;
  try {
    transaction = start(await used);
  } catch {
    // A browser closes the connection when the site's data is cleared, and Safari also while a tab sleeps.
    if (connection === used) connection = connect();
    transaction = start(await connection);
  }
  return new Promise((resolve, reject) => {
    transaction.onabort = () => reject(transaction.error ?? new Error("the write was abandoned"));
    try {
      const finish = begin(...stores.map((store) => transaction.objectStore(store)));
      transaction.oncomplete = () => resolve(finish());
    } catch (error) {
      reject(error);
      transaction.abort(); // or the requests before the one that threw would be committed
    }
  });
}

/** Reads the records again, if they have changed. */
function refresh() {
  return transact("readonly", (records, revisions) => {
    const stored = revisions.get(revisionKey);
    let keys, values;
    stored.onsuccess = () => {
      if (stored.result !== revision) [keys, values] = [records.getAllKeys(), records.getAll()];
    };
    return () => {
      if (!keys) return;
      const texts = values.result;
      copy = new Map(keys.result.map((key, i) => [key, texts[i]]));
      revision = stored.result;
      reportChange();
    };
  }).catch(() => {}); // a database that is blocked is empty
}

/** @param {Array<{Key: string, Value: string}>} changes */
function write(changes) {
  return transact("readwrite", (records, revisions) => {
    const before = revisions.get(revisionKey);
    const next = Math.random();
    revisions.put(next, revisionKey);
    for (const { Key, Value } of changes) {
      if (Value) records.put(Value, Key);
      else records.delete(Key);
    }
    records.transaction.commit?.(); // so that it goes through even if the page is closing
    return () => {
      for (const { Key, Value } of changes) {
        if (Value) copy.set(Key, Value);
        else copy.delete(Key);
      }
      if (before.result === revision) revision = next;
      else refresh(); // another tab wrote first
      otherTabs?.postMessage("changed");
    };
  });
}

/** Reads the records, and follows other tabs' changes to them and to local storage. It never rejects. */
export function openRecords() {
  try {
    otherTabs = new BroadcastChannel(name);
    otherTabs.onmessage = refresh;
  } catch {
    // Before Safari 15.4 there is none, and a tab catches up when the user returns to it.
  }
  const catchUp = () => {
    if (document.hidden) return;
    refresh();
    reportChange(); // a tab that slept has missed the events of local storage too
  };
  document.addEventListener("visibilitychange", catchUp);
  addEventListener("focus", refresh);
  addEventListener("storage", reportChange);
  return Promise.race([refresh(), new Promise((resolve) => setTimeout(resolve, startTimeout))]);
}

/** What web/storage.go calls. Lists cross as JSON, which costs Go far less than an array. */
export const records = {
  /** @param {string} key */
  get: (key) => copy.get(key) ?? "",
  /** @param {string} prefix */
  keys: (prefix) => JSON.stringify([...copy.keys()].filter((key) => key.startsWith(prefix))),
  /** @param {string} changes */
  write: (changes) => write(JSON.parse(changes)),
  /** @param {() => void} listener */
  onChange: (listener) => void listeners.push(listener),
  /** Rejects unless the browser agrees to keep the site's data. */
  async persist() {
    if (!(await navigator.storage.persist())) throw new Error("the browser declined");
  },
};
