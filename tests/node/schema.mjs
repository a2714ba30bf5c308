// Introspects a server with each token, and reports what graphql-js finds wrong with the answers and with some SDL.
import { json } from "node:stream/consumers";
import { buildClientSchema, buildSchema, getIntrospectionQuery, lexicographicSortSchema, printSchema, validateSchema } from "graphql";

const query = getIntrospectionQuery({ specifiedByUrl: true, directiveIsRepeatable: true, schemaDescription: true, inputValueDeprecation: true });
const canonical = (schema) => printSchema(lexicographicSortSchema(schema));
const { url, viewers } = await json(process.stdin);
const problems = [];

for (const { name, token, sdl } of viewers) {
  const headers = { "Content-Type": "application/json", ...(token && { Authorization: `Bearer ${token}` }) };
  const { data, errors } = await (await fetch(url, { method: "POST", headers, body: JSON.stringify({ query }) })).json();
  try {
    if (errors) throw new Error(errors[0].message);
    const schema = buildClientSchema(data);
    problems.push(...validateSchema(schema).map((problem) => `${name}: ${problem.message}`));
    if (sdl && canonical(buildSchema(sdl)) !== canonical(schema)) throw new Error("the printed schema is not the introspected one");
  } catch (problem) {
    problems.push(`${name}: ${problem.message}`);
  }
}
console.log(JSON.stringify(problems));
