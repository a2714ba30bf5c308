// Package graph serves the GraphQL API: it builds the schema for the loaded policy,
// executes operations as a viewer, and enforces the directives.
package graph

//go:generate go run ./generator
