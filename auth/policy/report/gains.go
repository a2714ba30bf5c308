package report

import (
	"slices"

	"github.com/fieldgate/fieldgate/auth/policy"
	"github.com/fieldgate/fieldgate/internal/fault"
	"github.com/fieldgate/fieldgate/internal/text"
)

// RoleChange is what a person can newly do, and no longer do. Each entry completes "They can …".
type RoleChange struct{ Gains, Losses []string }

// Between says what changes for a person who is moved from one role to another.
func Between(p *policy.Policy, from, to string) (*RoleChange, error) {
	for _, argument := range [][2]string{{"from", from}, {"to", to}} {
		if p.Role(argument[1]) == nil {
			return nil, fault.Invalidf(argument[0], "%s", text.Capitalize(text.Unknown("role", argument[1], p.RoleNames(nil))))
		}
	}
	before, after := holderOf(p, p.Role(from)), holderOf(p, p.Role(to))
	return &RoleChange{Gains: after.beyond(before), Losses: before.beyond(after)}, nil
}

// beyond lists what this holder may do and the other, as far as can be shown, may not.
func (h holder) beyond(other holder) []string {
	found := []string{}
	if h.role.Scope != other.role.Scope && other.role.Scope != policy.ScopePlatform {
		found = append(found, scopeWords[h.role.Scope])
	}
	var roles []string
	for _, name := range h.role.Assigns {
		if same := counterpart(h.Policy.Role(name), other.Policy); same == nil || other.cannotAssign(same) {
			roles = append(roles, h.Policy.Role(name).Label)
		}
	}
	if len(roles) > 0 {
		found = append(found, "give people the role "+text.List(roles, "or"))
	}
	for _, subject := range governed(h.Policy) {
		// Actions that reach the same rows share a sentence.
		var verbs groups
		for _, action := range h.Policy.Actions(subject) {
			verb, manner := verbOf(action)
			for _, object := range h.objectsBeyond(other, action, subject, manner) {
				verbs.add(object, verb)
			}
		}
		for _, g := range verbs {
			found = append(found, phrase(text.List(g.members, "and"), g.key))
		}
	}
	return found
}

// objectsBeyond phrases the rows and fields that only this holder reaches with an action.
func (h holder) objectsBeyond(other holder, action string, subject *policy.Subject, manner string) []string {
	fields := fieldsOf(action, subject)
	var byCase groups
	for _, field := range append([]string{""}, fields...) {
		for _, when := range h.reach(action, subject, field).beyond(other.reach(action, subject, field)) {
			byCase.add(when, field)
		}
	}
	var objects []string
	for _, g := range byCase {
		if g.key == "" && len(other.reach(action, subject, g.members[0]).allows) > 0 {
			g.key = "in every case"
		}
		wholeRow := g.members[0] == ""
		named := slices.DeleteFunc(g.members, func(field string) bool { return field == "" })
		left := slices.DeleteFunc(slices.Clone(fields), func(field string) bool { return slices.Contains(named, field) })
		switch {
		case len(left) == 0 && (wholeRow || action == policy.Update):
			objects = append(objects, phrase(objectOf(subject, nil), manner, g.key))
		case wholeRow && (action == policy.Read || action == policy.Create):
			objects = append(objects, phrase(objectOf(subject, nil), g.key)+", without "+fieldWords(left, "or"))
		case action == policy.Create:
			objects = append(objects, phrase(objectOf(subject, nil), "with", fieldWords(named, "and"), "filled in", g.key))
		case len(named) > 0 || action != policy.Update:
			objects = append(objects, phrase(objectOf(subject, named), manner, g.key))
		}
	}
	return objects
}

// beyond lists the cases, in words, that this reach has and the other cannot be shown to have.
func (r reach) beyond(other reach) []string {
	var whens []string
	var shared []way
	for _, w := range r.allows {
		switch {
		case w.within(other.besides):
		case w.within(other.allows):
			shared = append(shared, w)
		default:
			whens = append(whens, phrase(w.when(), except(r.denies, w)))
		}
	}
	for _, denial := range other.denies {
		if denial.meets(shared) && !denial.within(r.denies) {
			whens = append(whens, phrase("even", denial.when(), except(r.denies, denial)))
		}
	}
	return whens
}

// counterpart finds a role in another policy, also across a renaming that left an alias.
func counterpart(role *policy.Role, other *policy.Policy) *policy.Role {
	for _, name := range append([]string{role.Name}, role.Aliases...) {
		if same := other.Role(name); same != nil {
			return same
		}
	}
	return nil
}

// groups collects members under keys, both in the order that they first came.
type groups []group

type group struct {
	key     string
	members []string
}

func (gs *groups) add(key, member string) {
	i := slices.IndexFunc(*gs, func(g group) bool { return g.key == key })
	if i < 0 {
		i, *gs = len(*gs), append(*gs, group{key: key})
	}
	if g := &(*gs)[i]; !slices.Contains(g.members, member) {
		g.members = append(g.members, member)
	}
}
