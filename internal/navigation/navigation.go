// Package navigation derives a client's sections from the viewer's rules, so that links cannot drift from access.
package navigation

import (
	"cmp"
	"slices"

	"github.com/fieldgate/fieldgate/auth/policy"
)

// Section is one entry of a client's navigation.
type Section struct {
	Key, Label, Group, Path string
	// Module is empty for the core.
	Module string
	// Needs opens the section when any one of them is met.
	Needs []Need
	// LabelUnder, if set, words the label to suit a policy's settings.
	LabelUnder func(policy.Settings) string
}

// declared holds every section, in the order of a policy that has no navigation of its own.
var declared = slices.Concat(
	start,
	progress,
	surveys,
	referrals,
	work,
	giving,
	outreach,
	ledger,
	office,
	sharing,
	administration,
)

// Profile is where someone with no other section lands. A policy cannot take it away.
var Profile = Section{Key: "profile", Label: "Profile", Group: "Account", Path: "/profile"}

// Modules maps each section's key to its module, for the catalog that policies are checked against.
func Modules() map[string]string {
	modules := map[string]string{}
	for _, section := range declared {
		modules[section.Key] = section.Module
	}
	return modules
}

// All returns the sections that a policy has, in its order and words, whoever may open them.
func All(p *policy.Policy) []Section {
	var served []Section
	for _, section := range declared {
		if section.LabelUnder != nil {
			section.Label = section.LabelUnder(p.Settings)
		}
		if p.HasModule(section.Module) {
			served = append(served, section)
		}
	}
	if p.Navigation == nil {
		return served
	}
	var picked []Section
	for _, entry := range p.Navigation {
		if i := slices.IndexFunc(served, func(s Section) bool { return s.Key == entry.Key }); i >= 0 {
			section := served[i]
			section.Group, section.Label = entry.Group, cmp.Or(entry.Label, section.Label)
			picked = append(picked, section)
		}
	}
	return picked
}

// Visible returns the sections that the viewer may open, home first. It is never empty.
func Visible(access *policy.Access) []Section {
	visible := slices.DeleteFunc(All(access.Policy), func(s Section) bool { return !s.Open(access) })
	if len(visible) == 0 {
		return []Section{Profile}
	}
	return visible
}

// Open reports whether the viewer has a use for the section.
func (s Section) Open(access *policy.Access) bool {
	if access == nil {
		return false
	}
	return s.Key == Profile.Key ||
		access.Policy.HasModule(s.Module) && slices.ContainsFunc(s.Needs, func(need Need) bool { return need.met(access) })
}
