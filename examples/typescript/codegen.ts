import type { CodegenConfig } from '@graphql-codegen/cli'
import { buildClientSchema, getIntrospectionQuery, printSchema } from 'graphql'
import { email, password, url } from './src/settings.js'

async function post(query: string, variables = {}, headers = {}) {
  const response = await fetch(url, {
    method: 'POST',
    headers: { 'Content-Type': 'application/json', ...headers },
    body: JSON.stringify({ query, variables }),
  })
  const { data, errors } = await response.json()
  if (errors) throw new Error(errors[0].message)
  return data
}

// Introspection answers for the signed-in role, so a query that the role can never run does not compile.
async function config(): Promise<CodegenConfig> {
  const { signIn } = await post(
    'mutation ($email: String!, $password: String!) { signIn(email: $email, password: $password) { accessToken } }',
    { email, password },
  )
  const introspection = await post(getIntrospectionQuery(), {}, { Authorization: `Bearer ${signIn.accessToken}` })
  return {
    schema: printSchema(buildClientSchema(introspection)),
    documents: ['src/*.ts'],
    emitLegacyCommonJSImports: false,
    generates: {
      'src/gql/': {
        preset: 'client',
        presetConfig: { fragmentMasking: false },
        config: { documentMode: 'string', scalars: { Time: 'string', Date: 'string', JSON: 'unknown' } },
      },
    },
  }
}

export default config()
