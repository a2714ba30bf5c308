package office

import (
	"net/http"
	"strings"
	"sync"
	"sync/atomic"
	"testing"

	"github.com/fieldgate/fieldgate/internal/apptest"
	"github.com/fieldgate/fieldgate/internal/apptest/web"
	"github.com/fieldgate/fieldgate/internal/fault"
)

const send = `mutation($id: ID!) { sendCampaign(id: $id) { recipients } }`

func (w *world) draft(audience string) vars {
	return vars{"id": w.admin.Do(`mutation($to: Audience!) { createCampaign(input: {subject: "News", body: "Hello", audience: $to}) { id } }`,
		vars{"to": audience}).OK(w.t).Get("createCampaign.id").String()}
}

func TestACampaignReachesEachWillingAddressOnce(t *testing.T) {
	t.Parallel()
	w := newWorld(t, apptest.Options{})
	w.refused(w.admin, fault.Conflict, send, w.draft("DONORS"))
	w.donor(w.home, "Ada", "ada@example.com", true)
	w.contact("VOLUNTEER", "Ada", "ADA@example.com")
	w.donor(w.home, "Bo", "bo@example.com", false)
	w.contact("PROSPECT", "Bo", "bo@example.com")
	w.contact("PROSPECT", "Cy", "cy@example.com")
	w.contact("STAFF", "Di", "di@example.com")
	w.donor(w.away, "Eve", "eve@example.com", true)
	equal(t, "prospects", w.admin.Do(`query($id: ID!) { campaignReach(id: $id) }`, w.draft("PROSPECTS")).OK(t).Get("campaignReach").Int(), 1)

	all := w.draft("EVERYONE")
	w.refused(w.rival, fault.Forbidden, send, all)
	var racers sync.WaitGroup
	var sent atomic.Int64
	for range 4 {
		racers.Go(func() { sent.Add(w.sponsor.Do(send, all).Get("sendCampaign.recipients").Int()) })
	}
	racers.Wait()
	equal(t, "recipients", sent.Load(), 2)
	for name, want := range map[string]int{"ada": 1, "bo": 0, "cy": 1, "di": 0, "eve": 0} {
		equal(t, "messages to "+name, len(w.Mail(name+"@example.com")), want)
	}
	w.refused(w.admin, fault.Conflict, `mutation($id: ID!) { updateCampaign(id: $id, input: {body: "Other"}) { id } }`, all)
	w.refused(w.admin, fault.Conflict, `mutation($id: ID!) { deleteCampaign(id: $id) }`, all)
}

func TestACampaignSkipsRowsThatTheSenderMayNotRead(t *testing.T) {
	t.Parallel()
	w := newWorld(t, apptest.Options{})
	w.donor(w.home, "Ada", "ada@example.com", true)
	w.contact("PROSPECT", "Cy", "cy@example.com")
	w.sponsor.Do(`mutation($to: ID!) { addGrant(input: {membershipId: $to, effect: DENY, action: "read", subject: "Donor"}) { id } }`,
		vars{"to": w.admin.MembershipID}).OK(t)
	equal(t, "recipients", w.admin.Do(send, w.draft("EVERYONE")).OK(t).Get("sendCampaign.recipients").Int(), 1)
	equal(t, "messages to the donor", len(w.Mail("ada@example.com")), 0)
}

func TestOneClickUnsubscribes(t *testing.T) {
	t.Parallel()
	w := newWorld(t, apptest.Options{})
	w.donor(w.home, "Ada", "ada@example.com", true)
	for _, name := range []string{"cy", "di"} {
		w.contact("PROSPECT", name, name+"@example.com")
	}
	w.admin.Do(send, w.draft("EVERYONE")).OK(t)
	link, before := w.Mail("ada@example.com")[0].UnsubscribeURL, w.Snapshot()
	web.New(t, w.URL).Get(link).Is(http.StatusOK).Shows("Pantry")
	web.New(t, w.URL).Post("/unsubscribe?token=wrong", "application/x-www-form-urlencoded", "List-Unsubscribe=One-Click").Shows("does not work")
	if w.Snapshot() != before {
		t.Error("opening the link, or a wrong token, changed something")
	}
	provider := web.New(t, w.URL)
	provider.Header.Set("Sec-Fetch-Site", "cross-site")
	for range 2 {
		provider.Post(link, "application/x-www-form-urlencoded", "List-Unsubscribe=One-Click").Is(http.StatusOK).Shows("You are unsubscribed")
	}
	web.New(t, w.URL).Get(w.Mail("cy@example.com")[0].UnsubscribeURL).Submit("Unsubscribe").Shows("You are unsubscribed")
	w.admin.Do(send, w.draft("EVERYONE")).OK(t)
	for name, want := range map[string]int{"ada": 1, "cy": 1, "di": 2} {
		equal(t, "messages to "+name, len(w.Mail(name+"@example.com")), want)
	}
	log := w.admin.Do(`{ auditEvents(first: 100) { nodes { subject details } } }`).OK(t).Body
	if strings.Contains(log, w.MailedToken("di@example.com")) {
		t.Error("the audit log shows a token")
	}
}

func TestAVideoPageIsPublicAndLinksOnlyToTheWeb(t *testing.T) {
	t.Parallel()
	w := newWorld(t, apptest.Options{})
	const create = `mutation($url: String!) { createVideoPage(input: {title: "Thanks", message: "<b>Hi</b>", videoUrl: $url}) { id publicId } }`
	made := w.admin.Do(create, vars{"url": "https://video.example.org/v?a=1"}).OK(t).Get("createVideoPage")
	id := made.Get("id").String()
	for _, bad := range []string{"javascript:alert(1)", "data:text/html,x", "//video.example.org", "https://", "https://a.example@b.example/", ""} {
		w.refused(w.admin, fault.Invalid, create, vars{"url": bad})
		w.refused(w.admin, fault.Invalid, `mutation($id: ID!, $url: String) { updateVideoPage(id: $id, input: {videoUrl: $url}) { id } }`, vars{"id": id, "url": bad})
	}
	link := "/watch/" + made.Get("publicId").String()
	page := web.New(t, w.URL).Get(link).Is(http.StatusOK).Shows("Thanks", "Pantry", "<b>Hi</b>")
	equal(t, "the video's link", page.Document.Find("main a.button").AttrOr("href", ""), "https://video.example.org/v?a=1")
	w.admin.Do(`mutation($id: ID!) { deleteVideoPage(id: $id) }`, vars{"id": id}).OK(t)
	page.Get(link).Shows("does not work").Lacks("Thanks")
}

func TestAProspectBecomesADonor(t *testing.T) {
	t.Parallel()
	w := newWorld(t, apptest.Options{})
	const convert = `mutation($id: ID!) { convertProspect(id: $id) }`
	prospect := w.contact("PROSPECT", "Cy", "cy@example.com")
	w.refused(w.rival, fault.Forbidden, convert, vars{"id": prospect})
	w.refused(w.admin, fault.Invalid, convert, vars{"id": w.contact("STAFF", "Di", "di@example.com")})
	page := web.SignIn(t, w.URL, w.admin.Email).Get("/prospects/" + prospect).Submit("Make a donor").Submit("Make a donor")
	page.Is(http.StatusOK).Shows("Cy is now a donor", "cy@example.com", "For staff only")
	page.Get("/prospects").Lacks("cy@example.com")
}
