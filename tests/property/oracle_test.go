package property

import (
	"slices"
	"strings"
)

// The oracle tries every rule on one row at a time. It shares no decision with the engine:
// from the catalog it takes only where each edge leads.

// may says whether the viewer may do an action to a row or to one field. after is the row once changed, or nil.
func (v viewer) may(action string, r row, f field, after row) bool {
	if action == "read" && v.isBirthright(r, f) {
		return true
	}
	if v.isProhibited(action, r, f) {
		return false
	}
	e, allowed := v.entityOf(r.text("type")), false
	for _, s := range v.seats {
		for _, rule := range s.rules {
			if rule.Deny.has(action, "manage") && v.applies(s, rule, r) && (rule.Fields == nil || v.names(rule, action, e, f.name)) {
				return false
			}
			if !rule.Allow.has(action, "manage") || ranks[s.Rank] < max(v.atLeast, e.floor(action)) || !v.applies(s, rule, r) {
				continue
			}
			named := v.names(rule, action, e, f.name)
			passesDirective := ranks[s.Rank] >= f.rank || f.self && r[e.owner] == v.userID || named && rule.granted
			covers := f.name == "" || (named || rule.Fields == nil) && passesDirective
			if action == "delete" && rule.Fields != nil {
				continue
			}
			staysInside := after == nil || v.assigns(s, action, after) && (named || v.applies(s, rule, after))
			allowed = allowed || covers && staysInside && v.assigns(s, action, r)
		}
	}
	return allowed
}

func (v viewer) mayRead(r row) bool { return v.may("read", r, field{}, nil) }

// mayName says whether the viewer may put the id at the end of an edge in an input.
func (v viewer) mayName(r row, edge string) bool {
	target := v.linked(r, edge)[0]
	return v.mayRead(target) || v.may("reference", target, field{}, nil)
}

func (v viewer) names(r rule, action string, e entity, name string) bool {
	twin := func(name string) string { return strings.TrimSuffix(name, "Id") }
	for _, written := range r.Fields {
		for _, one := range append(words{written}, v.file.Fields[written]...) {
			follows := action == "read" && (e.derived[name] == one || r.Deny != nil && e.derived[one] == name)
			if name != "" && (twin(one) == twin(name) || follows) {
				return true
			}
		}
	}
	return action == "read" && r.Deny != nil && e.hiddenWith[name] != "" && v.names(r, action, e, e.hiddenWith[name])
}

func (v viewer) applies(s seat, rule rule, r row) bool {
	m := matcher{v, s, rule.Deny != nil}
	holds := func(r, membership row) bool {
		passes := func(name string) bool { return m.matches(v.file.Conditions[name].Match, r, membership) }
		return !slices.ContainsFunc(rule.When, func(name string) bool { return !passes(name) }) &&
			(rule.WhenAny == nil || slices.ContainsFunc(rule.WhenAny, passes))
	}
	if rule.Subject.has(r.text("type"), "all") && m.within(r, holds) {
		return true
	}
	// A person's role, approval and location are their membership's.
	inMembership := func(name string) bool { return v.names(rule, "", entity{}, name) }
	return r["type"] == "Membership" && rule.Subject.has("User") && slices.ContainsFunc([]string{"role", "approvalStatus", "location"}, inMembership) &&
		m.within(r, func(membership, _ row) bool { return holds(v.linked(membership, "user")[0], membership) })
}

// isBirthright holds for what a person reads of their own under every policy.
func (v viewer) isBirthright(r row, f field) bool {
	reached := slices.ContainsFunc(v.seats, func(s seat) bool {
		return ranks[s.Rank] >= v.atLeast && matcher{viewer: v, seat: s}.within(r, func(_, _ row) bool { return true })
	})
	if v.atLeast > member && !reached {
		return false
	}
	switch subject := r.text("type"); subject {
	case "User", "Membership", "Grant":
		return r[v.entityOf(subject).owner] == v.userID && (f.self || f.rank == member)
	case "Location":
		return v.holds("locationId", r["id"]) && (f.name == "" || f.name == "organizationId")
	case "Organization":
		onPlatform := slices.ContainsFunc(v.seats, func(s seat) bool { return s.Scope == "platform" })
		return f.name == "" && (onPlatform || v.holds("organizationId", r["id"]))
	}
	return false
}

// assigns keeps changes to memberships, invitations and grants within the roles that a seat assigns.
func (v viewer) assigns(s seat, action string, r row) bool {
	switch {
	case action == "read" || action == "reference":
	case r["type"] == "Membership":
		return s.Assigns.has(r.text("role")) || action == "update" && r["userId"] == v.userID
	case r["type"] == "Invitation":
		return s.Assigns.has(r.text("role"))
	case r["type"] == "Grant":
		return s.Assigns.has(v.linked(r, "membership")[0].text("role"))
	}
	return true
}

// isProhibited holds for the escalations that no policy allows.
func (v viewer) isProhibited(action string, r row, f field) bool {
	switch {
	case action == "read" || action == "reference":
	case action == "approve":
		return r[v.entityOf(r.text("type")).owner] == v.userID
	case r["type"] == "Membership":
		return r["userId"] == v.userID && (action != "update" || f.name == "role" || f.name == "approvalStatus")
	case r["type"] == "Grant", r["type"] == "Collaborator":
		return r["userId"] == v.userID
	case r["type"] == "User" && r["id"] != v.userID:
		held := v.linked(r, "memberships")
		if v.file.Settings.Everyone != "" {
			held = append(held, row{"role": v.file.Settings.Everyone})
		}
		return slices.ContainsFunc(held, func(m row) bool { return !v.couldAssign(m) })
	}
	return false
}

func (v viewer) couldAssign(membership row) bool {
	role := membership.text("role")
	return slices.ContainsFunc(v.seats, func(s seat) bool {
		if s.Scope == "platform" {
			return s.Assigns.has(role) || v.file.Roles[role].Scope == "personal"
		}
		return s.Assigns.has(role) && membership["organizationId"] == s.organization
	})
}
