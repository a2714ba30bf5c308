// Runs first in every page of a test, out of reach of its content security policy.
window.testing = {
  blocked: [],

  words: (element) => element.textContent.replace(/\s+/g, " ").trim(),

  // An exact label wins over one that only starts so, and the main part over the rest.
  labelled(selector, label, within = document) {
    const all = [...(within.querySelector("main")?.querySelectorAll(selector) ?? []), ...within.querySelectorAll(selector)]
      .filter((element) => element.checkVisibility() || element.matches("option"));
    const found = all.find((element) => this.words(element) === label) ?? all.find((element) => this.words(element).startsWith(label));
    if (!found) throw new Error(`nothing visible is labelled "${label}"`);
    return found;
  },

  control(label, rowText) {
    // An open menu covers the page, so a click meant for what is under it would land on the menu.
    const front = document.querySelector("details.menu[open]") ?? document;
    const row = rowText ? [...front.querySelectorAll("main tr, main li")].find((one) => this.words(one).includes(rowText)) : front;
    if (!row) throw new Error(`no row has "${rowText}"`);
    const control = this.labelled("a[href], button", label, row);
    const invalid = !control.formNoValidate && control.form?.querySelector("input:invalid, select:invalid, textarea:invalid");
    if (invalid) throw new Error(`${invalid.name}: ${invalid.validationMessage}`);
    return control;
  },

  fill(label, value) {
    const caption = this.labelled("label, fieldset.field > legend", label);
    const control = caption.control;
    if (!control) {
      for (const option of value.split("\n")) this.labelled("label", option, caption.parentElement).click();
      return;
    }
    if (control.matches("[type=checkbox], [type=radio]")) control.checked = value !== "";
    else control.value = control.matches("select") ? this.labelled("option", value, control).value : value;
    for (const kind of ["input", "change"]) control.dispatchEvent(new Event(kind, { bubbles: true }));
  },

  async problems() {
    const problems = [...this.blocked];
    const { scrollWidth, clientWidth } = document.documentElement;
    if (scrollWidth > clientWidth) problems.push(`overflow: the page is ${scrollWidth} pixels wide in a window of ${clientWidth}`);
    const { violations } = await axe.run({ resultTypes: ["violations"], preload: false, rules: { "target-size": { enabled: true } } });
    for (const { id, impact, nodes } of violations) {
      if (impact === "serious" || impact === "critical") problems.push(`${id}: ${nodes[0].html} ${nodes[0].failureSummary}`);
    }
    return problems;
  },
};

addEventListener("securitypolicyviolation", (event) => testing.blocked.push(`blocked: ${event.violatedDirective} ${event.blockedURI}`));
addEventListener("error", (event) => testing.blocked.push(`script: ${event.message}`));
