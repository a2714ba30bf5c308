package schema_test

import (
	"cmp"
	"slices"
	"strings"

	"github.com/fieldgate/fieldgate/auth"
	"github.com/fieldgate/fieldgate/auth/guard"
	"github.com/fieldgate/fieldgate/auth/policy"
	"github.com/fieldgate/fieldgate/internal/apptest"
	"github.com/fieldgate/fieldgate/internal/text"
)

const rowsTried = 12

// draw asks for rows of a subject on which to try an action. The field and the organization are optional.
type draw struct{ subject, action, field, organizationID string }

// otherSubjects holds, by root field and argument, the ids that name neither the field's subject nor one of its edges.
var otherSubjects = map[string]draw{
	"convertProspect.id": {subject: "Contact", action: policy.Delete},
}

// drawFor works out which rows an id can name. Its subject is empty where nothing says.
func (s *speller) drawFor(name string) draw {
	if other, listed := otherSubjects[s.field.Name+"."+name]; listed {
		return other
	}
	thing, subject := strings.TrimSuffix(strings.TrimSuffix(name, "s"), "Id"), s.s.Policy.Subject(s.root.Subject)
	switch {
	case thing == policy.ID && subject != nil:
		return draw{subject: subject.Name, action: s.root.Action, field: s.input}
	case thing == policy.ID:
		return draw{subject: policy.User, action: policy.Read}
	case subject != nil && subject.Link(thing) != nil:
		return draw{subject: subject.Link(thing).Target.Name, action: policy.Read}
	case s.s.Policy.Subject(text.Capitalize(thing)) != nil:
		return draw{subject: text.Capitalize(thing), action: policy.Read}
	}
	return draw{}
}

func (s *speller) idsFor(name string) []string {
	if d := s.drawFor(name); d.subject != "" {
		d.organizationID = s.organizationID
		if ids := s.rowsFor(d); len(ids) > 0 {
			return ids
		}
	}
	s.lacksRows = true
	return []string{"none"}
}

// rowsFor picks among the rows that the person may read, first those that are likeliest to allow an action.
func (p *probe) rowsFor(d draw) []string {
	if ids, known := p.drawn[d]; known {
		return ids
	}
	ctx := auth.WithViewer(p.s.Context(p.t.Context()), p.viewer)
	found, err := p.s.Client.Select(ctx, d.subject)
	apptest.Must(p.t, err)
	subject, field := p.s.Policy.Subject(d.subject), d.field
	if _, known := subject.Field(field); !known {
		field = ""
	}
	var likely, others []string
	for _, row := range found {
		if d.organizationID != "" && cmp.Or(guard.OrganizationOf(subject, row), d.organizationID) != d.organizationID {
			continue
		}
		allowed, err := guard.Allows(ctx, d.action, row, field)
		apptest.Must(p.t, err)
		if !allowed {
			others = append(others, guard.IDOf(row))
		} else if likely = append(likely, guard.IDOf(row)); len(likely) == rowsTried {
			break
		}
	}
	ids := slices.Concat(likely, others)
	p.drawn[d] = ids[:min(len(ids), rowsTried)]
	return p.drawn[d]
}
