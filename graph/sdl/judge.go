package sdl

import (
	"cmp"
	"slices"
	"strconv"

	"github.com/vektah/gqlparser/v2/ast"

	"github.com/fieldgate/fieldgate/auth/policy"
)

// judge says whether an audience could use a part of the schema on some row.
type judge struct {
	standing Standing
	access   *policy.Access
	usages   map[string][]usage
}

// newJudge binds the policy to a made-up person with every variable set, so that
// the answers do not depend on where a real one works today.
func newJudge(p *policy.Policy, schema *ast.Schema, audience Audience) *judge {
	const some = "some"
	actor := policy.Actor{UserID: some, Email: some, OrganizationIDs: []string{some}, LocationIDs: []string{some}}
	for i, seat := range audience.Seats {
		if seat.Role.Scope == policy.ScopeOrganization {
			seat.OrganizationID, seat.LocationID = strconv.Itoa(i), some
		}
		actor.Seats = append(actor.Seats, &seat)
	}
	return &judge{standing: audience.Standing, access: p.For(actor), usages: inputUsages(schema)}
}

// counts names the subject behind a type of figures, which is of no use to someone who cannot read that subject.
var counts = map[string]string{"Compliance": "SurveyAssignment"}

func (j *judge) field(owner *ast.Definition, field *ast.FieldDefinition) bool {
	p := j.access.Policy
	switch {
	case owner.Kind == ast.InputObject:
		return j.inputField(owner, field)
	case isRoot(owner):
		return j.root(field)
	}
	if target := p.Subject(cmp.Or(Listed(field), counts[field.Type.Name()], field.Type.Name())); target != nil && !possible(j.access, policy.Read, target, "") {
		return false
	}
	subject := p.Subject(owner.Name)
	// A mutation can answer with a type that cannot be read, which must still be a Node.
	if subject == nil || field.Name == policy.ID || field.Name == "can" {
		return true
	}
	return possible(j.access, policy.Read, subject, field.Name)
}

func (j *judge) root(field *ast.FieldDefinition) bool {
	root := RootOf(field)
	switch {
	case root.Public:
		return true
	case root.Unapproved:
		return j.standing >= Unapproved
	case root.Account:
		return j.standing >= Choosing
	}
	access := ranked(j.access, GuardOf(field.Directives).AtLeast, nil)
	if j.standing < Acting || access == nil {
		return false
	}
	if root.Subject == "" {
		return true
	}
	subject := access.Policy.Subject(root.Subject)
	return subject != nil && possible(access, root.Action, subject, "")
}

func (j *judge) argument(owner *ast.Definition, field *ast.FieldDefinition, arg *ast.ArgumentDefinition) bool {
	return j.input(usageOf(owner, field), arg.Name, arg.Directives, required(arg.Type, arg.DefaultValue))
}

func (j *judge) inputField(owner *ast.Definition, field *ast.FieldDefinition) bool {
	needed := required(field.Type, field.DefaultValue)
	if len(j.usages[owner.Name]) == 0 {
		return j.input(usage{}, field.Name, field.Directives, needed)
	}
	return slices.ContainsFunc(j.usages[owner.Name], func(u usage) bool {
		return j.field(u.owner, u.field) && j.input(u, field.Name, field.Directives, needed)
	})
}

// input judges an argument or an input field. One that is named after a field of the subject reads or writes that field.
func (j *judge) input(u usage, name string, directives ast.DirectiveList, needed bool) bool {
	access, subject := j.access, j.access.Policy.Subject(u.subject)
	if guard := GuardOf(directives); !guard.Self {
		access = ranked(access, guard.AtLeast, func(seat *policy.Seat) bool {
			return subject != nil && j.access.Granted(seat, u.action, subject, name)
		})
	}
	if access == nil || subject == nil || needed {
		return access != nil
	}
	canonical, known := subject.Field(name)
	column := subject.Column(canonical)
	switch {
	case !known:
		return true
	case u.action == policy.Read:
		return possible(access, policy.Read, subject, name)
	// Whoever may create a row may give it what it cannot do without.
	case u.action == policy.Create && column != nil && (canonical == policy.OrganizationID || !column.Nullable && !column.HasDefault):
		return true
	}
	return possible(access, subject.ActionFor(canonical, u.action), subject, name)
}

// ranked keeps the seats that pass a directive, or that are excused from it. It is nil when none does.
func ranked(access *policy.Access, rank policy.Rank, excused func(*policy.Seat) bool) *policy.Access {
	if rank == 0 {
		return access
	}
	return access.Narrow(func(seat *policy.Seat) bool { return seat.Role.Rank >= rank || excused != nil && excused(seat) })
}

// possible is stricter than Access.PossibleOn. It does not count a rule that can match no row,
// such as one for a role that assigns none, or a rule that a denial with no condition cancels.
func possible(access *policy.Access, action string, subject *policy.Subject, field string) bool {
	rules := access.Rules(action, subject)
	cancelled := func(seat *policy.Seat) bool {
		return slices.ContainsFunc(rules, func(denial *policy.Bound) bool {
			return denial.Deny && denial.Seat != nil && len(denial.Says()) == 0 &&
				(denial.Seat == seat || denial.Seat.Role.Scope != policy.ScopeOrganization) &&
				policy.Is(access.Covers(denial, action, subject, field), policy.Always)
		})
	}
	return slices.ContainsFunc(rules, func(rule *policy.Bound) bool {
		applies := policy.AllOf(rule.Where, access.Covers(rule, action, subject, field))
		return !rule.Deny && !policy.Is(applies, policy.Never) && (rule.Inalienable || !cancelled(rule.Seat))
	})
}
