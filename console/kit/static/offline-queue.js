// @ts-check
/// <reference path="offline-sync.js" />
// Shows what is not sent, on every page, and warns before it is thrown away.

const OfflineQueue = {
  /** Browsers offer these only over HTTPS and on loopback. */
  supported: "serviceWorker" in navigator && "locks" in navigator,

  /**
   * Children that are strings become text, never markup.
   * @template {keyof HTMLElementTagNameMap} Tag
   * @param {Tag} tag
   * @param {object} properties
   * @param {(Node | string | false | undefined)[]} children
   * @returns {HTMLElementTagNameMap[Tag]}
   */
  make(tag, properties, ...children) {
    const element = Object.assign(document.createElement(tag), properties);
    for (const child of children) if (child) element.append(child);
    return element;
  },

  /** @type {(label: string, onclick: () => unknown, className?: string) => HTMLButtonElement} */
  button: (label, onclick, className = "quiet") => OfflineQueue.make("button", { type: "button", className, onclick }, label),

  /** @type {(label: string, href: string) => HTMLAnchorElement} */
  link: (label, href) => OfflineQueue.make("a", { className: "button quiet", href }, label),

  /** @type {(tone: string, text: string, action?: Node | false) => HTMLElement} */
  notice: (tone, text, action) => OfflineQueue.make("div", { className: `notice ${tone}` }, OfflineQueue.make("p", {}, text), action),

  /** @param {number} count */
  counted: (count) => (count === 1 ? "1 activity" : `${count} activities`),

  /**
   * Without an action it only tells.
   * @param {string} text
   * @param {string} [action]
   * @returns {Promise<boolean>}
   */
  confirm(text, action) {
    const { make, button } = OfflineQueue;
    const dialog = make("dialog", { ariaLabel: action ?? "Notice" });
    dialog.append(make("p", {}, text), make("div", { className: "row" },
      button(action ? "Cancel" : "Close", () => dialog.close()), action && button(action, () => dialog.close("yes"), "danger")));
    document.body.append(dialog);
    dialog.showModal();
    return new Promise((resolve) => dialog.addEventListener("close", () => {
      dialog.remove();
      resolve(dialog.returnValue === "yes");
    }));
  },

  /**
   * Clears the device, unless entries would be lost and the person thinks better of it.
   * @param {string} action
   */
  async clear(action) {
    const unsent = (await OfflineStore.entries()).length;
    const warning = `This device holds ${OfflineQueue.counted(unsent)} that the server does not have. If you go on, what was written is lost.`;
    if (unsent > 0 && !(await OfflineQueue.confirm(warning, action))) return false;
    await OfflineSync.change(OfflineStore.clear);
    return true;
  },

  /** @param {Entry} entry */
  card(entry) {
    const { make, button } = OfflineQueue;
    const { values, refusal } = entry;
    /** @param {Record<string, string>} more */
    const again = (more) => OfflineSync.change(() => OfflineStore.put({ ...entry, values: { ...values, ...more }, refusal: undefined })).then(OfflineSync.run);
    const discard = async () => (await OfflineQueue.confirm("This activity is on this device only, and will be lost.", "Discard it")) &&
      OfflineSync.change(() => OfflineStore.remove(entry));
    const day = new Date(values.date).toLocaleDateString("en-GB", { dateStyle: "medium", timeZone: "UTC" });
    return make("li", {},
      make("p", { className: "title" }, `${values.kind || "Activity"}, ${values.minutes} min `,
        make("span", { className: refusal ? "badge bad" : "badge waiting" }, refusal ? "Refused" : "Not sent yet")),
      make("p", {}, `${day} · ${entry.context}`),
      values.note && make("p", { className: "prose" }, values.note),
      refusal && make("p", { className: "problem" }, refusal.reason),
      make("div", { className: "row" },
        refusal && (refusal.field === "notADuplicate" ? button("This is not a duplicate", () => again({ notADuplicate: "true" })) : button("Try again", () => again({}))),
        button("Discard", discard)));
  },

  /** @param {boolean} inFull */
  async draw(inFull) {
    const { make, notice, link, button, counted } = OfflineQueue;
    const { connection, sent } = OfflineSync;
    const userId = (await OfflineStore.person())?.userId;
    const entries = (await OfflineStore.entries()).filter((entry) => entry.userId === userId);
    const refused = entries.filter((entry) => entry.refusal).length;
    const waiting = entries.length - refused;
    const show = () => !inFull && link("Show", "/offline");
    const parts = [];
    if (sent > 0) parts.push(notice("good", `Sent ${counted(sent)} from this device.`, link("See the list", "/activities")));
    if (refused > 0) parts.push(notice("bad", `The server refused ${counted(refused)}.`, show()));
    if (waiting > 0 && connection === "signed-out") {
      parts.push(notice("waiting", `Sign in to send ${counted(waiting)} kept on this device.`, location.pathname !== "/sign-in" && link("Sign in", "/sign-in")));
    } else if (waiting > 0) {
      parts.push(notice("waiting", `${counted(waiting)} waiting to be sent.`, show() || button("Send now", OfflineSync.run)));
    }
    if (inFull && entries.length > 0) parts.push(make("ul", { className: "cards" }, ...entries.map(OfflineQueue.card)));
    return parts;
  },

  start() {
    const panel = OfflineQueue.make("div", { id: "queue", className: "stack", role: "status" });
    const inFull = location.pathname === "/activities" || document.getElementById("offline") !== null;
    document.querySelector("main > .heading")?.after(panel);
    const redraw = async () => panel.replaceChildren(...(await OfflineQueue.draw(inFull)));
    addEventListener("queuechange", redraw);
    addEventListener("online", OfflineSync.run);
    addEventListener("offline", OfflineSync.run);
    // Only the shell draws before the server has said who is signed in: elsewhere the entries could be someone else's.
    if (document.getElementById("offline")) redraw();
    OfflineSync.run().then(() => {
      if (OfflineSync.connection === "signed-in") return navigator.serviceWorker.register("/service-worker.js");
    }).catch(console.warn);

    for (const input of document.querySelectorAll("input[name=_form]:is([value=sign-out], [value=everywhere])")) {
      const form = /** @type {HTMLFormElement} */ (input.closest("form"));
      form.addEventListener("submit", async (event) => {
        event.preventDefault();
        try {
          await OfflineSync.run();
          if (OfflineSync.connection === "offline") return void OfflineQueue.confirm("Signing out needs a connection. You are still signed in.");
          if (!(await OfflineQueue.clear("Sign out anyway"))) return;
        } catch (failure) {
          // A browser that refuses storage must still be able to sign out.
          console.warn(failure);
        }
        form.submit();
      });
    }
  },
};

if (OfflineQueue.supported) OfflineQueue.start();
