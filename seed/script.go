package seed

import (
	"slices"
	"strings"

	"github.com/fieldgate/fieldgate/auth/policy"
)

// Account is a demo account to offer. It signs in straight into a context with its role.
type Account struct{ Label, Email, Role string }

// script is the demo of one preset.
type script struct {
	// modules are those whose rows it makes.
	modules  []string
	accounts []Account
	play     func(*stage)
}

// scripts are by policy name. Each preset's file adds its own in init.
var scripts = map[string]script{}

// scriptFor returns the script with the policy's name, unless the policy has other roles or lacks one of its modules.
func scriptFor(p *policy.Policy) (script, bool) {
	s, found := scripts[p.Name]
	var offered []string
	for _, account := range s.accounts {
		offered = append(offered, account.Role)
	}
	slices.Sort(offered)
	sameRoles := slices.Equal(slices.Compact(offered), slices.Sorted(slices.Values(p.RoleNames(nil))))
	return s, found && sameRoles && !slices.ContainsFunc(s.modules, func(module string) bool { return !p.HasModule(module) })
}

// Accounts lists the demo accounts of a policy: at least one for each role.
func Accounts(p *policy.Policy) []Account {
	if s, found := scriptFor(p); found {
		return slices.Clone(s.accounts)
	}
	var accounts []Account
	for _, role := range p.Roles {
		accounts = append(accounts, Account{Label: role.Label, Email: strings.ToLower(role.Name) + "@example.org", Role: role.Name})
	}
	return accounts
}

// playPlain fits any policy: one organization with one location, and the accounts.
func playPlain(s *stage) {
	s.daysAgo(7, 9)
	organization := must(s.db.Organization.Create().SetName("Harbor Outreach").Save(s.backstage()))
	location := must(s.db.Location.Create().SetOrganizationID(organization.ID).SetName("Main Office").Save(s.backstage()))
	for _, offered := range Accounts(s.policy) {
		holder := s.person(offered.Label, offered.Email)
		switch role := s.role(offered.Role); {
		case role == s.policy.Settings.Everyone:
		case role.Scope == policy.ScopeOrganization:
			s.appoint(holder, role.Name, at(location))
		default:
			s.appoint(holder, role.Name, nowhere)
		}
	}
}
