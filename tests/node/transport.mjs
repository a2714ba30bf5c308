// Runs the GraphQL-over-HTTP audits on a server.
import { json } from "node:stream/consumers";
import { auditServer } from "graphql-http";

const results = await auditServer({ url: await json(process.stdin) });
console.log(JSON.stringify(results.map(({ name, status, reason }) => ({ name, status, reason }))));
