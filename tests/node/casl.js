// Answers questions with the real CASL, as an app that is offline would.
// Prints, for each viewer, a string with 1 for each question allowed and 0 for each refused.
import { json } from 'node:stream/consumers'
import { createMongoAbility, subject } from '@casl/ability'

const { tables, edges, viewers } = await json(process.stdin)

function withEdges(type, row) {
  for (const { name, target, local, remote } of edges[type] ?? []) {
    let linked
    Object.defineProperty(row, name, {
      get() {
        linked ??= (tables[target] ?? []).filter((other) => row[local] !== null && other[remote] === row[local])
        return remote === 'id' ? (linked[0] ?? null) : linked
      },
    })
  }
  return row
}

for (const [type, rows] of Object.entries(tables)) rows.forEach((row) => withEdges(type, row))

const answers = viewers.map(({ rules, objects = [] }) => {
  const ability = createMongoAbility(rules)
  return objects
    .flatMap(({ type, attributes, questions }) => {
      const object = subject(type, withEdges(type, attributes))
      return questions.map(([action, field]) => (ability.can(action, object, field || undefined) ? 1 : 0))
    })
    .join('')
})
console.log(JSON.stringify(answers))
