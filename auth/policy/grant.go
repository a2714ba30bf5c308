package policy

import (
	"cmp"
	"slices"
	"strings"
	"time"

	lru "github.com/hashicorp/golang-lru/v2"

	"github.com/fieldgate/fieldgate/internal/fault"
	"github.com/fieldgate/fieldgate/internal/text"
)

// Grant is one more rule on one membership. It needs all of its conditions.
type Grant struct {
	ID                 string
	Deny               bool
	Action, Subject    string
	Fields, Conditions []string
	ExpiresAt          *time.Time
}

func (g Grant) rule() *Rule {
	names := func(texts ...string) []Name {
		var list []Name
		for _, text := range texts {
			list = append(list, Name{Text: text})
		}
		return list
	}
	return &Rule{
		Deny: g.Deny, Actions: names(g.Action), Subjects: names(g.Subject),
		Fields: names(g.Fields...), When: names(g.Conditions...), GrantID: cmp.Or(g.ID, "new"),
	}
}

func (p *Policy) compileGrant(grant Grant, role *Role) ([]*clause, []Problem) {
	c := compiler{&Problems{}, p, role}
	clauses := c.clauses(grant.rule())
	return clauses, c.List
}

// compileStored is compileGrant for one that was made under an earlier policy, perhaps. Only a platform role can
// grant to another, so an allowance lapses on a subject that none of them has a rule for. Row-level security relies on that.
func (p *Policy) compileStored(grant Grant, role *Role) ([]*clause, []Problem) {
	clauses, problems := p.compileGrant(grant, role)
	if grant.Deny || role.Scope != ScopePlatform || len(clauses) == 0 || len(problems) > 0 {
		return clauses, problems
	}
	if clauses = slices.DeleteFunc(clauses, func(cl *clause) bool { return !p.concernsPlatform(cl.subject) }); len(clauses) == 0 {
		problems = []Problem{{Key: "subject", Message: "no platform role has a rule for " + grant.Subject}}
	}
	return clauses, problems
}

// compiledGrants holds grants' clauses by all that they are compiled from, since each request would compile them again.
var compiledGrants, _ = lru.New[grantKey, []*clause](4096)

type grantKey struct {
	role                                    *Role
	deny                                    bool
	id, action, subject, fields, conditions string
}

// clausesOf returns a stored grant's clauses. If the policy has changed under it,
// an allowance lapses and a denial covers all that it might have.
func (p *Policy) clausesOf(grant Grant, role *Role) []*clause {
	key := grantKey{role, grant.Deny, grant.ID, grant.Action, grant.Subject, strings.Join(grant.Fields, "\n"), strings.Join(grant.Conditions, "\n")}
	if clauses, known := compiledGrants.Get(key); known {
		return clauses
	}
	clauses, problems := p.compileStored(grant, role)
	if len(problems) > 0 {
		clauses, grant.Fields, grant.Conditions = nil, nil, nil
		if grant.Deny {
			clauses, _ = p.compileGrant(grant, role)
		}
	}
	compiledGrants.Add(key, clauses)
	return clauses
}

func (a *Access) grantClauses(seat *Seat, key target) []*clause {
	var found []*clause
	for _, grant := range seat.Grants {
		expired := grant.ExpiresAt != nil && !a.Actor.Now.Before(*grant.ExpiresAt)
		concerns := grant.Subject == All || grant.Subject == key.subject || grant.Subject == User && key.subject == Membership
		if expired || !concerns || grant.Action != key.action && grant.Action != Manage {
			continue
		}
		for _, cl := range a.Policy.clausesOf(grant, seat.Role) {
			if (target{cl.action, cl.subject.Name}) == key {
				found = append(found, cl)
			}
		}
	}
	return found
}

// Granted reports whether a grant on the seat names a field, which lifts that field's directive.
func (a *Access) Granted(seat *Seat, action string, subject *Subject, field string) bool {
	canonical, _ := subject.Field(field)
	return slices.ContainsFunc(a.Rules(action, subject), func(rule *Bound) bool {
		return rule.Seat == seat && !rule.Deny && rule.Rule.GrantID != "" && rule.Fields[canonical]
	})
}

// CheckGrant says why the actor may not put a grant on a membership with this role and organization.
func (a *Access) CheckGrant(grant Grant, role *Role, organizationID string) error {
	clauses, problems := a.Policy.compileGrant(grant, role)
	if len(problems) > 0 {
		return fault.Invalidf(problems[0].Key, "%s.", strings.TrimSuffix(text.Capitalize(problems[0].Message), "."))
	}
	if len(clauses) == 0 {
		return fault.Invalidf("action", "No rule can %s %s, so the grant would do nothing.", grant.Action, grant.Subject)
	}
	attempt := fault.Attempt{Action: Create, Subject: GrantSubject}
	if grant.Deny {
		if a.Rank(organizationID) <= role.Rank {
			return fault.Refused(attempt, "You can deny only to a lower rank than your own.")
		}
		return nil
	}
	usable := false
	for _, cl := range clauses {
		if !a.holds(cl, organizationID) {
			return fault.Refused(attempt, "You can grant only what your own role allows on every row that the grant would reach, and yours cannot always "+
				text.Words(cl.action)+" "+indefinite(cl.subject.Traits.Noun)+".")
		}
		usable = usable || role.Rank >= cl.subject.Floor(cl.action)
	}
	if first := clauses[0]; !usable {
		return fault.Invalidf("action", "The grant would do nothing: to %s %s takes the rank %s, and %s has the rank %s.",
			first.action, first.subject.Name, first.subject.Floor(first.action), role.Label, role.Rank)
	}
	return nil
}

// holds reports whether the actor's roles allow all that a clause would, for whomever it is bound.
// Grants do not count: one that expires must not live on in those made from it.
func (a *Access) holds(wanted *clause, organizationID string) bool {
	fields := wanted.fields.Names()
	if wanted.fields == nil {
		fields = []string{""}
	}
	rules := a.Rules(wanted.action, wanted.subject)
	for _, field := range fields {
		held := false
		for _, rule := range rules {
			if rule.Seat == nil || !rule.Seat.Reaches(organizationID) {
				continue
			}
			covers := Is(a.Covers(rule, wanted.action, wanted.subject, field), Always)
			if rule.Deny && (covers || field == "") {
				return false
			}
			wholeRow := field != "" || rule.Fields == nil
			held = held || !rule.Deny && covers && wholeRow && rule.Rule.GrantID == "" && implies(wanted.terms, rule.clause.terms)
		}
		if !held {
			return false
		}
	}
	return true
}

// implies reports whether rows that pass the given terms for one person pass the held terms for another.
func implies(given, held []term) bool {
	for _, needed := range held {
		same := func(t term) bool { return t.condition == needed.condition }
		if dependsOnViewer(needed.tests) || !slices.ContainsFunc(given, same) {
			return false
		}
	}
	return true
}

// Misfit says why a stored grant no longer fits the policy, or "".
func (p *Policy) Misfit(grant Grant, role *Role) string {
	if _, problems := p.compileStored(grant, role); len(problems) > 0 {
		return problems[0].Message
	}
	return ""
}
