// The defaults fit `fieldgate --demo`.
export const url = process.env.FIELDGATE_URL ?? 'http://127.0.0.1:8080/graphql'
export const email = process.env.FIELDGATE_EMAIL ?? 'volunteer@example.org'
export const password = process.env.FIELDGATE_PASSWORD ?? 'testing123'
