package rls

import (
	"fmt"
	"strings"

	"github.com/fieldgate/fieldgate/auth/policy"
	"github.com/fieldgate/fieldgate/internal/store"
)

// For returns the row-level security of every table under a policy. A table of the
// server's own, or of a module that is left out, opens to the door alone.
func For(p *policy.Policy) store.Security {
	security := store.Security{Functions: map[string]string{}, Policies: map[string][]string{}, ScopeOf: ScopeOf}
	w, reaches := writer{security.Functions}, p.Reaches()
	for _, subject := range p.Catalog.Subjects {
		add := func(name, command, test string) {
			security.Policies[subject.Table] = append(security.Policies[subject.Table],
				fmt.Sprintf("CREATE POLICY %s ON %s FOR %s (%s)", name, subject.Table, command, test))
		}
		reach := []string{unbounded(false)}
		if served := reaches[subject.Name]; served != nil {
			reach = w.reach(subject, served)
		}
		// With no WITH CHECK, USING also judges the rows that a write leaves.
		// PostgreSQL tries policies in reverse order of name, so this one, which most rows pass, comes first.
		add("reach", "ALL USING", strings.Join(reach, " OR "))
		if own := w.birthright(p, subject); own != "" {
			add("own", "SELECT USING", own)
		}
		security.Policies[subject.Table] = append(security.Policies[subject.Table], tenancyStatistics(subject)...)
		if subject.Name == policy.Organization && p.CanFound() {
			add("founding", "INSERT WITH CHECK", hasAny(userPart))
		}
	}
	return security
}

// reach lists the ways in which a viewer can reach a row, the cheapest first.
func (w writer) reach(subject *policy.Subject, reach *policy.Reach) []string {
	ways := []string{unbounded(reach.Platform)}
	if subject.Traits.Private || subject.Name == policy.User {
		ways = append(ways, isMine(subject))
	}
	if subject.Traits.Private {
		return ways
	}
	if column := subject.OrganizationColumn(); column != nil {
		ways = append(ways, inOrganizations(column.SQL, reach.Platform))
	}
	if subject.OrganizationColumn() == nil && subject.Name != policy.User && reach.Platform {
		ways = append(ways, hasAny(platformPart))
	}
	if subject.Name == policy.User {
		link := subject.Link("memberships")
		// OFFSET keeps PostgreSQL from also planning a hashed form, whose subqueries every statement would set up.
		ways = append(ways, fmt.Sprintf("EXISTS (SELECT FROM %s m WHERE m.%s = %s.id AND %s OFFSET 0)",
			link.Target.Table, link.Remote.SQL, subject.Table, inOrganizations("m."+link.Target.OrganizationColumn().SQL, reach.Platform)))
	}
	if !policy.Is(reach.Personal, policy.Never) {
		ways = append(ways, has(personalPart, personalRole)+" AND "+w.write(reach.Personal))
	}
	if !policy.Is(reach.Granted, policy.Never) {
		ways = append(ways, has(personalPart, personalRule)+" AND "+w.write(reach.Granted))
	}
	return ways
}

// birthright is what a person reads under every policy, in any context.
func (w writer) birthright(p *policy.Policy, subject *policy.Subject) string {
	memberships := p.Subject(policy.Membership)
	heldIn := func(column string) string {
		return w.write(&policy.Exists{
			Link:  &policy.Link{Target: memberships, Local: subject.Column(policy.ID), Remote: memberships.Column(column)},
			Where: policy.In{Column: memberships.Column(policy.UserID), Values: []policy.Value{policy.ViewerID{}}},
		})
	}
	switch subject.Name {
	case policy.Membership, policy.GrantSubject:
		return isMine(subject)
	case policy.Location:
		return heldIn(policy.LocationID)
	case policy.Organization:
		return hasAny(platformPart) + " OR " + heldIn(policy.OrganizationID)
	}
	return ""
}

func isMine(subject *policy.Subject) string {
	return subject.Column(subject.Traits.Owner).SQL + " = " + viewerID
}
