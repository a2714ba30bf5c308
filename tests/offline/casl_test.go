package offline_test

import (
	"context"
	"encoding/json"
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/fieldgate/fieldgate/auth"
	"github.com/fieldgate/fieldgate/auth/guard"
	"github.com/fieldgate/fieldgate/auth/policy"
	"github.com/fieldgate/fieldgate/auth/presets"
	"github.com/fieldgate/fieldgate/ent"
	"github.com/fieldgate/fieldgate/internal/apptest"
	"github.com/fieldgate/fieldgate/seed"
	"github.com/fieldgate/fieldgate/tests/node"
)

const randomRounds, maxGrants, rowsPerSubject, fieldsPerRow = 3, 14, 20, 3

// object is a row with the questions asked about it, and the server's answers.
type object struct {
	Type       string         `json:"type"`
	Attributes map[string]any `json:"attributes"`
	Questions  [][2]string    `json:"questions"`
	allowed    []bool
}

type viewer struct {
	Rules   json.RawMessage `json:"rules"`
	Objects []object        `json:"objects,omitempty"`
	name    string
}

func TestCASLAgreesUnderEveryPreset(t *testing.T) {
	node.Dir(t)
	for _, name := range presets.Names() {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			newWorld(t, apptest.Options{Preset: name}).compare(t)
		})
	}
}

// The fieldwork demo has the rows; this policy adds the parts of the language that no preset may use.
func TestCASLAgreesOnEdgesAndNulls(t *testing.T) {
	t.Parallel()
	node.Dir(t)
	extra, err := os.ReadFile("testdata/conditions.yaml")
	apptest.Must(t, err)
	source := strings.NewReplacer("\nconditions:\n", "\n"+string(extra), "context: single", "context: combined", "timeZone: UTC", "timeZone: Asia/Kathmandu").
		Replace(string(apptest.Policy(t, apptest.Options{Preset: "fieldwork"}).Source))
	w := newWorld(t, apptest.Options{Source: source})
	if w.Policy.Condition("ON_DRAFT") == nil || !w.Policy.Settings.Combined {
		t.Fatal("the preset has changed under this test")
	}
	w.Arrange(func(ctx context.Context, db *ent.Client) {
		for _, held := range db.Membership.Query().AllX(ctx) {
			for _, organization := range db.Organization.Query().AllX(ctx) {
				if held.OrganizationID != nil && *held.OrganizationID != organization.ID && w.random.IntN(3) > 0 {
					db.Membership.Create().SetUserID(held.UserID).SetOrganizationID(organization.ID).SetApprovalStatus(held.ApprovalStatus).
						SetRole(pick(w, []string{"VOLUNTEER", "MANAGER", "ADMIN"})).SaveX(ctx)
				}
			}
		}
	})
	w.compare(t)
}

func (w *world) compare(t *testing.T) {
	var clients []*apptest.Client
	for _, account := range seed.Accounts(w.Policy) {
		clients = append(clients, w.SignIn(account.Email))
	}
	objects, asked, allowed := 0, 0, 0
	for number, round := range w.rounds() {
		for _, client := range clients {
			if number > 0 && client.MembershipID != "" {
				w.regrant(client.MembershipID, round.grants)
			}
		}
		w.load(t)
		var viewers []viewer
		for _, client := range clients {
			viewers = append(viewers, w.ask(t, client, round.subjects))
		}
		for i, answers := range node.Run[[]string](t, "casl.js", w.input(viewers)) {
			for _, o := range viewers[i].Objects {
				for j, q := range o.Questions {
					if offline := answers[j] == '1'; offline != o.allowed[j] {
						t.Fatalf("round %d, %s: can(%q, %s, %q) is %t in CASL and %t on the server\nobject: %v\nrules: %s",
							number, viewers[i].name, q[0], o.Type, q[1], offline, o.allowed[j], o.Attributes, viewers[i].Rules)
					}
				}
				objects, asked, allowed = objects+1, asked+len(o.Questions), allowed+strings.Count(answers[:len(o.Questions)], "1")
				answers = answers[len(o.Questions):]
			}
		}
	}
	t.Logf("agreed on %d questions about %d objects; %d were allowed", asked, objects, allowed)
	if allowed < 1000 || asked-allowed < 1000 {
		t.Errorf("%d of %d were allowed, which is too one-sided to show agreement", allowed, asked)
	}
}

func (w *world) input(viewers []viewer) map[string]any {
	tables, edges := map[string][]map[string]any{}, map[string][]map[string]string{}
	for _, entity := range ent.Entities() {
		for _, stored := range w.stored[entity.Name] {
			tables[entity.Name] = append(tables[entity.Name], stored.attributes())
		}
		for _, edge := range entity.Edges {
			edges[entity.Name] = append(edges[entity.Name], map[string]string{"name": edge.Name, "target": edge.Target, "local": edge.Local, "remote": edge.Remote})
		}
	}
	return map[string]any{"tables": tables, "edges": edges, "viewers": viewers}
}

// ask collects the server's answers. Made-up rows go to the function behind `can`; a stored one also goes through HTTP.
func (w *world) ask(t *testing.T, client *apptest.Client, subjects []*policy.Subject) viewer {
	v := viewer{name: client.Email, Rules: json.RawMessage(client.Do("{ viewer { rules } }").OK(t).Get("viewer.rules").Raw)}
	ctx := w.Context(t.Context())
	identity, err := w.Keys.Verify(ctx, client.AccessToken())
	apptest.Must(t, err)
	person, err := auth.LoadViewer(ctx, identity)
	apptest.Must(t, err)
	ctx = auth.WithViewer(ctx, person)
	for _, subject := range subjects {
		var sample []policy.Row
		for range rowsPerSubject {
			sample = append(sample, w.generate(subject, person.Access.Actor))
		}
		for _, stored := range w.stored[subject.Name] {
			if guard.IDOf(stored) == client.UserID || guard.IDOf(stored) == client.MembershipID {
				sample = append(sample, stored)
			}
		}
		if stored := w.stored[subject.Name]; len(stored) > 0 {
			r := pick(w, stored)
			sample = append(sample, r)
			sameOverHTTP(ctx, t, client, r, w.Policy.Actions(subject))
		}
		guard.Remember(ctx, sample)
		for _, r := range sample {
			v.Objects = append(v.Objects, w.question(ctx, t, r.(row)))
		}
	}
	return v
}

func can(ctx context.Context, t *testing.T, r row, action, field string) bool {
	allowed, err := guard.Can(ctx, r, action, &field)
	apptest.Must(t, err)
	return allowed
}

func (w *world) question(ctx context.Context, t *testing.T, r row) object {
	o, fields := object{Type: r.RowType(), Attributes: r.attributes()}, []string{""}
	for range fieldsPerRow {
		fields = append(fields, pick(w, r.subject.FieldNames()))
	}
	for _, action := range w.Policy.ActionNames() {
		for _, field := range fields {
			if action == policy.Manage || action == policy.Reference && field != "" {
				continue
			}
			// CASL must refuse these on a User: they are asked of the Membership.
			canonical, _ := r.subject.Field(field)
			elsewhere := action == policy.Update && r.RowType() == policy.User && policy.InMembership(canonical)
			// Nor does it answer for adding to a list of children: that is asked of the child.
			elsewhere = elsewhere || action == policy.Create && r.subject.Children(field) != nil
			o.Questions, o.allowed = append(o.Questions, [2]string{action, field}), append(o.allowed, !elsewhere && can(ctx, t, r, action, field))
		}
	}
	return o
}

func sameOverHTTP(ctx context.Context, t *testing.T, client *apptest.Client, r row, actions []string) {
	var selection strings.Builder
	for _, action := range actions {
		fmt.Fprintf(&selection, "%s: can(action: %q) ", action, action)
	}
	result := client.Do("query($id: ID!) { node(id: $id) { "+selection.String()+"} }", apptest.Vars{"id": guard.IDOf(r)})
	readable := can(ctx, t, r, policy.Read, "")
	for _, action := range actions {
		if want := readable && can(ctx, t, r, action, ""); result.Get("node."+action).Bool() != want {
			t.Fatalf("%s: can %s %s should be %t: %s", client.Email, action, guard.IDOf(r), want, result.Body)
		}
	}
}
