// @ts-check
// All that a device keeps of a person: their last role, and the entries that are not sent. Pages and the worker share it.

/**
 * @typedef {object} FormField
 * @property {string} Name
 * @property {string} Label
 * @property {string} Hint
 * @property {string} Kind
 * @property {string} Value
 * @property {boolean} Required
 * @property {{Value: string, Label: string}[] | null} Options
 *
 * @typedef {object} Role
 * @property {string} userId
 * @property {string} membershipId
 * @property {string} organizationId
 * @property {string} stamp What a form that was opened in this role carries.
 * @property {string} label
 * @property {string} place
 * @property {string} timeZone
 * @property {{key: string, label: string, path: string}[]} sections
 * @property {FormField[]} [fields] The activity form, if the role may use it.
 *
 * @typedef {object} Remembered
 * @property {string} userId
 * @property {Role} [role] Missing once it is revoked, and until one is chosen.
 *
 * @typedef {object} Entry
 * @property {string} key Its idempotency key.
 * @property {string} userId
 * @property {string} membershipId
 * @property {string} organizationId
 * @property {string} context The role and place, in words.
 * @property {number} writtenAt
 * @property {Record<string, string>} values
 * @property {{reason: string, field?: string}} [refusal]
 */

const OfflineStore = {
  /**
   * Settles once the transaction is on disk. No connection stays open, so none holds up signing out.
   * @template T
   * @param {"person" | "entries"} name
   * @param {IDBTransactionMode} mode
   * @param {(store: IDBObjectStore) => IDBRequest<T>} work
   * @returns {Promise<T>}
   */
  use(name, mode, work) {
    return new Promise((resolve, reject) => {
      const opening = indexedDB.open("fieldgate", 1);
      opening.onerror = () => reject(opening.error);
      opening.onupgradeneeded = () => {
        opening.result.createObjectStore("person");
        opening.result.createObjectStore("entries", { keyPath: "key" });
      };
      opening.onsuccess = () => {
        const transaction = opening.result.transaction(name, mode, { durability: "strict" });
        const request = work(transaction.objectStore(name));
        transaction.oncomplete = () => resolve(request.result);
        transaction.onabort = () => reject(transaction.error);
        opening.result.close();
      };
    });
  },

  /** @returns {Promise<Remembered | undefined>} */
  person: () => OfflineStore.use("person", "readonly", (store) => store.get("last")),

  /** @param {Remembered} person */
  remember: (person) => OfflineStore.use("person", "readwrite", (store) => store.put(person, "last")),

  /** @returns {Promise<Entry[]>} Everyone's, oldest first. */
  async entries() {
    /** @type {Entry[]} */
    const all = await OfflineStore.use("entries", "readonly", (store) => store.getAll());
    return all.sort((a, b) => a.writtenAt - b.writtenAt);
  },

  /** @param {Entry} entry */
  put: (entry) => OfflineStore.use("entries", "readwrite", (store) => store.put(entry)),

  /** @param {Entry} entry */
  remove: (entry) => OfflineStore.use("entries", "readwrite", (store) => store.delete(entry.key)),

  /**
   * @param {Role} role
   * @param {string} key
   * @param {FormData} form
   */
  queue({ userId, membershipId, organizationId, label, place }, key, form) {
    const typed = [...form].filter(([name]) => !name.startsWith("_")).map(([name, value]) => [name, String(value)]);
    return OfflineStore.put({
      key, userId, membershipId, organizationId, context: `${label}, ${place}`, writtenAt: Date.now(), values: Object.fromEntries(typed),
    });
  },

  async clear() {
    await OfflineStore.use("entries", "readwrite", (store) => store.clear());
    await OfflineStore.use("person", "readwrite", (store) => store.clear());
  },
};
