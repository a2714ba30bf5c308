package sponsorship_test

import (
	"context"
	"io"
	"maps"
	"net/http"
	"testing"

	"github.com/fieldgate/fieldgate/ent"
	"github.com/fieldgate/fieldgate/ent/journalline"
	"github.com/fieldgate/fieldgate/internal/apptest"
	"github.com/fieldgate/fieldgate/internal/fault"
	"github.com/fieldgate/fieldgate/internal/money"
)

// charity is two nonprofits and two donors. Dora has a record in each, and Otto has one in ours.
type charity struct {
	*apptest.Server
	t                             *testing.T
	ours, theirs                  string
	staff, rival, dora, otto      *apptest.Client
	doraHere, doraThere, ottoHere string
}

const secretNote = "Ask for more at the gala"

func startCharity(t *testing.T) *charity {
	t.Parallel()
	c := &charity{Server: apptest.Start(t, apptest.Options{Preset: "sponsorship"}), t: t}
	c.ours, c.theirs = c.Organization("Pantry"), c.Organization("Tutors")
	c.staff = c.Person("Nora", apptest.Seat{Role: "NONPROFIT_USER", OrganizationID: c.ours})
	c.rival = c.Person("Sam", apptest.Seat{Role: "NONPROFIT_USER", OrganizationID: c.theirs})
	c.dora, c.otto = c.Person("Dora", apptest.Seat{Role: "DONOR"}), c.Person("Otto", apptest.Seat{Role: "DONOR"})
	c.doraHere, c.doraThere = c.donor(c.staff, "Dora Łucja Δήμου Ёлкина 🎁", c.dora.Email), c.donor(c.rival, "Dora", c.dora.Email)
	c.ottoHere = c.donor(c.staff, "Otto", c.otto.Email)
	return c
}

// create and change run a mutation whose input type is named after it.
func (c *charity) create(by *apptest.Client, mutation, inputType string, input apptest.Vars) apptest.Result {
	return by.Do("mutation($input: "+inputType+"Input!) { row: "+mutation+"(input: $input) { id } }", apptest.Vars{"input": input})
}

func (c *charity) change(by *apptest.Client, mutation, inputType, id string, input apptest.Vars) apptest.Result {
	return by.Do("mutation($id: ID!, $input: "+inputType+"Input!) { row: "+mutation+"(id: $id, input: $input) { id } }", apptest.Vars{"id": id, "input": input})
}

func (c *charity) id(result apptest.Result) string {
	c.t.Helper()
	return result.OK(c.t).Get("row.id").String()
}

func (c *charity) donor(by *apptest.Client, name, email string) string {
	return c.id(c.create(by, "createDonor", "CreateDonor", apptest.Vars{"name": name, "email": email, "notes": secretNote}))
}

func (c *charity) give(by *apptest.Client, donorID, amount string, more apptest.Vars) string {
	input := apptest.Vars{"donorId": donorID, "date": "2026-02-01", "amount": amount, "notes": secretNote}
	maps.Copy(input, more)
	return c.id(c.create(by, "recordDonation", "RecordDonation", input))
}

func (c *charity) refund(by *apptest.Client, id string) apptest.Result {
	return by.Do("mutation($id: ID!) { refundDonation(id: $id) { id } }", apptest.Vars{"id": id})
}

// answers compares one path of a query's answer, as JSON.
func (c *charity) answers(by *apptest.Client, query, path, want string) {
	c.t.Helper()
	if got := by.Do(query).OK(c.t).Get(path).Raw; got != want {
		c.t.Errorf("%s gives %s, want %s", query, got, want)
	}
}

func (c *charity) refuses(code fault.Code, attempt func() apptest.Result) {
	c.t.Helper()
	before := c.Snapshot()
	if result := attempt().Fails(c.t, code); c.Snapshot() != before {
		c.t.Errorf("something was written by %s", result.Body)
	}
}

// holds checks our bank, undeposited cheques and income from gifts, in hundredths.
func (c *charity) holds(bank, undeposited, income money.Amount) {
	c.t.Helper()
	got := map[string]money.Amount{}
	c.Arrange(func(ctx context.Context, db *ent.Client) {
		for _, line := range db.JournalLine.Query().Where(journalline.OrganizationID(c.ours)).WithAccount().AllX(ctx) {
			got[line.Edges.Account.Code] += line.Debit - line.Credit
		}
	})
	if got["1000"] != bank || got["1100"] != undeposited || -got["4000"] != income {
		c.t.Errorf("the books hold %v, want %s, %s and %s", got, bank, undeposited, income)
	}
}

func (c *charity) fetch(by *apptest.Client, path string) (status int, body string) {
	c.t.Helper()
	request, err := http.NewRequestWithContext(c.t.Context(), http.MethodGet, c.URL+path, nil)
	apptest.Must(c.t, err)
	if by != nil {
		request.Header.Set("Authorization", "Bearer "+by.AccessToken())
	}
	response, err := http.DefaultTransport.RoundTrip(request)
	apptest.Must(c.t, err)
	defer func() { _ = response.Body.Close() }()
	content, err := io.ReadAll(response.Body)
	apptest.Must(c.t, err)
	return response.StatusCode, string(content)
}
