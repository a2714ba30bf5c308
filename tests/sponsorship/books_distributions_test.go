package sponsorship_test

import (
	"strings"
	"sync"
	"testing"

	"github.com/fieldgate/fieldgate/internal/apptest"
	"github.com/fieldgate/fieldgate/internal/fault"
)

const postFees = `mutation($month: String!, $organization: ID) { postDistributions(month: $month, organizationId: $organization) { id fee } }`

func TestBooksDistributeOnceInBothSets(t *testing.T) {
	b := startBookkeeping(t)
	b.one.post("2026-02-10", "50000", "1000", "4100").OK(t)
	b.next.post("2026-02-28", "0.20", "1000", "4100").OK(t)
	b.one.post("2026-03-01", "999", "1000", "4100").OK(t)
	february := apptest.Vars{"month": "2026-02"}
	b.unwritten(func() {
		b.one.Do(postFees, february).Fails(t, fault.Forbidden)
		b.operator.Do(postFees, apptest.Vars{"month": "2026-03"}).Fails(t, fault.Invalid)
		b.operator.Do(postFees, apptest.Vars{"month": "February"}).Fails(t, fault.Invalid)
		// 7.5% of 0.20 is 0.015.
		wantFigures(t, b.operator.Do(`{ r: distributionPreview(month: "2026-02") { fee } }`), "r.#.fee", `["3750.00","0.02"]`)
	})

	var race sync.WaitGroup
	for range 4 {
		race.Go(func() {
			if answer := b.operator.Do(postFees, february); answer.Code() != "" && answer.Code() != fault.Conflict {
				t.Error(answer.Body)
			}
		})
	}
	race.Wait()
	if again := b.operator.Do(postFees, february).Fails(t, fault.Conflict); !strings.Contains(again.Body, "posted already") {
		t.Error(again.Body)
	}
	b.one.wantBalance(t, "5900", "3750.00")
	b.sponsor.wantBalance(t, "4900", "3750.02")
	const statement = `{ r: incomeStatement(from: "2026-02-01", to: "2026-02-28") { income expenses consolidated } }`
	wantFigures(t, b.operator.Do(statement), "r.income", "50000.20", "r.expenses", "0.00", "r.consolidated", "true")
	selected := b.operator.In(b.operator.MembershipID, b.one.id)
	wantFigures(t, selected.Do(statement), "r.income", "50000.00", "r.expenses", "3750.00", "r.consolidated", "false")

	const reverse = `mutation($id: ID!) { reverseDistribution(id: $id) { id } }`
	posted := apptest.Vars{"id": selected.Do(`{ distributions { nodes { id } } }`).OK(t).Get("distributions.nodes.0.id").String()}
	selected.Do(reverse, posted).OK(t)
	selected.Do(reverse, posted).Fails(t, fault.Conflict)
	b.sponsor.wantBalance(t, "4900", "0.02")
	selected.Do(`mutation { updatePlatformSettings(input: {feeBasisPoints: 1000}) { id } }`).OK(t)
	wantFigures(t, selected.Do(postFees, february), "postDistributions.#.fee", `["5000.00"]`)
	b.sponsor.wantBalance(t, "4900", "5000.02")
}
