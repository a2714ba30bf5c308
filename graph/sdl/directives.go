// Package sdl reads the promises in the schema, and cuts the schema down to what a policy serves.
package sdl

import (
	"github.com/vektah/gqlparser/v2/ast"

	"github.com/fieldgate/fieldgate/auth/policy"
)

// Root is what the directives on a root field say.
type Root struct {
	Public bool
	// Account fields need a session but no context. Unapproved ones do not need approval either.
	Account, Unapproved bool
	// Needs fields need a context and, with a Subject, some rule that allows Action on it.
	Needs           bool
	Action, Subject string
}

// RootOf reads a root field's directives.
func RootOf(field *ast.FieldDefinition) Root {
	var root Root
	for _, directive := range field.Directives {
		switch directive.Name {
		case "public":
			root.Public = true
		case "account":
			root.Account, root.Unapproved = true, argument(directive, "unapproved") == "true"
		case "needs":
			root.Needs, root.Action, root.Subject = true, argument(directive, "action"), argument(directive, "subject")
			if root.Action == "" {
				root.Action = policy.Read
			}
		}
	}
	return root
}

// GuardOf reads @hasRole or @isSelf.
func GuardOf(directives ast.DirectiveList) policy.Guard {
	for _, directive := range directives {
		switch directive.Name {
		case "hasRole":
			return policy.Guard{AtLeast: policy.RankNamed(argument(directive, "atLeast"))}
		case "isSelf":
			return policy.Guard{Self: true, AtLeast: policy.RankNamed(argument(directive, "orAtLeast"))}
		}
	}
	return policy.Guard{}
}

func argument(directive *ast.Directive, name string) string {
	if given := directive.Arguments.ForName(name); given != nil {
		return given.Value.Raw
	}
	return ""
}

// IsMeta reports whether a name belongs to introspection.
func IsMeta(name string) bool { return len(name) > 1 && name[:2] == "__" }
