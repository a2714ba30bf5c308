package browser_test

import (
	"net/http"
	"net/http/httptest"
	"net/http/httputil"
	"net/url"
	"slices"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/fieldgate/fieldgate/internal/apptest"
	"github.com/fieldgate/fieldgate/internal/apptest/browser"
)

// phone reaches the server through a line that a test can cut, for the page and its service worker alike.
type phone struct {
	*browser.Tab
	// cut drops every request. deaf delivers posts and drops their answers.
	cut, deaf atomic.Bool
}

func (a *association) phone(who *apptest.Client) *phone {
	a.t.Helper()
	target, err := url.Parse(a.URL)
	apptest.Must(a.t, err)
	p, proxy := &phone{}, httputil.NewSingleHostReverseProxy(target)
	line := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		switch {
		case p.cut.Load():
			panic(http.ErrAbortHandler)
		case p.deaf.Load() && r.Method == http.MethodPost:
			proxy.ServeHTTP(httptest.NewRecorder(), r)
			panic(http.ErrAbortHandler)
		}
		proxy.ServeHTTP(w, r)
	}))
	a.t.Cleanup(line.Close)
	p.Tab = browser.Open(a.t, line.URL).SignIn(who.Email)
	return p
}

func (p *phone) disconnect() *browser.Tab {
	browser.Evaluate[bool](p.Settle(), `navigator.serviceWorker.ready.then(() => true)`)
	p.cut.Store(true)
	return p.Tab
}

func (p *phone) reconnect() *browser.Tab {
	p.Settle()
	p.cut.Store(false)
	browser.Evaluate[bool](p.Tab, `dispatchEvent(new Event("online"))`)
	return p.Tab
}

func (p *phone) write(kind string) *browser.Tab {
	p.Await("Minutes").Fill(browser.Fields{"Minutes": "30", "Kind": kind}).Press("Log activity").Await(kind + ", 30 min")
	return p.Settle()
}

// stored returns everything in the device's caches and database.
func (p *phone) stored() string {
	return browser.Evaluate[string](p.Settle(), `(async () => {
		const kept = [await OfflineStore.person(), await OfflineStore.entries()];
		for (const name of await caches.keys()) {
			for (const response of await (await caches.open(name)).matchAll()) {
				kept.push("cached:" + new URL(response.url).pathname, await response.text());
			}
		}
		return JSON.stringify(kept);
	})()`)
}

// wantLogged checks all of the organization's activities, each as "person location kind".
func (a *association) wantLogged(want ...string) {
	a.t.Helper()
	var got []string
	for _, row := range a.admin.Do(`{ activities { nodes { kind user { name } location { name } } } }`).OK(a.t).Get("activities.nodes").Array() {
		got = append(got, row.Get("user.name").String()+" "+row.Get("location.name").String()+" "+row.Get("kind").String())
	}
	if slices.Sort(got); !slices.Equal(got, want) {
		a.t.Fatalf("the server has %q, want %q", got, want)
	}
}

func TestActivitiesLoggedOfflineArriveExactlyOnce(t *testing.T) {
	t.Parallel()
	a := newAssociation(t)
	p := a.phone(a.mentor)
	p.Go("/activities/new")
	p.disconnect().Reload().Await("You are offline", "Peer mentor", "Hearing League · North", "Expense claims")
	p.write("Call")
	p.write("<b>Walk</b>").Reload().Await("2 activities waiting to be sent", "<b>Walk</b>, 30 min").Audit()
	a.wantLogged()

	p.deaf.Store(true)
	p.reconnect().Await("You are online", "2 activities waiting to be sent")
	a.wantLogged("Mina North Call")
	p.deaf.Store(false)
	p.reconnect().Await("Sent 2 activities").Lacks("Not sent yet", "Refused")
	p.Click("See the list").Shows("Call", "<b>Walk</b>", "2 in all")
	a.wantLogged("Mina North <b>Walk</b>", "Mina North Call")
}

func TestAFormWhoseAnswerIsLostCountsOnce(t *testing.T) {
	t.Parallel()
	a := newAssociation(t)
	p := a.phone(a.mentor)
	p.disconnect()
	p.reconnect().Go("/activities/new")
	p.deaf.Store(true)
	p.Settle().Submit("Log activity", browser.Fields{"Minutes": "30", "Kind": "Call", "Note": "Two\nlines"}).Await("Call, 30 min", "Not sent yet")
	a.wantLogged("Mina North Call")
	p.deaf.Store(false)
	p.reconnect().Await("Sent 1 activity").Lacks("Refused")
	a.wantLogged("Mina North Call")
}

func TestEntriesOfARevokedRoleAreRefusedAndStillShown(t *testing.T) {
	t.Parallel()
	for name, others := range map[string]int{"the only role": 0, "one of two": 1} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			a := newAssociation(t)
			robin := a.Person("Robin", []apptest.Seat{a.seat("PEER_MENTOR", a.north), a.seat("COORDINATOR", a.south)}[:1+others]...)
			p := a.phone(robin)
			if others > 0 {
				p.Click("Peer mentor")
			}
			p.disconnect().Go("/activities/new")
			p.write("Call")
			p.write("Walk")
			a.revoke(robin.MembershipID)

			refused := []string{"refused 2 activities", "Call, 30 min Refused", "Walk, 30 min Refused", "You no longer hold the role"}
			refused = append(refused, []string{"No role is kept here", "Coordinator Hearing League · South"}[others])
			p.reconnect().Await(refused...).Audit()
			p.Go("/offline").Await(refused...)
			a.wantLogged()
		})
	}
}

func TestAnEntryIsSentInTheContextWhereItWasWritten(t *testing.T) {
	t.Parallel()
	a := newAssociation(t)
	robin := a.Person("Robin", a.seat("PEER_MENTOR", a.north), a.seat("COORDINATOR", a.south))
	p := a.phone(robin)
	p.Click("Peer mentor")
	p.disconnect().Go("/activities/new")
	p.write("Call")
	p.write("Walk")
	a.log(a.coordinator, apptest.Vars{"userId": robin.UserID, "kind": "Walk"})

	// The session ends meanwhile, and the next one is in the other role.
	a.Advance(2 * time.Hour)
	p.reconnect().Await("Sign in to send 2 activities").SignIn(robin.Email).Click("Coordinator").Go("/activities")
	p.Await("Walk, 30 min Refused", "already registered", "Peer mentor, Hearing League · North")
	a.wantLogged("Robin North Call", "Robin North Walk")
	p.Settle().Press("This is not a duplicate").Await("Sent 1 activity").Reload().Shows("Coordinator Hearing League · South")
	a.wantLogged("Robin North Call", "Robin North Walk", "Robin North Walk")
}

func TestAnotherPersonsEntriesAreNeitherSentNorShown(t *testing.T) {
	t.Parallel()
	a := newAssociation(t)
	p := a.phone(a.mentor)
	p.disconnect().Go("/")
	p.write("Call")
	a.Advance(2 * time.Hour)
	p.reconnect().Await("Sign in to send 1 activity").SignIn(a.peer.Email).Go("/activities")
	p.Settle().Lacks("Call", "waiting to be sent")
	a.wantLogged()

	p.Unfold(".account summary").Press("Sign out").Await("This device holds 1 activity").Audit().Press("Cancel")
	if !strings.Contains(p.stored(), `"kind":"Call"`) {
		t.Fatal("cancelling lost the entry")
	}
	p.Go("/sign-out").Press("Sign out").Await("This device holds 1 activity").Click("Sign out anyway").Shows("You are signed out.")
	if left := p.stored(); left != "[null,[]]" {
		t.Errorf("signing out left %.300s", left)
	}
}

func TestOfflineTheRememberedRoleGuardsRoutesAndNothingPrivateIsKept(t *testing.T) {
	t.Parallel()
	a := newAssociation(t)
	contact := "/contacts/" + a.assign("Ingrid Client", a.mentor)
	p := a.phone(a.mentor)
	p.disconnect()
	p.reconnect().Go("/contacts").Go(contact).Shows("Ingrid Client", "555 0199")
	p.disconnect().Reload().Await("This page needs a connection", "Peer mentor").Lacks("Ingrid Client", "Approval queue").Audit()
	for _, path := range []string{"/activities/bulk", "/queue", "/people/" + a.peer.UserID} {
		p.Go(path).Await("You do not have access to this", "Your role, Peer mentor, does not include this page.")
	}
	stored := p.stored()
	for _, private := range []string{"Ingrid", "555 0199", "Mina", a.mentor.Email} {
		if strings.Contains(stored, private) {
			t.Errorf("the device keeps %q", private)
		}
	}
	if pages := strings.Count(stored, `"cached:/`) - strings.Count(stored, `"cached:/static/`); pages != 1 || !strings.Contains(stored, `"cached:/offline"`) {
		t.Errorf("the device keeps %d pages, want only the shell", pages)
	}

	a.admin.Do(`mutation($id: ID!) { updateMembership(id: $id, input: {role: COORDINATOR}) { id } }`, apptest.Vars{"id": a.mentor.MembershipID}).OK(t)
	p.reconnect().Await("Coordinator", "Approval queue")
	p.disconnect().Go("/queue").Await("This page needs a connection", "Coordinator")
}
