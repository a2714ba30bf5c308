package policy

import (
	"regexp"
	"slices"

	"go.yaml.in/yaml/v3"

	"github.com/fieldgate/fieldgate/internal/text"
)

// A role's name becomes a GraphQL enum value.
var roleName = regexp.MustCompile(`^[A-Z][A-Z0-9_]*$`)

func (p *parser) roles(e entry) {
	named := p.entries(e.value, "roles")
	if len(named) == 0 {
		p.add(e.key.Line, "", "a policy needs at least one role")
	}
	// Every role is declared first, so that one can name another further down.
	for _, n := range named {
		if !roleName.MatchString(n.key.Text) {
			p.add(n.key.Line, "", "the role %q must be spelt in capitals, digits and underscores", n.key.Text)
		}
		p.policy.Roles = append(p.policy.Roles, &Role{
			Name: n.key.Text, Label: text.Capitalize(text.Words(n.key.Text)),
			Rank: Member, Scope: ScopeOrganization, Line: n.key.Line,
		})
	}
	for i, n := range named {
		p.role(p.policy.Roles[i], n.value)
	}
	for _, role := range p.policy.Roles {
		if inheritsFrom(role, role, map[*Role]bool{}) {
			p.add(role.Line, "", "the role %s inherits from itself", role.Name)
		}
	}
}

func (p *parser) role(role *Role, node *yaml.Node) {
	for _, e := range p.entries(node, "a role", roleKeys...) {
		switch e.key.Text {
		case "label":
			role.Label = p.name(e.value, "label").Text
		case "rank":
			role.Rank = RankNamed(p.choice(e))
		case "scope":
			role.Scope = Scope(p.choice(e))
		case "inherits":
			role.Inherits = p.rolesNamed(p.names(e))
		case "assigns":
			for _, assigned := range p.rolesNamed(p.names(e)) {
				role.Assigns = append(role.Assigns, assigned.Name)
			}
		case "aliases":
			for _, alias := range p.names(e) {
				if taken := p.policy.Role(alias.Text); taken != nil {
					p.add(alias.Line, "", "the alias %s already means the role %s", alias.Text, taken.Name)
				}
				role.Aliases = append(role.Aliases, alias.Text)
			}
		case "holdersPerOrganization":
			role.HoldersPerOrganization = p.count(e)
		case "organizationsPerUser":
			role.OrganizationsPerUser = p.count(e)
		case "rules":
			for _, item := range p.items(e.value) {
				role.Rules = append(role.Rules, p.rule(role, item))
			}
		}
	}
	switch {
	case role.Rank == 0:
	case (role.Rank == Platform) != (role.Scope == ScopePlatform):
		p.add(role.Line, "", "the role %s must have rank PLATFORM and scope platform together, or neither", role.Name)
	case role.Scope == ScopePersonal && role.Rank != Member:
		p.add(role.Line, "", "the personal role %s must have rank MEMBER, since rank is held in an organization", role.Name)
	}
}

func (p *parser) rolesNamed(names []Name) []*Role {
	var roles []*Role
	known := p.policy.RoleNames(nil)
	for _, name := range names {
		if slices.Contains(known, name.Text) {
			roles = append(roles, p.policy.Role(name.Text))
		} else {
			p.unknown("", "role", name, known)
		}
	}
	return roles
}

func (p *parser) rule(role *Role, node *yaml.Node) *Rule {
	rule := &Rule{Role: role.Name, Line: node.Line}
	problemsBefore, effects := len(p.List), 0
	for _, e := range p.entries(node, "a rule", ruleKeys...) {
		switch e.key.Text {
		case "allow", "deny":
			effects++
			rule.Deny, rule.Actions = e.key.Text == "deny", p.someNames(e)
		case "subject":
			rule.Subjects = p.someNames(e)
		case "fields":
			rule.Fields = p.someNames(e)
		case "when":
			rule.When = p.someNames(e)
		case "whenAny":
			rule.WhenAny = p.someNames(e)
		case "because":
			rule.Because = p.name(e.value, "because").Text
		}
	}
	switch {
	case len(p.List) > problemsBefore:
	case effects != 1:
		p.add(rule.Line, "", "a rule needs either allow or deny")
	case len(rule.Subjects) == 0:
		p.add(rule.Line, "", "a rule needs a subject")
	}
	return rule
}

func inheritsFrom(role, ancestor *Role, seen map[*Role]bool) bool {
	if seen[role] {
		return false
	}
	seen[role] = true
	return slices.ContainsFunc(role.Inherits, func(parent *Role) bool {
		return parent == ancestor || inheritsFrom(parent, ancestor, seen)
	})
}
