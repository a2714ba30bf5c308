package promises

import (
	"net/http"
	"testing"

	"github.com/vektah/gqlparser/v2/ast"

	"github.com/fieldgate/fieldgate/graph/sdl"
	"github.com/fieldgate/fieldgate/internal/fault"
)

// 99designs/gqlgen#431: a refusal on a non-null field blanks its parent.
func TestARefusedFieldLeavesItsNeighbours(t *testing.T) {
	w := newWorld(t)
	result := w.auditor.Do(`{ users { nodes { id email } } }`).Fails(t, fault.Forbidden)
	equal(t, "status", result.Status, http.StatusOK)
	equal(t, "people", len(result.Strings("users.nodes.#.id")), 5)

	result = w.helper.Do(`{ auditEvents { totalCount } surveys { totalCount } }`).Fails(t, fault.Forbidden)
	equal(t, "the root field beside a refused one", result.Get("surveys.totalCount").Int(), 1)
}

func TestEveryGuardedFieldIsNullable(t *testing.T) {
	t.Parallel()
	schema := sdl.Full()
	for _, definition := range schema.Types {
		for _, field := range definition.Fields {
			guard := sdl.GuardOf(field.Directives)
			guarded := guard.Self || guard.AtLeast != 0 || definition == schema.Query || definition == schema.Mutation
			if definition.Kind == ast.Object && guarded && field.Type.NonNull && !sdl.IsMeta(field.Name) {
				t.Errorf("%s.%s can be refused, so it must be nullable", definition.Name, field.Name)
			}
		}
	}
}
