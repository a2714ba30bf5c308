// Reports the changes from one SDL to another that would break a program written against the first.
import { json } from "node:stream/consumers";
import { buildSchema, DangerousChangeType, findBreakingChanges, findDangerousChanges } from "graphql";

const { before, after } = await json(process.stdin);
const schemas = [buildSchema(before), buildSchema(after)];
// A query that leaves the argument out would get another answer.
const newDefaults = findDangerousChanges(...schemas).filter(({ type }) => type === DangerousChangeType.ARG_DEFAULT_VALUE_CHANGE);
console.log(JSON.stringify([...findBreakingChanges(...schemas), ...newDefaults].map(({ description }) => description)));
