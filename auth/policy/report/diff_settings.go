package report

import (
	"maps"
	"slices"
	"strconv"

	"github.com/fieldgate/fieldgate/auth/policy"
)

func (c *changes) modules(before, after *policy.Policy) {
	for _, module := range after.Modules {
		if !before.HasModule(module) {
			c.add(true, "The module %s is now served.", module)
		}
	}
	for _, module := range before.Modules {
		// A module's verb on another module's subject is a check, and it goes with the module.
		checked := slices.ContainsFunc(after.Subjects(), func(subject *policy.Subject) bool {
			return slices.ContainsFunc(subject.Traits.Verbs, func(verb policy.Verb) bool { return verb.Module == module })
		})
		switch {
		case after.HasModule(module):
		case checked:
			c.add(true, "The module %s is no longer served, so what it asked of other modules is no longer checked.", module)
		default:
			c.add(false, "The module %s is no longer served.", module)
		}
	}
}

func (c *changes) settings(old, now policy.Settings) {
	flip := func(was, is, widens bool, on, off string) {
		if is && !was {
			c.add(widens, "%s", on)
		} else if was && !is {
			c.add(widens, "%s", off)
		}
	}
	flip(old.Combined, now.Combined, true,
		"All of a person's memberships now apply at once.",
		"A person now acts in one membership at a time, free of the denials of their others.")
	flip(old.ApprovalRequired, now.ApprovalRequired, !now.ApprovalRequired,
		"A new member now waits for approval.", "A new member no longer waits for approval.")
	flip(old.LocationFollowsResponses, now.LocationFollowsResponses, true,
		"A person's location is now that of their newest response, so they can move it themselves.",
		"A person's location is now that of their membership, which may not be where they work today.")
	flip(old.SelfRespondent, now.SelfRespondent, true,
		"A response now belongs to whoever gave it.", "A response is now an interview, which has no cooldown.")
	if old.TimeZone.String() != now.TimeZone.String() {
		c.add(true, "Today now begins and ends in %s, not in %s.", now.TimeZone, old.TimeZone)
	}
	c.given("Whoever signs up", old.SignUp, now.SignUp, false)
	c.given("Someone who is added with no role named", old.DefaultRole, now.DefaultRole, false)
	c.given("Whoever creates an organization", old.Founder, now.Founder, false)
	c.given("Whoever follows a public survey link", old.PublicRole, now.PublicRole, false)
	// Without this role its denials go, and so does the rule that only a platform role changes others' accounts.
	c.given("Every account", old.Everyone, now.Everyone, true)
	c.limit("membershipsPerUser", old.MembershipsPerUser, now.MembershipsPerUser)
	c.limit("membershipsPerOrganization", old.MembershipsPerOrganization, now.MembershipsPerOrganization)
	c.limit("locationsPerUser", old.LocationsPerUser, now.LocationsPerUser)
	for _, subject := range slices.Compact(slices.Sorted(slices.Values(slices.Concat(old.AuditReads, now.AuditReads)))) {
		is := slices.Contains(now.AuditReads, subject)
		flip(slices.Contains(old.AuditReads, subject), is, !is, "Reads of "+subject+" are now audited.", "Reads of "+subject+" are no longer audited.")
	}
	c.contactKinds(old.ContactKinds, now.ContactKinds)
}

// contactKinds widens where it links, since a rule on one's own contact record then reaches a row.
func (c *changes) contactKinds(old, now map[string]string) {
	for _, role := range slices.Sorted(maps.Keys(now)) {
		if old[role] != now[role] {
			c.add(true, "Whoever becomes %s is now linked to a contact of the kind %s.", role, now[role])
		}
	}
	for _, role := range slices.Sorted(maps.Keys(old)) {
		if now[role] == "" {
			c.add(false, "Whoever becomes %s is no longer linked to a contact.", role)
		}
	}
}

func (c *changes) given(who string, old, now *policy.Role, removalWidens bool) {
	switch {
	case old == nil && now == nil:
	case now == nil:
		c.add(removalWidens, "%s no longer gets the role %s.", who, old.Name)
	case old == nil:
		c.add(true, "%s now gets the role %s.", who, now.Name)
	case old.Name != now.Name && !slices.Contains(now.Aliases, old.Name):
		c.add(true, "%s now gets the role %s, not %s.", who, now.Name, old.Name)
	}
}

func (c *changes) limit(name string, old, now int) {
	spell := func(limit int) string {
		if limit == 0 {
			return "unlimited"
		}
		return strconv.Itoa(limit)
	}
	if old != now {
		c.add(now == 0 || old != 0 && now > old, "The limit %s is now %s, not %s.", name, spell(now), spell(old))
	}
}
