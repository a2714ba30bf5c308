// @ts-check
/// <reference path="offline-store.js" />
// Refreshes the remembered role, and then sends the queue. docs/clients.md has the protocol.

/**
 * @typedef {object} Session
 * @property {string} [userId]
 * @property {string} [csrf]
 * @property {Role} [role]
 * @property {{id: string, reason: string}} [revoked] The id is a membership's, or that of a user who has none left.
 *
 * @typedef {"unknown" | "offline" | "signed-out" | "signed-in"} Connection
 */

const OfflineSync = {
  /** @type {Connection} */
  connection: "unknown",
  /** How many entries this page has delivered. */
  sent: 0,
  retry: 0,

  /**
   * Returns nothing for any failure, a redirect to sign in and a captive portal's page included.
   * @param {string} path
   * @param {RequestInit} [options]
   */
  async ask(path, options) {
    try {
      const response = await fetch(path, { ...options, redirect: "error", signal: AbortSignal.timeout(20_000) });
      return response.ok ? await response.json() : undefined;
    } catch {
      return undefined;
    }
  },

  /**
   * Changes the store while no tab is sending, and has the page drawn again.
   * @param {() => Promise<unknown>} work
   */
  async change(work) {
    await navigator.locks.request("fieldgate-queue", work);
    dispatchEvent(new Event("queuechange"));
  },

  run: () => OfflineSync.change(async () => {
    clearTimeout(OfflineSync.retry);
    /** @type {Session | undefined} */
    const session = await OfflineSync.ask("/offline/state");
    OfflineSync.connection = !session ? "offline" : session.userId ? "signed-in" : "signed-out";
    if (session?.revoked) await OfflineSync.revoke(session.revoked);
    // A browser can believe that it is online throughout, so its event is not enough.
    if (!session || (session.userId && !(await OfflineSync.deliver(session.userId, session)))) {
      OfflineSync.retry = setTimeout(OfflineSync.run, 30_000);
    }
  }),

  /**
   * Reports whether each of the user's entries has had its answer.
   * @param {string} userId
   * @param {Session} session
   */
  async deliver(userId, { role, csrf = "" }) {
    await OfflineStore.remember({ userId, role });
    for (const entry of await OfflineStore.entries()) {
      if (entry.userId !== userId || entry.refusal) continue;
      const body = new URLSearchParams({
        ...entry.values, _csrf: csrf, _once: entry.key, _user: entry.userId, _membership: entry.membershipId, _organization: entry.organizationId,
      });
      /** @type {{outcome: "saved" | "refused" | "later", reason: string, field?: string} | undefined} */
      const answer = await OfflineSync.ask("/offline/send", { method: "POST", body });
      if (!answer || answer.outcome === "later") return false;
      if (answer.outcome === "saved") {
        await OfflineStore.remove(entry);
        OfflineSync.sent++;
      } else {
        await OfflineStore.put({ ...entry, refusal: { reason: answer.reason, field: answer.field } });
      }
    }
    return true;
  },

  /**
   * Losing a membership can end the session, and then there is nobody to send its entries as.
   * @param {{id: string, reason: string}} revoked
   */
  async revoke({ id, reason }) {
    /** @param {Role | Entry} held */
    const lost = (held) => held.membershipId === id || held.userId === id;
    const person = await OfflineStore.person();
    if (person?.role && lost(person.role)) await OfflineStore.remember({ userId: person.userId });
    for (const entry of await OfflineStore.entries()) {
      if (lost(entry)) await OfflineStore.put({ ...entry, refusal: { reason } });
    }
  },
};
