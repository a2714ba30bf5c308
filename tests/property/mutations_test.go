package property

import (
	"maps"
	"reflect"
	"slices"

	"github.com/fieldgate/fieldgate/internal/apptest"
	"github.com/fieldgate/fieldgate/internal/fault"
)

// mayRun says whether the policy lets a mutation through.
func (v viewer) mayRun(m mutation, r, after row) bool {
	v = v.through(m.rank)
	if m.propose != nil {
		return v.may(m.action, r, field{}, nil) && (m.needs == nil || m.needs(v, r))
	}
	return v.mayRead(r) && v.may(m.action, r, m.field, after)
}

func (c checker) checkMutations(s session, e entity) {
	for _, m := range e.mutations {
		v, approved := c.viewerOf(s.Client, s.selectedOrganization)
		if !approved || len(c.rows[e.subject]) == 0 {
			return
		}
		if m.propose != nil {
			proposed, variables := m.propose(c.world, v)
			c.run(s, v, m, proposed, nil, variables)
			continue
		}
		target := c.target(v, e, m)
		variables := apptest.Vars{"id": target["id"]}
		var after row
		if m.value != nil {
			after = maps.Clone(target)
			after[m.field.name] = m.value(c.world, target)
			variables["value"] = after[m.field.name]
		}
		c.run(s, v, m, target, after, variables)
	}
}

// target favours rows that the viewer may change or at least read, which a blind pick would seldom hit.
func (c checker) target(v viewer, e entity, m mutation) row {
	keep := pick(c.world, func(r row) bool { return v.mayRun(m, r, nil) }, v.mayRead, func(row) bool { return true })
	if kept := slices.DeleteFunc(slices.Clone(c.rows[e.subject]), func(r row) bool { return !keep(r) }); len(kept) > 0 {
		return pick(c.world, kept...)
	}
	return c.any(e.subject)
}

func (c checker) run(s session, v viewer, m mutation, target, after row, variables apptest.Vars) {
	subject, want := target.text("type"), v.mayRun(m, target, after)
	before := c.rows[subject]
	result := s.Do(m.document, variables)
	// A conflict, such as losing the last admin, is found only once the policy has allowed the change.
	if result.Code() != fault.Conflict {
		c.answered(result)
	}
	c.agree("mutation", m.document+" "+encode(variables)+"\n"+result.Body, v, target, result.Code() != fault.Forbidden, want)
	if result.Code() != "" {
		if c.reload(subject); !reflect.DeepEqual(before, c.rows[subject]) {
			c.Fatalf("%s was refused, and yet wrote", m.document)
		}
		return
	}
	c.reload()
	stored, done := c.where(subject, "id", target["id"]), true
	switch {
	case m.propose != nil:
		done = len(c.rows[subject]) == len(before)+1
	case m.action == "delete":
		done = len(stored) == 0
	case after != nil:
		done = encode(stored[0][m.field.name]) == encode(after[m.field.name])
	}
	if !done {
		c.Fatalf("%s %v was allowed, and yet left %v", m.document, variables, stored)
	}
}
