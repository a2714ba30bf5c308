package accounts_test

import (
	"context"
	"slices"
	"testing"
	"time"

	"github.com/golang-jwt/jwt/v5"

	"github.com/fieldgate/fieldgate/ent"
	"github.com/fieldgate/fieldgate/internal/apptest"
	"github.com/fieldgate/fieldgate/internal/fault"
)

func TestTokenClaimsAndAlgorithm(t *testing.T) {
	w := start(t)
	volunteer := w.member("VOLUNTEER")
	signedIn, claims := w.open(volunteer), jwt.MapClaims{}
	token, _, err := jwt.NewParser().ParseUnverified(signedIn.Get("s.accessToken").String(), claims)
	apptest.Must(t, err)
	for claim, want := range map[string]any{"sub": volunteer.UserID, "mid": volunteer.MembershipID, "org": w.organization, "role": "VOLUNTEER"} {
		equal(t, claim, claims[claim], want)
	}
	equal(t, "sid", claims["sid"], any(w.holder(signedIn).Do("{ viewer { activeSessions { id current } } }").OK(t).Get("viewer.activeSessions.#(current==true).id").String()))
	equal(t, "permissions", slices.Contains(claims["permissions"].([]any), "create:SurveyResponse"), true)

	var secret []byte
	w.Arrange(func(ctx context.Context, db *ent.Client) { secret = db.SigningKey.Query().OnlyX(ctx).Secret })
	signed := func(method jwt.SigningMethod, key any) *apptest.Client {
		remade := jwt.NewWithClaims(method, claims)
		remade.Header["kid"] = token.Header["kid"]
		text, err := remade.SignedString(key)
		apptest.Must(t, err)
		return w.WithToken(text)
	}
	signed(jwt.SigningMethodHS256, secret).Do(whoAmI).OK(t)
	signed(jwt.SigningMethodHS512, secret).Do(whoAmI).Fails(t, fault.Unauthenticated)
	signed(jwt.SigningMethodNone, jwt.UnsafeAllowNoneSignatureType).Do(whoAmI).Fails(t, fault.Unauthenticated)
	signed(jwt.SigningMethodHS256, []byte("another key")).Do(whoAmI).Fails(t, fault.Unauthenticated)
	claims["role"], claims["permissions"] = "ADMIN", []string{"read:AuditEvent"}
	signed(jwt.SigningMethodHS256, secret).Do("{ auditEvents { totalCount } }").Fails(t, fault.Forbidden)
}

func TestTokensExpire(t *testing.T) {
	w := start(t)
	first := w.open(w.admin)
	w.Advance(15*time.Minute - time.Second)
	w.holder(first).Do(whoAmI).OK(t)
	w.Advance(time.Second)
	w.holder(first).Do(whoAmI).Fails(t, fault.Unauthenticated)
	second := w.refresh(first).OK(t)
	w.holder(second).Do(whoAmI).OK(t)
	w.Advance(30 * 24 * time.Hour)
	w.refresh(second).Fails(t, fault.Unauthenticated)
}

func TestRefreshRotates(t *testing.T) {
	w := start(t)
	first, elsewhere := w.open(w.admin), w.open(w.admin)
	second := w.refresh(first).OK(t)
	equal(t, "same token", second.Get("s.refreshToken").String() == first.Get("s.refreshToken").String(), false)
	w.Advance(3 * time.Second)
	retried := w.refresh(first).OK(t)
	w.Advance(time.Minute)
	third := w.refresh(retried).OK(t)

	w.refresh(first).Fails(t, fault.Unauthenticated)
	w.holder(third).Do(whoAmI).Fails(t, fault.Unauthenticated)
	w.refresh(third).Fails(t, fault.Unauthenticated)
	w.refresh(elsewhere).OK(t)
}

func TestSignOut(t *testing.T) {
	w := start(t)
	phone, laptop, tablet, bystander := w.open(w.admin), w.open(w.admin), w.open(w.admin), w.Person("Root", apptest.Seat{Role: "SUPER_ADMIN"})
	w.holder(phone).Do("mutation { signOut }").OK(t)
	w.holder(phone).Do(whoAmI).Fails(t, fault.Unauthenticated)
	w.refresh(phone).Fails(t, fault.Unauthenticated)
	bystander.Do("mutation { signOut(everywhere: true) }").OK(t)
	w.holder(laptop).Do("mutation { signOut(everywhere: true) }").OK(t)
	w.holder(tablet).Do(whoAmI).Fails(t, fault.Unauthenticated)
}

const switchContext = "mutation($m: ID!, $o: ID) { s: switchContext(membershipId: $m, organizationId: $o) " + session + " }"

func TestSeveralMembershipsNeedAChoice(t *testing.T) {
	w := start(t)
	valley := w.Organization("Valley")
	nia := w.Person("Nia", apptest.Seat{Role: "VOLUNTEER", OrganizationID: w.organization}, apptest.Seat{Role: "ADMIN", OrganizationID: valley},
		apptest.Seat{Role: "ADMIN", OrganizationID: w.Organization("Hill"), Status: "PENDING"})
	undecided := w.holder(w.open(nia))
	undecided.Do(whoAmI).OK(t)
	undecided.Do("{ users { totalCount } }").Fails(t, fault.ContextRequired)
	undecided.Do(switchContext, vars{"m": w.admin.MembershipID}).Fails(t, fault.Forbidden)
	undecided.Do(switchContext, vars{"m": nia.MembershipIDs[2]}).Fails(t, fault.NotApproved)
	undecided.Do(switchContext, vars{"m": nia.MembershipIDs[1], "o": w.organization}).Fails(t, fault.Forbidden)

	chosen := w.refresh(undecided.Do(switchContext, vars{"m": nia.MembershipIDs[1]}).OK(t)).OK(t)
	equal(t, "organization", chosen.Get("s.viewer.context.organization.id").String(), valley)
	w.holder(chosen).Do("query($id: ID!) { user(id: $id) { id } }", vars{"id": w.admin.UserID}).Fails(t, fault.Forbidden)

	again := w.open(nia)
	equal(t, "context", again.Get("s.viewer.context").Raw, "null")
	equal(t, "last choice", again.Get("s.viewer.lastMembershipId").String(), nia.MembershipIDs[1])
}

func TestPlatformSelectionIsRemembered(t *testing.T) {
	w := start(t)
	valley, root := w.Organization("Valley"), w.Person("Root", apptest.Seat{Role: "SUPER_ADMIN"})
	locations := func() int64 {
		return w.holder(w.open(root)).Do("{ locations { totalCount } }").OK(t).Get("locations.totalCount").Int()
	}
	root.Do(switchContext, vars{"m": root.MembershipID, "o": valley}).OK(t)
	equal(t, "selected", w.refresh(w.open(root)).OK(t).Get("s.viewer.context.organization.id").String(), valley)
	equal(t, "locations in the selection", locations(), 0)
	root.Do(switchContext, vars{"m": root.MembershipID}).OK(t)
	equal(t, "locations everywhere", locations(), 1)
}
