package office

import (
	"context"
	"testing"

	"github.com/fieldgate/fieldgate/ent"
	"github.com/fieldgate/fieldgate/internal/apptest"
	"github.com/fieldgate/fieldgate/internal/calendar"
	"github.com/fieldgate/fieldgate/internal/fault"
	"github.com/fieldgate/fieldgate/internal/money"
)

type vars = apptest.Vars

// world is two nonprofits, each with its user, and their sponsor.
type world struct {
	*apptest.Server
	t                     *testing.T
	home, away            string
	admin, rival, sponsor *apptest.Client
}

func newWorld(t *testing.T, options apptest.Options) *world {
	t.Helper()
	options.Preset = "sponsorship"
	w := &world{Server: apptest.Start(t, options), t: t}
	w.home, w.away = w.Organization("Pantry"), w.Organization("Tutoring")
	w.admin = w.Person("Nora", apptest.Seat{Role: "NONPROFIT_USER", OrganizationID: w.home})
	w.rival = w.Person("Sam", apptest.Seat{Role: "NONPROFIT_USER", OrganizationID: w.away})
	w.sponsor = w.Person("Frances", apptest.Seat{Role: "FISCAL_SPONSOR"})
	return w
}

func (w *world) donor(organizationID, name, email string, acceptsMail bool) (id string) {
	w.Arrange(func(ctx context.Context, db *ent.Client) {
		id = db.Donor.Create().SetOrganizationID(organizationID).SetName(name).SetEmail(email).SetAcceptsMail(acceptsMail).SaveX(ctx).ID
	})
	return id
}

func (w *world) gift(donorID string, day calendar.Date, cents money.Amount, refundedOn *calendar.Date) {
	w.Arrange(func(ctx context.Context, db *ent.Client) {
		db.Donation.Create().SetDonorID(donorID).SetOrganizationID(db.Donor.GetX(ctx, donorID).OrganizationID).
			SetDate(day).SetAmount(cents).SetNillableRefundedOn(refundedOn).SaveX(ctx)
	})
}

func (w *world) contact(kind, name, email string) string {
	return w.admin.Do(`mutation($input: CreateContactInput!) { createContact(input: $input) { id } }`,
		vars{"input": vars{"kind": kind, "name": name, "email": email, "notes": "For staff only"}}).OK(w.t).Get("createContact.id").String()
}

// refused expects an error, and that nothing was written.
func (w *world) refused(who *apptest.Client, code fault.Code, operation string, variables vars) {
	w.t.Helper()
	before := w.Snapshot()
	who.Do(operation, variables).Fails(w.t, code)
	if w.Snapshot() != before {
		w.t.Errorf("a refused operation wrote something: %s", operation)
	}
}

func equal[T comparable](t *testing.T, what string, got, want T) {
	t.Helper()
	if got != want {
		t.Errorf("%s: got %v, want %v", what, got, want)
	}
}
