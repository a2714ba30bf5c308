// @ts-check
/// <reference path="offline-queue.js" />
// Draws the page that stands in for all others without a connection, from the remembered role.

(() => {
  const { make, button, link, notice } = OfflineQueue;
  const root = /** @type {HTMLElement} */ (document.getElementById("offline"));
  const heading = /** @type {HTMLElement} */ (document.querySelector("h1"));
  if (!OfflineQueue.supported) return root.append("This browser cannot work without a connection here. That needs HTTPS.");

  const formPath = root.dataset.form ?? "";
  /** @type {Record<string, string[]>} The sections that open each route. */
  const guarded = JSON.parse(root.dataset.guarded ?? "{}");
  const path = location.pathname;
  const sections = guarded[path] ?? Object.entries(guarded).find(([pattern]) => new RegExp(`^${pattern.replaceAll("{id}", "[^/]+")}$`).test(path))?.[1];

  /** @type {(field: FormField, role: Role) => HTMLElement} */
  function drawField({ Name: name, Label, Hint, Kind, Value, Required: required, Options }, role) {
    if (Kind === "hidden") return make("input", { type: "hidden", name, value: Value });
    const id = `offline-${name}`;
    const today = new Date().toLocaleDateString("sv", { timeZone: role.timeZone });
    /** @type {Record<string, object>} */
    const kinds = { date: { type: "date", value: today, max: today }, integer: { type: "number", min: "1", max: "1440" } };
    const control = Options
      ? make("select", { id, name, required }, new Option("Choose…", ""), ...Options.map((o) => new Option(o.Label, o.Value, false, o.Value === Value)))
      : Kind === "paragraph" ? make("textarea", { id, name, rows: 4 }) : make("input", { id, name, required, autocomplete: "off", ...kinds[Kind] });
    if (Hint) control.setAttribute("aria-describedby", `${id}-hint`);
    return make("div", { className: "field" },
      make("label", { htmlFor: id }, Label, !required && make("span", { className: "optional" }, " (optional)")),
      Hint && make("p", { className: "hint", id: `${id}-hint` }, Hint), control);
  }

  /** @type {(role: Role, fields: FormField[]) => HTMLFormElement} */
  function drawForm(role, fields) {
    const submit = make("button", {}, "Log activity");
    const form = make("form", { className: "form" }, ...fields.map((field) => drawField(field, role)), make("div", { className: "row" }, submit));
    form.addEventListener("submit", async (event) => {
      event.preventDefault();
      submit.disabled = true;
      try {
        await OfflineStore.queue(role, crypto.randomUUID(), new FormData(form));
      } catch {
        submit.disabled = false;
        return void OfflineQueue.confirm("This device could not store the activity. It may be out of space.");
      }
      // Asks the browser not to evict the queue when space runs low.
      navigator.storage?.persist?.();
      form.replaceWith(drawForm(role, fields));
      dispatchEvent(new Event("queuechange"));
      scrollTo(0, 0);
      document.querySelector("input")?.focus({ preventScroll: true });
      OfflineSync.run();
    });
    return form;
  }

  /** @type {(role: Role | undefined) => [title: string, intro: string, form?: Node]} */
  function drawPage(role) {
    if (!role) return ["On this device", "No role is kept here. Sign in while you have a connection, and you can then log activities without one."];
    const refused = (sections && !role.sections.some(({ key }) => sections.includes(key))) || (path === formPath && !role.fields);
    if (refused) return ["You do not have access to this", `Your role, ${role.label}, does not include this page.`];
    if (role.fields && [formPath, "/", "/home", "/offline"].includes(path)) return ["Log an activity", "", drawForm(role, role.fields)];
    return ["This page needs a connection", "Records are not kept on this device."];
  }

  /** @type {(role: Role, atForm: boolean) => HTMLElement} */
  function drawNavigation(role, atForm) {
    const links = role.sections.map((section) => link(section.label, section.path));
    if (role.fields && !atForm) links.unshift(make("a", { className: "button", href: formPath }, "Log an activity"));
    return make("nav", { className: "row", ariaLabel: "Main" }, ...links);
  }

  const [status, page, rest] = [make("div", { role: "status" }), make("div", {}), make("div", { className: "stack" })];
  const context = make("div", { className: "context" });
  document.querySelector(".top")?.append(context);
  document.querySelector("main > .heading")?.after(status);
  const intro = make("p", { className: "intro" });
  heading.after(intro);
  root.append(page, rest);
  /** @type {string | undefined} */
  let drawnFor;

  async function draw() {
    const person = await OfflineStore.person();
    const role = person?.role;
    status.replaceChildren(OfflineSync.connection.startsWith("signed")
      ? notice("plain", "You are online.", link("Continue", path === "/offline" ? "/" : path + location.search))
      : notice("plain", OfflineSync.connection === "offline" ? "You are offline. What you log is sent when the connection is back." : "Looking for a connection…"));

    // What is being typed stays for as long as the role does.
    const identity = JSON.stringify([person?.userId, role?.stamp, role?.place, role?.sections, role?.fields?.length]);
    if (identity === drawnFor) return;
    drawnFor = identity;
    const [title, explanation, form] = drawPage(role);
    heading.textContent = title;
    document.title = `${title} · Fieldgate`;
    intro.textContent = explanation;
    page.replaceChildren(form ?? "");
    page.hidden = !form;
    context.replaceChildren(role ? make("span", { className: "where" }, make("strong", {}, role.label), " ", make("span", {}, role.place)) : "");
    rest.replaceChildren(role ? drawNavigation(role, form !== undefined) : "",
      person ? make("div", { className: "row" }, button("Clear this device", () => OfflineQueue.clear("Clear anyway"), "danger quiet")) : "");
  }

  addEventListener("queuechange", draw);
  draw();
})();
