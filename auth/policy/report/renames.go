package report

import (
	"cmp"
	"slices"

	"github.com/fieldgate/fieldgate/auth/policy"
)

// renames gives the new name of each role that has only changed its name, so that rules which name it compare as equal.
type renames map[string]string

func renamesOf(before, after *policy.Policy) renames {
	found := renames{}
	for _, old := range before.Roles {
		now := after.Role(old.Name)
		// A rule on a merged role reaches more people than it did.
		merged := slices.ContainsFunc(before.Roles, func(other *policy.Role) bool { return other != old && after.Role(other.Name) == now })
		if now != nil && now.Name != old.Name && !merged {
			found[old.Name] = now.Name
		}
	}
	return found
}

func (r renames) apply(e policy.Expr) policy.Expr {
	each := func(parts []policy.Expr) []policy.Expr {
		renamed := make([]policy.Expr, len(parts))
		for i, part := range parts {
			renamed[i] = r.apply(part)
		}
		return renamed
	}
	switch e := e.(type) {
	case policy.And:
		return policy.And(each(e))
	case policy.Or:
		return policy.Or(each(e))
	case policy.Not:
		return policy.Not{Expr: r.apply(e.Expr)}
	case *policy.Exists:
		return &policy.Exists{Link: e.Link, Where: r.apply(e.Where)}
	case policy.In:
		e.Values = slices.Clone(e.Values)
		for i, value := range e.Values {
			if name, isText := value.(string); isText && e.Column.Kind == policy.KindRole {
				e.Values[i] = cmp.Or(r[name], name)
			}
		}
		return e
	}
	return e
}

// matches restates a condition with the new names.
func (r renames) matches(matches []policy.Match) []policy.Match {
	renamed := slices.Clone(matches)
	for i, match := range renamed {
		renamed[i].Nested, renamed[i].Values = r.matches(match.Nested), slices.Clone(match.Values)
		for j, value := range match.Values {
			if match.Name.Text == policy.RoleColumn {
				renamed[i].Values[j].Text = cmp.Or(r[value.Text], value.Text)
			}
		}
	}
	return renamed
}
