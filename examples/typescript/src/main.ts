import { createMongoAbility, subject, type MongoAbility, type RawRuleOf } from '@casl/ability'
import { Client } from './client.js'
import { graphql } from './gql/index.js'
import { email, password, url } from './settings.js'

// A response carries every attribute that the rules' conditions name.
const Download = graphql(`
  query Download {
    viewer { rules rulesVersion }
    responses(first: 20) {
      nodes {
        id organizationId locationId createdById createdAt
        canUpdate: can(action: "update")
        canDelete: can(action: "delete")
      }
    }
  }
`)

const client = new Client(url)
await client.signIn(email, password)
await client.refresh()
const { viewer, responses } = await client.request(Download, {})
if (!viewer || !responses) throw new Error('The server sent no data.')
console.log(`Signed in as ${email}, with rules of version ${viewer.rulesVersion}.`)

// Nothing below needs a connection.
const ability = createMongoAbility(viewer.rules as RawRuleOf<MongoAbility>[])
for (const response of responses.nodes) {
  for (const [action, onServer] of [['update', response.canUpdate], ['delete', response.canDelete]] as const) {
    const offline = ability.can(action, subject('SurveyResponse', response))
    console.log(`${action} ${response.id}: ${offline} offline, ${onServer} on the server`)
  }
}
