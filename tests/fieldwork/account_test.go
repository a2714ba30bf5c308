package fieldwork_test

import (
	"testing"

	"github.com/fieldgate/fieldgate/internal/apptest"
	"github.com/fieldgate/fieldgate/internal/apptest/scenario"
	"github.com/fieldgate/fieldgate/internal/fault"
)

func TestEachRoleChangesItsOwnEmail(t *testing.T) {
	t.Parallel()
	w := newWorld(t)
	for _, who := range []string{"volunteer", "manager", "admin"} {
		address := who + "@example.net"
		w.Take(t, who, scenario.Step{Do: `mutation { updateUser(id: <me>, input: {email: "` + address + `"}) { email } }`, Want: map[string]scenario.List{"updateUser.email": {"<me.email>"}}})
		w.Take(t, who, scenario.Step{Do: `mutation($token: String!) { verifyEmail(token: $token) }`, Vars: apptest.Vars{"token": w.MailedToken(address)}})
		w.Take(t, who, scenario.Step{Do: `{ user(id: <me>) { email } }`, Want: map[string]scenario.List{"user.email": {address}}})
	}
}

func TestEarlierTokenLosesAccess(t *testing.T) {
	t.Parallel()
	for change, code := range map[string]fault.Code{
		`updateMembership(id: <admin.membership>, input: {approvalStatus: REJECTED}) { id }`: fault.NotApproved,
		`updateMembership(id: <admin.membership>, input: {role: VOLUNTEER}) { id }`:          fault.Forbidden,
		`deleteUser(id: <admin>)`: fault.Unauthenticated,
	} {
		t.Run(string(code), func(t *testing.T) {
			w := newWorld(t)
			w.People["holder"] = w.SignIn(w.Values["admin.email"])
			const read = `{ response(id: <volunteer.old>) { answers } }`
			w.Take(t, "holder", scenario.Step{Do: read})
			w.Take(t, "super", scenario.Step{Do: "mutation { " + change + " }"})
			w.Take(t, "holder", scenario.Step{Do: read, Fails: code})
		})
	}
}
