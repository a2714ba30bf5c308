package sdl

import (
	"slices"
	"strings"

	"github.com/vektah/gqlparser/v2/ast"

	"github.com/fieldgate/fieldgate/auth/policy"
	"github.com/fieldgate/fieldgate/internal/text"
)

// describeUsers ends the description of all that is guarded with who may use it, since introspection carries no directives.
func describeUsers(schema *ast.Schema, p *policy.Policy) {
	judges := map[*policy.Role]*judge{}
	for _, role := range p.Roles {
		judges[role] = newJudge(p, schema, Holders(p, role))
	}
	rolesThat := func(can func(*judge) bool) []*policy.Role {
		return slices.DeleteFunc(slices.Clone(p.Roles), func(role *policy.Role) bool { return !can(judges[role]) })
	}
	eachField(schema, func(owner *ast.Definition, field *ast.FieldDefinition) {
		users := rolesThat(func(j *judge) bool { return j.field(owner, field) })
		guard, root := GuardOf(field.Directives), RootOf(field)
		narrowedByPolicy := false
		if subject := p.Subject(owner.Name); subject != nil {
			narrowedByPolicy = len(users) < len(rolesThat(func(j *judge) bool { return possible(j.access, policy.Read, subject, "") }))
		}
		switch {
		case root.Public:
			field.Description += "\n\nWho may use it: anyone, with no sign-in."
		case guard != policy.Guard{}, root.Subject != "", narrowedByPolicy:
			field.Description = withUsers(field.Description, guard, users)
		}
		for _, arg := range field.Arguments {
			if guard := GuardOf(arg.Directives); guard != (policy.Guard{}) {
				arg.Description = withUsers(arg.Description, guard, rolesThat(func(j *judge) bool { return j.field(owner, field) && j.argument(owner, field, arg) }))
			}
		}
	})
}

func withUsers(description string, guard policy.Guard, roles []*policy.Role) string {
	var users []string
	if guard.Self && len(roles) > 0 {
		users = append(users, "the person it belongs to")
	}
	for _, role := range roles {
		if !guard.Self || guard.Admits(role.Rank) {
			users = append(users, role.Name)
		}
	}
	if len(users) == 0 {
		users = append(users, "no role of this policy")
	}
	lead := "Who may use it"
	if guard.AtLeast != 0 && guard.Self {
		lead += " (oneself, or rank " + guard.AtLeast.String() + " and above)"
	} else if guard.AtLeast != 0 {
		lead += " (rank " + guard.AtLeast.String() + " and above)"
	}
	return strings.TrimSpace(description + "\n\n" + lead + ": " + text.List(users, "and") + ".")
}
