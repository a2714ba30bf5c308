// @ts-check
/// <reference lib="webworker" />
/// <reference path="offline-store.js" />
// The service worker. It keeps one page, which is the same for everyone, and its files. No answer to a person is ever stored.

/**
 * @param {{version: string, shell: string, form: string, files: string[]}} settings
 */
function serve({ version, shell, form, files }) {
  const worker = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));
  const cacheName = `fieldgate-${version}`;
  // A weak signal hangs where none would fail. Only the way to the form gives up, since a report may rightly be slow.
  const patience = 10_000;
  const impatient = ["/", "/home", form];

  /** @param {string} address */
  const kept = (address) => caches.match(address, { cacheName, ignoreVary: true });

  /** @param {Request} request */
  async function reach(request) {
    const attempts = [fetch(request)];
    if (impatient.includes(new URL(request.url).pathname)) {
      attempts.push(new Promise((_, reject) => setTimeout(reject, patience, new Error("no answer"))));
    }
    const response = await Promise.race(attempts);
    if (response.status === 502 || response.status === 504) throw new Error("no server behind the proxy");
    return response;
  }

  /**
   * Queues the form if the signal went while it was open. It keeps its key, so it counts once even if it did arrive.
   * @param {Request} request
   */
  async function sendOrQueue(request) {
    const typed = await request.clone().formData();
    try {
      return await reach(request);
    } catch (failure) {
      const role = (await OfflineStore.person())?.role;
      if (!role || role.stamp !== typed.get("_context")) throw failure;
      await OfflineStore.queue(role, String(typed.get("_once")), typed);
      return Response.redirect(shell, 303);
    }
  }

  worker.addEventListener("install", (event) => {
    const anonymous = [shell, ...files].map((address) => new Request(address, { credentials: "omit" }));
    event.waitUntil(caches.open(cacheName).then((cache) => cache.addAll(anonymous)).then(() => worker.skipWaiting()));
  });

  worker.addEventListener("activate", (event) => {
    const dropOthers = caches.keys().then((names) => Promise.all(names.filter((name) => name !== cacheName).map((name) => caches.delete(name))));
    event.waitUntil(dropOthers.then(() => worker.clients.claim()));
  });

  worker.addEventListener("fetch", (event) => {
    const { request } = event;
    const { pathname, search } = new URL(request.url);
    if (request.mode !== "navigate") {
      if (files.includes(pathname + search)) event.respondWith(kept(request.url).then((file) => file ?? fetch(request)));
    } else if (request.method === "GET" && pathname === shell) {
      event.respondWith(kept(shell).then((page) => page ?? fetch(request)));
    } else if (request.method === "GET") {
      event.respondWith(reach(request).catch(async () => (await kept(shell)) ?? Response.error()));
    } else if (pathname === form && request.referrer.startsWith(`${location.origin}/`)) {
      event.respondWith(sendOrQueue(request));
    }
  });
}
