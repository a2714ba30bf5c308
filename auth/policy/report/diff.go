package report

import (
	"fmt"
	"slices"
	"strings"

	"github.com/fieldgate/fieldgate/auth/policy"
)

// Change is one consequence of an edit.
type Change struct {
	Sentence string
	// Widens is set unless the change can be shown to let nobody do more.
	Widens bool
}

type changes []Change

func (c *changes) add(widens bool, format string, args ...any) {
	*c = append(*c, Change{oneLine(fmt.Sprintf(format, args...)), widens})
}

// Diff says who gains and who loses what when one policy replaces another. Both need the same Catalog.
func Diff(before, after *policy.Policy) []Change {
	var c changes
	c.modules(before, after)
	c.settings(before.Settings, after.Settings)
	renamed := renamesOf(before, after)
	redefined := c.conditions(before, after, renamed)
	var kept []*policy.Role
	for _, old := range before.Roles {
		// A stored role is looked up by name or alias, so that is where its holders end up.
		role := after.Role(old.Name)
		if role == nil {
			c.add(false, "The role %s is gone. The server does not start while anyone holds it.", old.Name)
			continue
		}
		kept = append(kept, role)
		from, to := holderOf(before, old), holderOf(after, role)
		from.redefined, to.redefined, from.renames = redefined, redefined, renamed
		c.role(from, to)
		for _, alias := range old.Aliases {
			if now := after.Role(alias); now != nil && now != role {
				c.add(true, "The name %s now means %s, not %s.", alias, now.Name, old.Name)
			}
		}
	}
	for _, role := range after.Roles {
		if !slices.Contains(kept, role) {
			c.add(true, "The role %s is new, with the rank %s and the scope %s.", role.Name, role.Rank, role.Scope)
			for _, gain := range holderOf(after, role).beyond(holderOf(after, &policy.Role{Scope: role.Scope})) {
				c.add(true, "%s can %s.", role.Name, gain)
			}
		}
	}
	return c
}

func (c *changes) role(from, to holder) {
	old, role := from.role, to.role
	if old.Name != role.Name {
		c.add(false, "Whoever held %s now holds %s.", old.Name, role.Name)
	}
	if old.Rank != role.Rank {
		c.add(role.Rank > old.Rank, "%s now has the rank %s, not %s.", old.Name, role.Rank, old.Rank)
	}
	c.limit("holdersPerOrganization of "+old.Name, old.HoldersPerOrganization, role.HoldersPerOrganization)
	c.limit("organizationsPerUser of "+old.Name, old.OrganizationsPerUser, role.OrganizationsPerUser)
	for _, gain := range to.beyond(from) {
		c.add(true, "%s can now %s.", old.Name, gain)
	}
	for _, loss := range from.beyond(to) {
		c.add(false, "%s can no longer %s.", old.Name, loss)
	}
}

// conditions reports the conditions whose meaning changed, which stored grants may use too, and returns their names.
func (c *changes) conditions(before, after *policy.Policy, renamed renames) map[string]bool {
	redefined := map[string]bool{}
	for _, old := range before.Conditions {
		now := after.Condition(old.Name)
		if now == nil {
			c.add(false, "The condition %s is gone. A grant that allows with it lapses, and one that denies with it denies every row.", old.Name)
			continue
		}
		was, is := renamed.matches(old.Match), renamed.matches(now.Match)
		if wider := !stricter(is, was); wider || !stricter(was, is) {
			redefined[old.Name] = true
			c.add(wider, "The condition %s now matches %s, not %s, also in grants that allow or deny with it.", old.Name, spell(now.Match), spell(old.Match))
		}
	}
	return redefined
}

// stricter reports whether a asks at least all that b does.
func stricter(a, b []policy.Match) bool {
	return every(b, func(asked policy.Match) bool {
		return slices.ContainsFunc(a, func(m policy.Match) bool {
			return m.Name.Text == asked.Name.Text && stricter(m.Nested, asked.Nested) && every(m.Values, func(value policy.Literal) bool {
				return slices.ContainsFunc(asked.Values, func(v policy.Literal) bool { return v.Text == value.Text && v.Null == value.Null })
			})
		})
	})
}

func spell(matches []policy.Match) string {
	var parts []string
	for _, m := range matches {
		var values []string
		for _, value := range m.Values {
			values = append(values, value.Text)
		}
		if m.Nested != nil {
			values = []string{spell(m.Nested)}
		}
		parts = append(parts, m.Name.Text+": "+strings.Join(values, " or "))
	}
	return "{ " + strings.Join(parts, ", ") + " }"
}
