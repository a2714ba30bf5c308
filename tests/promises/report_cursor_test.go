package promises

import (
	"encoding/base64"
	"testing"

	"github.com/fieldgate/fieldgate/internal/apptest"
)

// keystonejs/keystone GHSA-cgcg-q9jh-5pr2: a cursor confirms a hidden value.
func TestACursorNeitherHoldsNorConfirmsAHiddenValue(t *testing.T) {
	w := newWorld(t)
	const query = `query($after: String) { users(orderBy: NAME, after: $after) { edges { cursor node { id } } } }`
	for _, cursor := range w.ok(w.auditor, query).Strings("users.edges.#.cursor") {
		decoded, err := base64.RawURLEncoding.DecodeString(cursor)
		apptest.Must(t, err)
		lacks(t, string(decoded), "Zelda", "Lena", "Hugo", "Bianca")
	}

	// The admin's cursors hold first names, so they serve the auditor as guesses.
	guesses := w.ok(w.admin, query).Strings("users.edges.#.cursor")
	equal(t, "guesses", len(guesses), 5)
	pages := func() (bodies string) {
		for _, guess := range guesses {
			bodies += w.ok(w.auditor, query, vars{"after": guess}).Body
		}
		return bodies
	}
	before := pages()
	w.ok(w.admin, updateUser, change(w.admin.UserID, vars{"firstName": "Aaron"}))
	equal(t, "pages after a hidden name changed", pages(), before)
}
