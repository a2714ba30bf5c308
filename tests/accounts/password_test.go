package accounts_test

import (
	"strings"
	"testing"
	"time"

	"github.com/fieldgate/fieldgate/internal/fault"
	"github.com/fieldgate/fieldgate/seed"
)

func TestChangePassword(t *testing.T) {
	w := start(t)
	const change = "mutation($c: String!, $n: String!) { changePassword(current: $c, new: $n) }"
	elsewhere := w.open(w.admin)
	w.requestReset(w.admin.Email)
	link := w.MailedToken(w.admin.Email)
	w.admin.Do(change, vars{"c": "wrong password", "n": newPassword}).Fails(t, fault.Invalid)
	w.admin.Do(change, vars{"c": seed.Password, "n": "short"}).Fails(t, fault.Invalid)
	w.holder(elsewhere).Do(whoAmI).OK(t)

	w.admin.Do(change, vars{"c": seed.Password, "n": newPassword}).OK(t)
	w.admin.Do(whoAmI).OK(t)
	w.holder(elsewhere).Do(whoAmI).Fails(t, fault.Unauthenticated)
	w.reset(link, "a third password").Fails(t, fault.Invalid)
	w.signIn(w.admin.Email, seed.Password).Fails(t, fault.Unauthenticated)
	w.signIn(w.admin.Email, newPassword).OK(t)
}

func TestResetPassword(t *testing.T) {
	w := start(t)
	w.requestReset(w.admin.Email)
	w.Advance(time.Hour)
	w.reset(w.MailedToken(w.admin.Email), newPassword).Fails(t, fault.Invalid)

	w.requestReset(w.admin.Email)
	link := w.MailedToken(w.admin.Email)
	equal(t, "the secret is stored", strings.Contains(w.Snapshot(), link), false)
	w.reset(link, "short").Fails(t, fault.Invalid)
	w.reset(link, newPassword).OK(t)
	w.reset(link, "a third password").Fails(t, fault.Invalid)
	w.admin.Do(whoAmI).Fails(t, fault.Unauthenticated)
	w.signIn(w.admin.Email, seed.Password).Fails(t, fault.Unauthenticated)
	w.signIn(w.admin.Email, newPassword).OK(t)
}
