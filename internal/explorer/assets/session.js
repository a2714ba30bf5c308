const SESSION_FIELDS = `
  accessToken
  refreshToken
  viewer {
    user { id name }
    context { role membership { id } organization { id name } }
    memberships { id role approvalStatus organization { name } location { name } }
  }`;

const SIGN_IN = `mutation ($email: String!, $password: String!) {
  session: signIn(email: $email, password: $password) { ${SESSION_FIELDS} }
}`;
const SWITCH_CONTEXT = `mutation ($membershipId: ID!) {
  session: switchContext(membershipId: $membershipId) { ${SESSION_FIELDS} }
}`;
const REFRESH = `mutation ($refreshToken: String!) {
  session: refreshSession(refreshToken: $refreshToken) { ${SESSION_FIELDS} }
}`;
const SIGN_OUT = "mutation { signOut }";

// Other failures of a refresh, such as a rate limit, leave the refresh token usable.
const SESSION_ENDING_CODES = ["UNAUTHENTICATED", "NOT_APPROVED", "FORBIDDEN"];

// Session keeps the tokens, in memory only. It fires "change", and "expire" if the server ends it.
export class Session extends EventTarget {
  // A new object for each sign-in, so that a late answer cannot touch the next person's tokens.
  #login = null;

  get viewer() {
    return this.#login?.viewer ?? null;
  }

  async signIn(email, password) {
    const login = sessionIn(await post({ query: SIGN_IN, variables: { email, password } }));
    const previous = this.#login;
    this.#become(login);
    // The new sign-in stands even if the old one cannot be ended; its tokens are gone from here.
    if (previous) this.#send(previous, { query: SIGN_OUT }).catch(() => {});
  }

  async switchContext(membershipId) {
    const login = this.#login;
    const answer = await this.#send(login, { query: SWITCH_CONTEXT, variables: { membershipId } });
    this.#update(login, sessionIn(answer));
  }

  async signOut() {
    const login = this.#login;
    this.#become(null);
    await this.#send(login, { query: SIGN_OUT });
  }

  // request runs an operation as the signed-in person, if any, and returns the GraphQL response.
  async request(operation, headers) {
    return (await this.#send(this.#login, operation, headers)).body;
  }

  async #send(login, operation, headers) {
    const token = login?.accessToken;
    const answer = await post(operation, token, headers);
    if (answer.status !== 401 || !login) return answer;
    if (login.accessToken === token) {
      // A refresh token works once, so requests that fail together share one refresh.
      login.refreshing ??= this.#refresh(login).finally(() => (login.refreshing = null));
      await login.refreshing;
    }
    return login.accessToken === token ? answer : post(operation, login.accessToken, headers);
  }

  async #refresh(login) {
    const { body } = await post({ query: REFRESH, variables: { refreshToken: login.refreshToken } });
    if (body.data?.session) {
      this.#update(login, body.data.session);
    } else if (login === this.#login && SESSION_ENDING_CODES.includes(body.errors?.[0]?.extensions?.code)) {
      this.#become(null);
      this.dispatchEvent(new Event("expire"));
    }
  }

  #update(login, fresh) {
    Object.assign(login, fresh);
    if (login === this.#login) this.dispatchEvent(new Event("change"));
  }

  #become(login) {
    this.#login = login;
    this.dispatchEvent(new Event("change"));
  }
}

function sessionIn({ body }) {
  if (body.data?.session) return body.data.session;
  throw new Error(body.errors?.[0]?.message ?? "The server gave no session.");
}

async function post(operation, token, extraHeaders) {
  const headers = new Headers(extraHeaders ?? {});
  headers.set("Content-Type", "application/json");
  headers.set("Accept", "application/graphql-response+json, application/json");
  if (token) headers.set("Authorization", `Bearer ${token}`);

  const response = await fetch("/graphql", { method: "POST", headers, body: JSON.stringify(operation) }).catch(() => {
    throw new Error("The server could not be reached.");
  });
  const body = await response.json().catch(() => {
    throw new Error(`The server answered ${response.status}, with no GraphQL response.`);
  });
  return { status: response.status, body };
}
