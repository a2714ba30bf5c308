package policy

import (
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/fieldgate/fieldgate/internal/ids"
	"github.com/fieldgate/fieldgate/internal/text"
)

// The variables of a condition.
const (
	varUser     = "$user"
	varLocation = "$location"
	varToday    = "$today"
)

// test is a Match resolved against a subject: a column with its operands, or an edge with more tests.
type test struct {
	column    *Column
	values    []Value
	variables []string
	link      *Link
	nested    []test
	// viaMembership marks a test on User that is about the person's membership.
	viaMembership bool
}

func (c compiler) tests(matches []Match, subject *Subject) []test {
	var tests []test
	for _, match := range matches {
		owner, name := subject, match.Name.Text
		if subject.Name == User && name == UserID || subject.Name == Location && name == LocationID ||
			subject.Name == Organization && name == OrganizationID {
			name = ID
		}
		if subject.Name == User && subject.Column(name) == nil && subject.Link(name) == nil {
			owner = c.policy.Catalog.Subject(Membership)
		}
		next := test{viaMembership: owner != subject}
		column, link := owner.Column(name), owner.Link(name)
		isEdge := link != nil && c.policy.serves(link.Target)
		switch {
		case isEdge && match.Nested != nil:
			next.link, next.nested = link, c.tests(match.Nested, link.Target)
		case isEdge:
			c.add(match.Name.Line, "", "%s.%s is an edge; match its columns, as in %s: { id: … }", subject.Name, name, name)
		case column == nil || owner.Hides(name):
			c.unknown("", "column of "+subject.Name, match.Name, slices.Concat(c.matchable(subject), c.matchable(owner)))
		case match.Nested != nil:
			c.add(match.Name.Line, "", "%s.%s is a column; match it against a value or a list", subject.Name, name)
		default:
			next.column = column
			for _, literal := range match.Values {
				c.operand(&next, owner, literal)
			}
		}
		tests = append(tests, next)
	}
	return tests
}

func (c compiler) matchable(subject *Subject) []string {
	var names []string
	for _, column := range subject.Columns {
		if !subject.Hides(column.Name) {
			names = append(names, column.Name)
		}
	}
	for _, name := range slices.Sorted(maps.Keys(subject.links)) {
		if c.policy.serves(subject.links[name].Target) {
			names = append(names, name)
		}
	}
	return names
}

func (c compiler) operand(t *test, owner *Subject, literal Literal) {
	kind, holds := t.column.Kind, fmt.Sprint(t.column.Kind)
	// An id with no foreign key can name any kind of row.
	namesA := func(string) bool { return kind == KindID }
	if link := owner.LinkThrough(t.column.Name); link != nil {
		namesA, holds = func(subject string) bool { return link.Target.Name == subject }, link.Target.Name+" id"
	}
	fits := map[string]bool{varUser: namesA(User), varLocation: namesA(Location), varToday: kind == KindTime || kind == KindDate}
	switch suits, isVariable := fits[literal.Text]; {
	case literal.Null:
		t.values = append(t.values, nil)
	case suits:
		t.variables = append(t.variables, literal.Text)
	case isVariable:
		c.add(literal.Line, "", "%s cannot match %s, which holds %s values", literal.Text, t.column.Name, holds)
	case strings.HasPrefix(literal.Text, "$"):
		c.unknown("", "variable", literal.Name, []string{varUser, varLocation, varToday})
	default:
		t.values = append(t.values, c.value(t.column, literal.Name))
	}
}

func (c compiler) value(column *Column, literal Name) Value {
	switch column.Kind {
	case KindText:
		if column.Name == "email" {
			return text.NormalEmail(literal.Text)
		}
		return literal.Text
	case KindID:
		if _, wellFormed := ids.Prefix(literal.Text); wellFormed {
			return literal.Text
		}
	case KindRole:
		if role := c.policy.Role(literal.Text); role != nil {
			return role.Name
		}
		c.unknown("", "role", literal, c.policy.RoleNames(nil))
		return nil
	case KindEnum:
		if !slices.Contains(column.Values, literal.Text) {
			c.unknown("", "value of "+column.Name, literal, column.Values)
		}
		return literal.Text
	case KindBool:
		if truth, err := strconv.ParseBool(literal.Text); err == nil {
			return truth
		}
	case KindInt:
		if number, err := strconv.ParseInt(literal.Text, 10, 64); err == nil {
			return number
		}
	case KindDate:
		if _, err := time.Parse(time.DateOnly, literal.Text); err == nil {
			return literal.Text
		}
	}
	c.add(literal.Line, "", "%q cannot match %s, which holds %s values", literal.Text, column.Name, column.Kind)
	return nil
}

// checkFitsSomeSubject catches a fault in a condition that only grants would use.
func (c compiler) checkFitsSomeSubject(condition *Condition) {
	var nearest []Problem
	nearestKnows := -1
	for _, subject := range c.policy.Subjects() {
		trial := compiler{Problems: &Problems{}, policy: c.policy}
		knows := 0
		for _, t := range trial.tests(condition.Match, subject) {
			if t.column != nil || t.link != nil {
				knows++
			}
		}
		if len(trial.List) == 0 {
			return
		}
		if knows > nearestKnows {
			nearest, nearestKnows = trial.List, knows
		}
	}
	for _, problem := range nearest {
		if slices.ContainsFunc(c.List, func(p Problem) bool { return p.Line == problem.Line }) {
			return
		}
	}
	var everyColumn []string
	for _, subject := range c.policy.Subjects() {
		everyColumn = append(everyColumn, c.matchable(subject)...)
	}
	for _, match := range condition.Match {
		if !slices.Contains(everyColumn, match.Name.Text) {
			c.unknown("", "column", match.Name, everyColumn)
			return
		}
	}
	c.add(nearest[0].Line, "", "%s (%s fits no subject)", nearest[0].Message, condition.Name)
}

// namesOnlyUser reports whether the tests can pass only for rows tied to $user.
func namesOnlyUser(tests []test) bool {
	return slices.ContainsFunc(tests, func(t test) bool {
		return len(t.values) == 0 && slices.Equal(t.variables, []string{varUser}) || namesOnlyUser(t.nested)
	})
}

// dependsOnViewer reports whether the tests match other rows for another person.
func dependsOnViewer(tests []test) bool {
	return slices.ContainsFunc(tests, func(t test) bool {
		return slices.Contains(t.variables, varUser) || slices.Contains(t.variables, varLocation) || dependsOnViewer(t.nested)
	})
}
