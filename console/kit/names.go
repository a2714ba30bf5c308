package kit

import (
	"cmp"

	"github.com/fieldgate/fieldgate/auth/policy"
	"github.com/fieldgate/fieldgate/internal/ids"
)

// SpansOrganizations reports whether the viewer's lists can hold rows of more than one organization.
func (p *Page) SpansOrganizations() bool {
	return !p.Viewer.Has("context.organization") || p.Policy().Settings.Combined
}

// Noun names a type's rows in a sentence.
func (p *Page) Noun(subject string) string {
	if known := p.Policy().Subject(subject); known != nil {
		return known.Traits.Noun
	}
	return "record"
}

// Namer returns a function that names the row with an id, and remembers its answers.
// The name is "" if the row has none, is gone, or is out of the viewer's sight.
func (p *Page) Namer() func(id string) string {
	known := map[string]string{}
	return func(id string) string {
		if _, asked := known[id]; !asked {
			known[id] = p.nameOf(id)
		}
		return known[id]
	}
}

// SubjectOfID returns the type that an id belongs to, or nil for text that is no id.
func (p *Page) SubjectOfID(id string) *policy.Subject {
	prefix, wellFormed := ids.Prefix(id)
	if !wellFormed {
		return nil
	}
	return p.Policy().Catalog.WithPrefix(prefix)
}

func (p *Page) nameOf(id string) string {
	subject := p.SubjectOfID(id)
	if subject == nil || p.site.API.Schema().Types[subject.Name] == nil {
		return ""
	}
	fields := p.site.API.Schema().Types[subject.Name].Fields
	field := cmp.Or(fields.ForName("name"), fields.ForName("title"))
	if field == nil {
		return ""
	}
	// Asking first keeps a refusal out of the audit log.
	decision, _ := p.Try("explain", Args{"input": Args{"action": policy.Read, "subject": subject.Name, "id": id}}, "allowed")
	if !decision.Bool("allowed") {
		return ""
	}
	row, _ := p.Try("node", Args{"id": id}, "... on "+subject.Name+" { "+field.Name+" }")
	return row.Text(field.Name)
}
