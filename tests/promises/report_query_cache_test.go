package promises

import (
	"testing"

	"github.com/fieldgate/fieldgate/internal/apptest"
	"github.com/fieldgate/fieldgate/internal/fault"
)

// A cache of parsed queries that roles share must not carry one role's access to another.
func TestACachedDocumentIsJudgedAfreshForEachViewer(t *testing.T) {
	w := newWorld(t)
	for _, query := range []string{`{ it: auditEvents { totalCount } }`, `{ it: memberships(filter: {role: ADMIN}) { totalCount } }`} {
		w.ok(w.admin, query)
		w.forbidden(w.helper, query)
		w.refused(fault.Unauthenticated, w.Anonymous(), query)
	}
}

func TestACachedDocumentDoesNotPassAPrunedSchema(t *testing.T) {
	w := newWorld(t)
	const query = `{ referralSeeds { totalCount } }`
	w.ok(w.root, query)
	pruned := apptest.Start(t, apptest.Options{Source: `
version: 1
name: bare
roles:
  ROOT: { label: Root, rank: PLATFORM, scope: platform, rules: [{ allow: manage, subject: all }] }
`})
	pruned.Person("Rosa", apptest.Seat{Role: "ROOT"}).Do(query).Fails(t, fault.Invalid)
}
