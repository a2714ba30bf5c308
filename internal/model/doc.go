// Package model holds the API's inputs and plain results, generated from the schema.
// Resolvers and domain packages share them.
package model
