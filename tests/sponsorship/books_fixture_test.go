package sponsorship_test

import (
	"testing"

	"github.com/fieldgate/fieldgate/internal/apptest"
)

// bookkeeping is a sponsor and two nonprofits, founded through the API.
type bookkeeping struct {
	*apptest.Server
	t                  *testing.T
	operator           *apptest.Client
	sponsor, one, next keptBooks
}

// keptBooks is an organization, its user, and its accounts' ids by code.
type keptBooks struct {
	*apptest.Client
	id       string
	accounts map[string]string
}

func startBookkeeping(t *testing.T) *bookkeeping {
	t.Parallel()
	b := &bookkeeping{Server: apptest.Start(t, apptest.Options{Preset: "sponsorship"}), t: t}
	b.operator = b.Person("Fran", apptest.Seat{Role: "FISCAL_SPONSOR"})
	b.sponsor, b.one, b.next = b.found("Sponsor"), b.found("Pantry"), b.found("Tutoring")
	b.operator.Do(`mutation($id: ID) { updatePlatformSettings(input: {sponsorId: $id}) { id } }`, apptest.Vars{"id": b.sponsor.id}).OK(t)
	return b
}

func (b *bookkeeping) found(name string) keptBooks {
	id := b.operator.Do(`mutation($name: String!) { createOrganization(input: {name: $name}) { id } }`, apptest.Vars{"name": name}).OK(b.t).Get("createOrganization.id").String()
	k := keptBooks{b.Person("Treasurer", apptest.Seat{Role: "NONPROFIT_USER", OrganizationID: id}), id, map[string]string{}}
	for _, account := range k.Do(`{ accounts { nodes { id code } } }`).OK(b.t).Get("accounts.nodes").Array() {
		k.accounts[account.Get("code").String()] = account.Get("id").String()
	}
	return k
}

const postByHand = `mutation($date: Date!, $lines: [JournalLineInput!]!, $organization: ID) {
	postJournalEntry(input: {date: $date, lines: $lines, organizationId: $organization}) { id } }`

func (k keptBooks) post(date, amount, debit, credit string) apptest.Result {
	return k.Do(postByHand, apptest.Vars{"date": date, "lines": []apptest.Vars{
		{"accountId": k.accounts[debit], "debit": amount}, {"accountId": k.accounts[credit], "credit": amount},
	}})
}

func (k keptBooks) wantBalance(t *testing.T, code, want string) {
	t.Helper()
	got := k.Do(`query($id: ID!) { account(id: $id) { balance } }`, apptest.Vars{"id": k.accounts[code]}).OK(t).Get("account.balance").String()
	if got != want {
		t.Errorf("account %s holds %s, want %s", code, got, want)
	}
}

// wantFigures takes paths and their values in turn.
func wantFigures(t *testing.T, answer apptest.Result, pairs ...string) {
	t.Helper()
	answer.OK(t)
	for i := 0; i < len(pairs); i += 2 {
		if got := answer.Get(pairs[i]).String(); got != pairs[i+1] {
			t.Errorf("%s is %s, want %s", pairs[i], got, pairs[i+1])
		}
	}
}

// unwritten fails the test if the work changes anything.
func (b *bookkeeping) unwritten(work func()) {
	b.t.Helper()
	before := b.Snapshot()
	if work(); b.Snapshot() != before {
		b.t.Error("a refused request wrote something")
	}
}
