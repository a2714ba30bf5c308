const notice = document.getElementById("notice");
const controls = document.getElementById("controls");
const identity = document.getElementById("identity");
const memberships = document.getElementById("memberships");
const demoAccounts = document.getElementById("demo-accounts");
const signIn = document.getElementById("sign-in");
const signOut = document.getElementById("sign-out");

export function connectBar(session) {
  const render = () => show(session.viewer);

  // Runs one action at a time, so that two sign-ins cannot race.
  async function attempt(action) {
    const focused = document.activeElement;
    notice.textContent = "";
    controls.disabled = true;
    try {
      await action();
    } catch (error) {
      notice.textContent = error.message;
    }
    controls.disabled = false;
    render();
    focused?.focus();
  }

  signIn.addEventListener("submit", (event) => {
    event.preventDefault();
    attempt(async () => {
      await session.signIn(signIn.elements.email.value, signIn.elements.password.value);
      signIn.reset();
    });
  });
  demoAccounts?.addEventListener("change", () => {
    const account = demoAccounts.selectedOptions[0];
    demoAccounts.selectedIndex = 0;
    attempt(() => session.signIn(account.value, account.dataset.password));
  });
  memberships.addEventListener("change", () => attempt(() => session.switchContext(memberships.value)));
  signOut.addEventListener("click", () => attempt(() => session.signOut()));

  session.addEventListener("change", render);
  session.addEventListener("expire", () => (notice.textContent = "Your session has ended. Sign in again."));
  render();
}

function show(viewer) {
  signIn.hidden = Boolean(viewer);
  signOut.hidden = !viewer;
  identity.textContent = viewer ? `Signed in as ${summary(viewer.user.name, viewer.context)}` : "";

  memberships.hidden = !viewer || (Boolean(viewer.context) && viewer.memberships.length < 2);
  memberships.classList.toggle("needed", !viewer?.context);
  const prompt = new Option("Choose a membership…", "");
  prompt.disabled = true;
  memberships.replaceChildren(prompt, ...(viewer?.memberships ?? []).map(membershipOption));
  memberships.value = viewer?.context?.membership?.id ?? "";
}

function membershipOption(membership) {
  const option = new Option(summary(null, membership), membership.id);
  if (membership.approvalStatus && membership.approvalStatus !== "APPROVED") {
    option.text += ` (${membership.approvalStatus.toLowerCase()})`;
    option.disabled = true;
  }
  return option;
}

function summary(name, place) {
  return [name, place?.role, place?.organization?.name, place?.location?.name].filter(Boolean).join(" · ");
}
