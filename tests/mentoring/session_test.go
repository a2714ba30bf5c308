package mentoring_test

import (
	"context"
	"strings"
	"testing"

	"github.com/fieldgate/fieldgate/ent"
	"github.com/fieldgate/fieldgate/ent/grant"
	"github.com/fieldgate/fieldgate/internal/apptest"
	"github.com/fieldgate/fieldgate/internal/fault"
)

const contextQuery = `{ viewer { memberships { id } context { role organization { id } location { id } } } }`

func TestOneMembershipNeedsNoChoice(t *testing.T) {
	t.Parallel()
	w := newWorld(t)
	got := w.SignIn(w.Values["mentor.email"]).Do(contextQuery).OK(t)
	if got.Get("viewer.context.role").String() != "PEER_MENTOR" || got.Get("viewer.context.location.id").String() != w.Values["north"] {
		t.Errorf("the context is %s", got.Body)
	}
}

func TestSeveralMembershipsAreChosenAndSwitchedWithoutAPassword(t *testing.T) {
	t.Parallel()
	w := newWorld(t)
	kari := w.SignIn(w.Values["kari.email"])
	if got := kari.Do(contextQuery).OK(t); got.Get("viewer.context").IsObject() || got.Get("viewer.memberships.#").Int() != 4 {
		t.Errorf("before choosing, the viewer is %s", got.Body)
	}
	kari.Do(`{ activities { totalCount } }`).Fails(t, fault.ContextRequired)
	switchTo := func(name string) apptest.Result {
		return kari.Do(`mutation($id: ID!) { switchContext(membershipId: $id) { accessToken } }`, apptest.Vars{"id": w.Values[name+".membership"]})
	}
	for _, c := range []struct {
		name, role, organization string
		activities               int64
	}{{"kariLeads", "COORDINATOR", "alliance", 2}, {"kariAbroad", "ORG_ADMIN", "network", 1}, {"kari", "PEER_MENTOR", "alliance", 1}} {
		kari = w.WithToken(switchTo(c.name).OK(t).Get("switchContext.accessToken").String())
		got := kari.Do(`{ viewer { context { role organization { id } } } activities { totalCount } }`).OK(t)
		if got.Get("viewer.context.role").String() != c.role || got.Get("viewer.context.organization.id").String() != w.Values[c.organization] ||
			got.Get("activities.totalCount").Int() != c.activities {
			t.Errorf("as %s: %s", c.name, got.Body)
		}
	}
	switchTo("admin").Fails(t, fault.Forbidden)
}

func TestATokenDoesNotKeepAStaleRole(t *testing.T) {
	t.Parallel()
	w := newWorld(t)
	coordinator := w.SignIn(w.Values["coordinator.email"])
	const read = `query($id: ID!) { contact(id: $id) { name } }`
	contact := apptest.Vars{"id": w.Values["mentor.contact"]}
	coordinator.Do(read, contact).OK(t)
	w.People["admin"].Do(`mutation($id: ID!) { updateMembership(id: $id, input: {role: PEER_MENTOR}) { id } }`,
		apptest.Vars{"id": w.Values["coordinator.membership"]}).OK(t)
	coordinator.Do(read, contact).Fails(t, fault.Forbidden)
	if got := w.SignIn(w.Values["coordinator.email"]).Do(contextQuery).OK(t); got.Get("viewer.context.role").String() != "PEER_MENTOR" {
		t.Errorf("the next session is %s", got.Body)
	}
	w.Anonymous().Do(read, contact).Fails(t, fault.Unauthenticated)
}

// A grant can outlive the rule of whoever made it. Row-level security shuts platform roles out of
// such a subject, so the rules that a client gets must not promise it either.
func TestAPlatformGrantLapsesWithTheLastPlatformRuleForItsSubject(t *testing.T) {
	t.Parallel()
	w := newWorld(t)
	w.Arrange(func(ctx context.Context, db *ent.Client) {
		db.Grant.Create().SetMembershipID(w.Values["global.membership"]).SetUserID(w.Values["global"]).
			SetEffect(grant.EffectALLOW).SetAction("read").SetSubject("Activity").SetConditions([]string{}).ExecX(ctx)
	})
	global := w.People["global"]
	global.Do(`{ activities { totalCount } }`).Fails(t, fault.Forbidden)
	global.Do(`query($id: ID!) { node(id: $id) { id } }`, apptest.Vars{"id": w.Values["mentor.visit"]}).Fails(t, fault.Forbidden)
	if rules := global.Do(`{ viewer { rules } }`).OK(t).Get("viewer.rules").Raw; strings.Contains(rules, `"Activity"`) {
		t.Errorf("the rules name activities: %s", rules)
	}
}
