package policy

import (
	"fmt"
	"slices"

	"github.com/fieldgate/fieldgate/internal/text"
)

// Catalog holds every subject that the program has, whichever modules a policy picks.
type Catalog struct {
	Subjects []*Subject
	// Sections maps the key of each navigation section to its module.
	Sections map[string]string
	byName   map[string]*Subject
}

// NewCatalog joins the stored entities with the API's promises about them.
func NewCatalog(entities []Entity, surface Surface) (*Catalog, error) {
	catalog := &Catalog{Sections: surface.Sections, byName: map[string]*Subject{}}
	for _, entity := range entities {
		subject := newSubject(entity)
		if other := catalog.WithPrefix(entity.Traits.Prefix); other != nil || entity.Traits.Prefix == "" {
			return nil, fmt.Errorf("entity %s needs an id prefix of its own", entity.Name)
		}
		catalog.Subjects = append(catalog.Subjects, subject)
		catalog.byName[subject.Name] = subject
	}
	for _, entity := range entities {
		if err := catalog.link(entity); err != nil {
			return nil, err
		}
	}
	user, membership := catalog.byName[User], catalog.byName[Membership]
	for name, canonical := range membership.twins {
		if InMembership(canonical) {
			user.twins[name] = canonical
		}
	}
	for _, field := range surface.Fields {
		catalog.byName[field.Subject].expose(field)
	}
	for _, operation := range surface.Operations {
		subject := catalog.byName[operation.Subject]
		if subject == nil {
			return nil, fmt.Errorf("a root field names the unknown subject %s", operation.Subject)
		}
		subject.offer(operation)
	}
	return catalog, nil
}

// Subject returns the subject with that name, or nil.
func (c *Catalog) Subject(name string) *Subject { return c.byName[name] }

// WithPrefix returns the subject whose ids start with prefix, or nil.
func (c *Catalog) WithPrefix(prefix string) *Subject {
	for _, subject := range c.Subjects {
		if subject.Traits.Prefix == prefix {
			return subject
		}
	}
	return nil
}

// Modules lists the modules that a policy may pick.
func (c *Catalog) Modules() []string {
	var modules []string
	for _, subject := range c.Subjects {
		if module := subject.Traits.Module; module != "" && !slices.Contains(modules, module) {
			modules = append(modules, module)
		}
	}
	slices.Sort(modules)
	return modules
}

func newSubject(entity Entity) *Subject {
	subject := &Subject{
		Name: entity.Name, Table: entity.Table, Traits: entity.Traits,
		columns: map[string]*Column{}, links: map[string]*Link{}, twins: map[string]string{},
		// An id holds its row's time of creation, so hiding createdAt would hide nothing.
		shown:  FieldSet{ID: true, CreatedAt: true},
		guards: map[string]map[string]Guard{}, floors: map[string]Rank{},
	}
	if subject.Traits.Noun == "" {
		subject.Traits.Noun = text.Words(entity.Name)
	}
	for _, column := range entity.Columns {
		subject.Columns = append(subject.Columns, &column)
		subject.columns[column.Name] = &column
		if !subject.Hides(column.Name) {
			subject.twins[column.Name] = column.Name
		}
	}
	return subject
}

func (c *Catalog) link(entity Entity) error {
	subject := c.byName[entity.Name]
	for _, edge := range entity.Edges {
		target := c.byName[edge.Target]
		link := &Link{Name: edge.Name, Target: target, Local: subject.Column(edge.Local), Remote: target.Column(edge.Remote)}
		if link.Local == nil || link.Remote == nil {
			return fmt.Errorf("edge %s.%s needs a foreign-key field", entity.Name, edge.Name)
		}
		subject.links[edge.Name] = link
		if edge.Local != ID && !subject.Hides(edge.Local) {
			subject.twins[edge.Name] = edge.Local
		}
	}
	return nil
}

func (s *Subject) expose(field SurfaceField) {
	if _, known := s.twins[field.Name]; !known {
		s.twins[field.Name] = field.Name
	}
	if field.NonNull {
		s.shown[s.twins[field.Name]] = true
		if source, derived := s.Traits.Derived[field.Name]; derived {
			s.shown[source] = true
		}
	}
	s.guard(Read, field.Name, field.Guard)
}

func (s *Subject) offer(operation Operation) {
	if floor, seen := s.floors[operation.Action]; !seen || operation.AtLeast < floor {
		s.floors[operation.Action] = operation.AtLeast
	}
	for field, guard := range operation.Inputs {
		s.guard(operation.Action, field, guard)
	}
}

func (s *Subject) guard(action, field string, guard Guard) {
	canonical, known := s.twins[field]
	if !known || guard == (Guard{}) {
		return
	}
	if s.guards[action] == nil {
		s.guards[action] = map[string]Guard{}
	}
	s.guards[action][canonical] = guard
}
