import type { TypedDocumentString } from './gql/graphql.js'
import { graphql } from './gql/index.js'

const SignIn = graphql(`
  mutation SignIn($email: String!, $password: String!) {
    signIn(email: $email, password: $password) { accessToken refreshToken }
  }
`)

const Refresh = graphql(`
  mutation Refresh($refreshToken: String!) {
    refreshSession(refreshToken: $refreshToken) { accessToken refreshToken }
  }
`)

type Tokens = { accessToken: string; refreshToken: string }

export class ApiError extends Error {
  constructor(message: string, readonly code?: string) {
    super(message)
  }
}

export class Client {
  #tokens?: Tokens | null
  #refreshing?: Promise<void>

  constructor(readonly url: string) {}

  async signIn(email: string, password: string) {
    this.#tokens = (await this.#send(SignIn, { email, password })).signIn
  }

  /** Runs an operation, and once more with a new token if the old one has expired. */
  async request<Result, Variables>(document: TypedDocumentString<Result, Variables>, variables: Variables) {
    const tokens = this.#tokens
    try {
      return await this.#send(document, variables, tokens?.accessToken)
    } catch (error) {
      if (!tokens || !(error instanceof ApiError) || error.code !== 'UNAUTHENTICATED') throw error
      if (tokens === this.#tokens) await this.refresh()
      return this.#send(document, variables, this.#tokens?.accessToken)
    }
  }

  /** A refresh token works once, so callers at the same time share one exchange. */
  async refresh() {
    if (!this.#tokens) throw new ApiError('Sign in first.', 'UNAUTHENTICATED')
    this.#refreshing ??= this.#send(Refresh, { refreshToken: this.#tokens.refreshToken })
      .then((data) => void (this.#tokens = data.refreshSession))
      .finally(() => (this.#refreshing = undefined))
    return this.#refreshing
  }

  async #send<Result, Variables>(document: TypedDocumentString<Result, Variables>, variables: Variables, token?: string) {
    const response = await fetch(this.url, {
      method: 'POST',
      headers: { 'Content-Type': 'application/json', ...(token && { Authorization: `Bearer ${token}` }) },
      body: JSON.stringify({ query: document.toString(), variables }),
    })
    const { data, errors } = await response.json()
    if (errors) throw new ApiError(errors[0].message, errors[0].extensions?.code)
    return data as Result
  }
}
