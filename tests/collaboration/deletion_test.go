package collaboration_test

import (
	"context"
	"testing"

	"github.com/fieldgate/fieldgate/ent"
	"github.com/fieldgate/fieldgate/internal/apptest"
)

func census(t *testing.T, s *apptest.Server) map[string]int {
	counts := map[string]int{}
	s.Arrange(func(ctx context.Context, db *ent.Client) {
		for _, subject := range s.Policy.Catalog.Subjects {
			if subject.Governed() {
				count, err := db.Count(ctx, subject.Name)
				apptest.Must(t, err)
				counts[subject.Name] = count
			}
		}
	})
	return counts
}

func TestAPreviewCountsExactlyWhatADeletionTakes(t *testing.T) {
	t.Parallel()
	w := newWorld(t)
	const user = `mutation($id: ID!) { deleteUser(id: $id) }`
	for _, step := range []struct {
		name, subject, preview, mutation string
		unlinked                         int64
	}{
		{"loner", "User", "userDeletion", user, 0},
		{"editor", "User", "userDeletion", user, 0},
		{"owner", "User", "userDeletion", user, 1},
		{"clinic", "Organization", "organizationDeletion", `mutation($id: ID!) { deleteOrganization(id: $id, confirmName: "Riverside Clinic") }`, 0},
	} {
		id, want := apptest.Vars{"id": w.Values[step.name]}, census(t, w.Server)
		want[step.subject]--
		var unlinked int64
		for _, effect := range w.People["super"].Do("query($id: ID!) { effects: "+step.preview+"(id: $id) { subject deleted unlinked } }", id).OK(t).Get("effects").Array() {
			want[effect.Get("subject").String()] -= int(effect.Get("deleted").Int())
			unlinked += effect.Get("unlinked").Int()
		}
		if unlinked != step.unlinked {
			t.Errorf("deleting %s would unlink %d rows, want %d", step.name, unlinked, step.unlinked)
		}
		w.People["super"].Do(step.mutation, id).OK(t)
		for subject, left := range census(t, w.Server) {
			if grows := subject == ent.TypeAuditEvent; grows && left <= want[subject] || !grows && left != want[subject] {
				t.Errorf("deleting %s left %d of %s, against %d", step.name, left, subject, want[subject])
			}
		}
	}
}
