package outreach

import (
	"context"

	"github.com/fieldgate/fieldgate/auth/guard"
	"github.com/fieldgate/fieldgate/auth/policy"
	"github.com/fieldgate/fieldgate/ent"
	"github.com/fieldgate/fieldgate/ent/contact"
	"github.com/fieldgate/fieldgate/internal/fault"
	"github.com/fieldgate/fieldgate/internal/rows"
)

// ConvertProspect moves a prospect's details to a new donor record, and returns its id.
func ConvertProspect(ctx context.Context, id string) (string, error) {
	prospect, err := rows.Hold[*ent.Contact](ctx, policy.Delete, id)
	if err != nil {
		return "", err
	}
	if prospect.Kind != contact.KindPROSPECT {
		return "", fault.Invalidf("id", "Only a prospect can be made a donor.")
	}
	// Otherwise a field that is hidden on the contact could be read on the donor.
	if err := guard.Require(ctx, policy.Read, prospect, "email", "phone", "notes"); err != nil {
		return "", err
	}
	db := ent.FromContext(ctx)
	made, err := db.Donor.Create().SetOrganizationID(prospect.OrganizationID).SetName(prospect.Name).
		SetNillableEmail(prospect.Email).SetNillablePhone(prospect.Phone).SetNillableNotes(prospect.Notes).Save(ctx)
	if err != nil {
		return "", err
	}
	return made.ID, db.Contact.DeleteOne(prospect).Exec(ctx)
}
