//go:build tools

package main

// The generators, imported so that go.mod pins them.
import (
	_ "entgo.io/ent/entc"
	_ "github.com/99designs/gqlgen/api"
)
