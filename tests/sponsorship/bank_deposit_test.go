package sponsorship_test

import (
	"slices"
	"sync"
	"testing"

	"github.com/fieldgate/fieldgate/internal/apptest"
	"github.com/fieldgate/fieldgate/internal/fault"
)

const (
	makeDeposit = `mutation($input: MakeDepositInput!) { makeDeposit(input: $input) { id total } }`
	voidDeposit = `mutation($id: ID!) { voidDeposit(id: $id) { id } }`
)

// treasurer is a nonprofit's user, with open books.
type treasurer struct {
	*apptest.Client
	t      *testing.T
	server *apptest.Server
	// accounts holds ids by code.
	accounts map[string]string
}

// twoTreasurers are of different nonprofits.
func twoTreasurers(t *testing.T) (own, other treasurer) {
	t.Parallel()
	s := apptest.Start(t, apptest.Options{Preset: "sponsorship"})
	hire := func(name string) treasurer {
		tr := treasurer{s.Person(name, apptest.Seat{Role: "NONPROFIT_USER", OrganizationID: s.Organization(name)}), t, s, map[string]string{}}
		tr.Do(`mutation { openBooks }`).OK(t)
		for _, account := range tr.Do(`{ accounts { nodes { id code } } }`).OK(t).Get("accounts.nodes").Array() {
			tr.accounts[account.Get("code").String()] = account.Get("id").String()
		}
		return tr
	}
	return hire("Pantry"), hire("Tutors")
}

func (tr treasurer) gift(method, date, amount string) string {
	tr.t.Helper()
	donor := tr.Do(`mutation { createDonor(input: {name: "Ana Silva"}) { id } }`).OK(tr.t).Get("createDonor.id").String()
	return tr.Do(`mutation($input: RecordDonationInput!) { recordDonation(input: $input) { id } }`,
		apptest.Vars{"input": apptest.Vars{"donorId": donor, "method": method, "date": date, "amount": amount}}).OK(tr.t).Get("recordDonation.id").String()
}

func (tr treasurer) deposit(date string, gifts []string, cheques ...apptest.Vars) apptest.Result {
	return tr.Do(makeDeposit, apptest.Vars{"input": apptest.Vars{"date": date, "donationIds": gifts, "cheques": cheques}})
}

func (tr treasurer) sees(result apptest.Result, path, want string) {
	tr.t.Helper()
	if got := result.OK(tr.t).Get(path).String(); got != want {
		tr.t.Fatalf("%s: got %s, want %s, in %s", path, got, want, result.Body)
	}
}

// holds takes codes and their balances in turn.
func (tr treasurer) holds(balances ...string) {
	tr.t.Helper()
	result := tr.Do(`{ accounts { nodes { code balance } } }`)
	for pair := range slices.Chunk(balances, 2) {
		tr.sees(result, `accounts.nodes.#(code=="`+pair[0]+`").balance`, pair[1])
	}
}

func (tr treasurer) writesNothing(work func()) {
	tr.t.Helper()
	before := tr.server.Snapshot()
	if work(); tr.server.Snapshot() != before {
		tr.t.Fatal("something was written")
	}
}

func TestADepositedGiftIsIncomeOnce(t *testing.T) {
	own, _ := twoTreasurers(t)
	gift := own.gift("CHEQUE", "2020-03-02", "100.00")
	own.gift("CASH", "2020-03-02", "1.00")
	const waiting = `{ undepositedGifts { nodes { id } } }`
	own.sees(own.Do(waiting), "undepositedGifts.nodes.#.id", `["`+gift+`"]`)

	made := own.deposit("2020-03-05", []string{gift}, apptest.Vars{"payer": "A foundation", "amount": "50.25", "accountId": own.accounts["4100"]})
	own.sees(made, "makeDeposit.total", "150.25")
	own.holds("1000", "151.25", "1100", "0.00", "4000", "101.00", "4100", "50.25")
	own.sees(own.Do(waiting), "undepositedGifts.nodes", "[]")

	id := apptest.Vars{"id": made.Get("makeDeposit.id").String()}
	own.Do(voidDeposit, id).OK(t)
	own.Do(voidDeposit, id).Fails(t, fault.Conflict)
	own.holds("1000", "1.00", "1100", "100.00", "4000", "101.00", "4100", "0.00")

	id["id"] = own.deposit("2020-03-06", []string{gift}).OK(t).Get("makeDeposit.id").String()
	own.Do(`mutation($id: ID!) { refundDonation(id: $id) { id } }`, apptest.Vars{"id": gift}).OK(t)
	own.Do(voidDeposit, id).Fails(t, fault.Conflict)
	own.holds("1000", "1.00", "1100", "0.00", "4000", "1.00")
}

func TestOneOfRacingDepositsTakesTheGift(t *testing.T) {
	own, _ := twoTreasurers(t)
	gift := own.gift("CHEQUE", "2020-03-02", "100.00")
	codes := make([]fault.Code, 4)
	var racers sync.WaitGroup
	for i := range codes {
		racers.Go(func() { codes[i] = own.deposit("2020-03-05", []string{gift}).Code() })
	}
	racers.Wait()
	if slices.Sort(codes); !slices.Equal(codes, []fault.Code{"", fault.Conflict, fault.Conflict, fault.Conflict}) {
		t.Fatalf("got %v", codes)
	}
	own.holds("1000", "100.00", "1100", "0.00")
}

func TestDepositsThatAreRefused(t *testing.T) {
	own, other := twoTreasurers(t)
	cheque, cash, theirs := own.gift("CHEQUE", "2020-03-02", "9.00"), own.gift("CASH", "2020-03-02", "9.00"), other.gift("CHEQUE", "2020-03-02", "9.00")
	sponsor := own
	sponsor.Client = own.server.Person("Frances", apptest.Seat{Role: "FISCAL_SPONSOR"})
	into := func(accountID string) apptest.Vars {
		return apptest.Vars{"payer": "A firm", "amount": "1", "accountId": accountID}
	}
	theirDeposit := other.deposit("2020-03-05", nil, into(other.accounts["4100"])).OK(t).Get("makeDeposit.id").String()
	own.writesNothing(func() {
		own.deposit("2020-03-05", nil).Fails(t, fault.Invalid)
		own.deposit("2020-03-01", []string{cheque}).Fails(t, fault.Invalid)
		own.deposit("2020-03-05", []string{cash}).Fails(t, fault.Invalid)
		own.deposit("2020-03-05", nil, into(own.accounts["1100"])).Fails(t, fault.Invalid)
		own.Do(voidDeposit, apptest.Vars{"id": theirDeposit}).Fails(t, fault.Forbidden)
		for _, who := range []treasurer{own, sponsor} {
			who.deposit("2020-03-05", []string{cheque, theirs}).Fails(t, fault.Forbidden)
			who.deposit("2020-03-05", []string{cheque}, into(other.accounts["4100"])).Fails(t, fault.Forbidden)
		}
	})
}
