package report_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/fieldgate/fieldgate/auth/policy"
	"github.com/fieldgate/fieldgate/auth/policy/report"
)

type survey struct{ status, createdByID policy.Value }

func (survey) RowType() string { return "Survey" }

func (s survey) Attribute(column string) policy.Value {
	return map[string]policy.Value{"status": s.status, "createdById": s.createdByID, "organizationId": "org"}[column]
}

// decisions asks the engine about every kind of survey, and every change of its status.
func decisions(t *testing.T, p *policy.Policy) (allowed []bool) {
	access := p.For(policy.Actor{UserID: "me", Seats: []*policy.Seat{{Role: p.Role("HIGH"), OrganizationID: "org"}}})
	statuses := []policy.Value{"DRAFT", "PUBLISHED", "CLOSED"}
	for _, status := range statuses {
		for _, creator := range []policy.Value{"me", "other", nil} {
			row := survey{status, creator}
			questions := []policy.Question{{Action: "read"}, {Action: "read", Field: "description"}, {Action: "update", Field: "description", After: row}}
			for _, next := range statuses {
				questions = append(questions, policy.Question{Action: "update", Field: "status", After: survey{next, creator}})
			}
			for _, q := range questions {
				q.Row = row
				decision, err := access.Decide(q, nil)
				if err != nil {
					t.Fatal(err)
				}
				allowed = append(allowed, decision.Allowed)
			}
		}
	}
	return allowed
}

func TestDiffAndWarningsAgreeWithTheEngine(t *testing.T) {
	random := rand.New(rand.NewPCG(4, 4))
	pick := func(from ...string) string { return from[random.IntN(len(from))] }
	rule := func() string {
		return fmt.Sprintf("%s: %s, subject: Survey%s", pick("allow", "allow", "deny"), pick(
			"read", "update", "[read, update]", "read, fields: description", "update, fields: status", "update, fields: description",
		), pick("", ", when: MINE", ", when: DRAFT", ", when: LIVE", ", when: [MINE, LIVE]", ", whenAny: [OPEN, DRAFT]", ", whenAny: [MINE, OPEN]"))
	}
	widened, heeded := 0, 0
	for range 200 {
		rules := []string{rule(), rule(), rule()}
		edited := slices.Clone(rules)
		edited[0] = rule()
		before, after := load(t, source(rules...)), load(t, source(edited...))
		was, gained := decisions(t, before), false
		for i, allowed := range decisions(t, after) {
			gained = gained || allowed && !was[i]
		}
		if gained {
			if widened++; !widens(report.Diff(before, after)) {
				t.Fatalf("a widening is missed from %q to %q", rules, edited)
			}
		}
		kept := slices.Clone(rules)
		for _, warning := range report.Warnings(before) {
			kept[warning.Line-13] = "allow: read, subject: Location"
			heeded++
		}
		if !slices.Equal(was, decisions(t, load(t, source(kept...)))) {
			t.Fatalf("heeding the warnings changes what %q allows", rules)
		}
	}
	if widened == 0 || heeded == 0 {
		t.Errorf("the run had %d widenings and %d warnings", widened, heeded)
	}
}
