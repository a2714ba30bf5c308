package property

import (
	"slices"

	"github.com/fieldgate/fieldgate/internal/apptest"
)

// entities are built in this order, so each may refer to those before it.
var entities = slices.Concat(core, surveys, collaborators, referrals, activities, contacts, giving, books, banking, outreach)

// entity is all that the test knows about one subject.
type entity struct {
	subject string
	// list is the root field that lists it, if there is one, and listRank that field's @hasRole.
	list     string
	listRank rank
	// owner is the column that @isSelf compares with the viewer.
	owner string
	// fields are nullable scalars whose visibility is checked.
	fields []field
	// derived maps a field to the one that it gives away.
	derived map[string]string
	// hiddenWith maps a field to one whose denial hides it too.
	hiddenWith map[string]string
	// build stores one random row. It is called count times.
	build     func(b *builder)
	count     int
	mutations []mutation
}

// field is an output or input field, with its directive.
type field struct {
	name string
	rank rank
	self bool
	// unset is what the API answers where nothing is stored, if not null.
	unset any
}

// mutation is a real operation. An update sets one field.
type mutation struct {
	action string
	field  field
	// rank is the root field's @hasRole.
	rank rank
	// document takes $id unless it creates, and $value if it updates.
	document string
	// value picks an update's new value.
	value func(w *world, target row) any
	// propose picks the row to create, and the variables that ask for it.
	propose func(w *world, v viewer) (row, apptest.Vars)
	// needs holds what a creation takes besides the action itself.
	needs func(v viewer, proposed row) bool
}

type rank int

const (
	member rank = iota
	manager
	admin
	platform
)

var ranks = map[string]rank{"MANAGER": manager, "ADMIN": admin, "PLATFORM": platform}

func (w *world) entityOf(subject string) entity {
	return w.served[slices.IndexFunc(w.served, func(e entity) bool { return e.subject == subject })]
}

// floor is the lowest rank that a root field lets do the action.
func (e entity) floor(action string) rank {
	if action == "read" {
		return e.listRank
	}
	var offered []rank
	for _, m := range e.mutations {
		if m.action == action {
			offered = append(offered, m.rank)
		}
	}
	if len(offered) == 0 {
		return member
	}
	return slices.Min(offered)
}

func freshText(w *world, _ row) any { return w.unique("Changed") }
