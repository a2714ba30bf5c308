package sponsorship_test

import (
	"fmt"
	"net/http"
	"os/exec"
	"strings"
	"testing"

	"github.com/fieldgate/fieldgate/internal/apptest"
	"github.com/fieldgate/fieldgate/internal/apptest/web"
	"github.com/fieldgate/fieldgate/internal/fault"
	"github.com/fieldgate/fieldgate/seed"
)

const ownGifts = "{ donations { nodes { amount } } }"

func TestADonorSeesTheirOwnGiftsAndNeverTheNotes(t *testing.T) {
	c := startCharity(t)
	gift := c.give(c.staff, c.doraHere, "10", nil)
	c.give(c.rival, c.doraThere, "20", apptest.Vars{"date": "2026-01-01"})
	c.give(c.rival, c.doraThere, "40", apptest.Vars{"date": "2025-12-31"})
	c.give(c.staff, c.ottoHere, "80", nil)
	c.refund(c.rival, c.give(c.rival, c.doraThere, "160", nil)).OK(t)
	c.answers(c.dora, "{ donations(refunded: false) { nodes { organizationName } } }", "donations.nodes.#.organizationName", `["Pantry","Tutors","Tutors"]`)
	c.answers(c.dora, "{ taxStatement(year: 2026) { total parts { total } } }", "taxStatement", `{"total":"30.00","parts":[{"total":"20.00"},{"total":"10.00"}]}`)
	c.answers(c.dora, "{ givingSummary { total years { year } } }", "givingSummary", `{"total":"70.00","years":[{"year":2026},{"year":2025}]}`)
	c.answers(c.staff, fmt.Sprintf("{ taxStatement(year: 2026, donorId: %q) { total } }", c.doraHere), "taxStatement.total", `"10.00"`)
	c.answers(c.staff, "{ taxStatement(year: 2026) { total } }", "taxStatement.total", `"0.00"`)
	c.otto.Do(fmt.Sprintf("{ taxStatement(year: 2026, donorId: %q) { total } }", c.doraHere)).Fails(t, fault.Forbidden)

	for _, query := range []string{
		"{ donors { nodes { notes } } }", "{ donations { nodes { notes donor { notes } } } }",
		fmt.Sprintf("{ node(id: %q) { ... on Donation { notes } } }", gift), "{ taxStatement(year: 2026) { parts { donor { notes } donations { notes } } } }",
		fmt.Sprintf("mutation { updateDonor(id: %q, input: {acceptsMail: false}) { notes } }", c.doraHere),
	} {
		if body := c.dora.Do(query).Fails(t, fault.Forbidden).Body; strings.Contains(body, secretNote) {
			t.Errorf("%s shows the notes", query)
		}
	}
	c.answers(c.dora, `{ donors(search: "gala") { totalCount } }`, "donors.totalCount", "0")
	for _, input := range []apptest.Vars{{"notes": nil}, {"email": c.otto.Email}} {
		c.refuses(fault.Forbidden, func() apptest.Result { return c.change(c.dora, "updateDonor", "UpdateDonor", c.doraHere, input) })
	}
}

func TestADonorRecordIsLinkedOnlyToAProvedMailbox(t *testing.T) {
	c := startCharity(t)
	const address = "new@example.org"
	record := c.donor(c.staff, "New", " NEW@example.org")
	c.give(c.staff, record, "1", nil)
	c.Anonymous().Do("mutation($input: SignUpInput!) { signUp(input: $input) }", apptest.Vars{"input": apptest.Vars{"email": address, "password": seed.Password}}).OK(t)
	registered := c.SignIn(address)
	c.give(c.rival, c.donor(c.rival, "New", address), "2", nil)
	c.answers(registered, ownGifts, "donations.nodes", "[]")
	verify := func(by *apptest.Client, to string) {
		by.Do("mutation($token: String!) { verifyEmail(token: $token) }", apptest.Vars{"token": c.MailedToken(to)}).OK(t)
	}
	verify(registered, address)
	c.answers(registered, ownGifts, "donations.nodes.#.amount", `["2.00","1.00"]`)

	readdress := func(email any) {
		c.change(c.staff, "updateDonor", "UpdateDonor", record, apptest.Vars{"email": email}).OK(t)
	}
	readdress(c.otto.Email)
	c.answers(registered, ownGifts, "donations.nodes.#.amount", `["2.00"]`)
	c.answers(c.otto, ownGifts, "donations.nodes.#.amount", `["1.00"]`)
	readdress(nil)
	c.answers(c.otto, ownGifts, "donations.nodes", "[]")

	readdress("moved@example.org")
	c.otto.Do(`mutation($id: ID!) { updateUser(id: $id, input: {email: "moved@example.org"}) { id } }`, apptest.Vars{"id": c.otto.UserID}).OK(t)
	c.answers(c.otto, ownGifts, "donations.nodes", "[]")
	verify(c.otto, "moved@example.org")
	c.answers(c.otto, ownGifts, "donations.nodes.#.amount", `["1.00"]`)
}

func TestADonorIsInvitedFromTheirRecord(t *testing.T) {
	c := startCharity(t)
	const address = "invited@example.org"
	record := c.donor(c.staff, "Invited", address)
	c.give(c.staff, record, "3", nil)
	invite := func(by *apptest.Client) apptest.Result {
		return by.Do("mutation($id: ID!) { inviteDonor(id: $id) { userId } }", apptest.Vars{"id": record})
	}
	c.refuses(fault.Forbidden, func() apptest.Result { return invite(c.rival) })
	if invite(c.staff).OK(t).Get("inviteDonor.userId").String() != "" {
		t.Error("the record was linked before the mailbox was proved")
	}
	c.Anonymous().Do("mutation($token: String!, $password: String!) { resetPassword(token: $token, password: $password) }",
		apptest.Vars{"token": c.MailedToken(address), "password": seed.Password}).OK(t)
	c.answers(c.SignIn(address), ownGifts, "donations.nodes.#.amount", `["3.00"]`)
	c.refuses(fault.Conflict, func() apptest.Result { return invite(c.staff) })
}

func TestAPDFIsGuardedLikeItsRow(t *testing.T) {
	c := startCharity(t)
	gift := c.give(c.staff, c.doraHere, "1234.50", nil)
	urls := c.dora.Do(fmt.Sprintf("{ donation(id: %q) { receiptUrl } taxStatement(year: 2026, donorId: %q) { url } }", gift, c.doraHere)).OK(t)
	session, stranger := web.SignIn(t, c.URL, c.dora.Email), web.SignIn(t, c.URL, c.otto.Email)
	for id, address := range map[string]string{gift: urls.Get("donation.receiptUrl").String(), c.doraHere: urls.Get("taxStatement.url").String()} {
		path := "/" + strings.SplitN(address, "/", 4)[3]
		for by, want := range map[*apptest.Client]int{c.dora: 200, c.staff: 200, c.otto: 403, c.rival: 403, nil: 401, c.WithToken("spoilt"): 401} {
			if status, body := c.fetch(by, path); status != want || strings.HasPrefix(body, "%PDF") != (want == http.StatusOK) {
				t.Errorf("%s answers %d, want %d: %.40q", path, status, want, body)
			}
		}
		_, hidden := c.fetch(c.otto, path)
		if _, unknown := c.fetch(c.otto, strings.Replace(path, id, "unknown", 1)); unknown != hidden {
			t.Errorf("%s tells a hidden row from an unknown one", path)
		}
		if session.Get(path).Header.Get("Content-Type") != "application/pdf" {
			t.Errorf("%s is no PDF from the console", path)
		}
		stranger.Get(path).At("/portal")
		t.Run("its words", func(t *testing.T) {
			if _, err := exec.LookPath("pdftotext"); err != nil {
				t.Skip("install poppler-utils to run this")
			}
			_, body := c.fetch(c.dora, path)
			reader := exec.CommandContext(t.Context(), "pdftotext", "-", "-")
			reader.Stdin = strings.NewReader(body)
			words, err := reader.Output()
			apptest.Must(t, err)
			if text := string(words); !strings.Contains(text, "Dora Łucja Δήμου Ёлкина") || !strings.Contains(text, "1,234.50") || strings.Contains(text, secretNote) {
				t.Errorf("%s says %s", path, text)
			}
		})
	}
	c.refund(c.staff, gift).OK(t)
	if status, _ := c.fetch(c.dora, "/receipts/"+gift); status != http.StatusForbidden {
		t.Errorf("a refunded gift's receipt answers %d", status)
	}
}

func TestTheDonorHubAndPortalInTheConsole(t *testing.T) {
	c := startCharity(t)
	office := web.SignIn(t, c.URL, c.staff.Email)
	office.Get("/donors/"+c.ottoHere).Shows(secretNote).Follow("Record a gift").Submit("Record gift", web.Fields{"Amount": "75"}).Shows("Gift of 75.00").
		Follow("Correct").Submit("Save", web.Fields{"Amount": "57"}).Shows("Gift of 57.00")
	office.Get("/portals/" + c.ottoHere).Shows("57.00").Lacks(secretNote)
	office.Get("/appeals/new").Submit("Save as a draft", web.Fields{"Title": "<b>Winter</b>", "Goal": "900", "Payment link": "https://pay.example.org/1"}).Submit("Publish")
	publicID := c.staff.Do("{ appeals { nodes { publicId } } }").OK(t).Get("appeals.nodes.0.publicId").String()
	web.New(t, c.URL).Get("/give/"+publicID).Shows("<b>Winter</b>", "900.00", "Give now")

	portal := web.New(t, c.URL).Get("/portal").At("/portal/sign-in").SignIn(c.otto.Email).At("/portal").Shows("57.00", "Statement for 2026").Lacks(secretNote)
	if sidebar := portal.Get("/profile").Texts("nav.side"); len(sidebar) > 0 {
		t.Errorf("a donor has the sidebar %q", sidebar)
	}
	portal.Get("/donors").At("/portal")
	portal.Get("/portal/payment-methods").Submit("Add the method for Pantry", web.Fields{"Card brand or bank": "Visa", "Last four digits": "4242"}).Shows("Visa ending in 4242")
	portal.Get("/portal/recurring").Submit("Start the gift to Pantry", web.Fields{"Amount": "15"}).Submit("Pause Monthly gift of 15.00").Shows("Paused")
	details := portal.Get("/portal/details").Lacks(secretNote).Form("Save for Pantry", web.Fields{"Phone": "555 0100"})
	details.Values.Del("acceptsMail")
	details.Send()
	c.answers(c.otto, "{ donors { nodes { phone acceptsMail } } }", "donors.nodes.0", `{"phone":"555 0100","acceptsMail":false}`)
	portal.Submit("Sign out").At("/portal/sign-in")
}
