package referral

import (
	"context"

	"github.com/99designs/gqlgen/graphql"

	"github.com/fieldgate/fieldgate/auth/door"
	"github.com/fieldgate/fieldgate/auth/policy"
	"github.com/fieldgate/fieldgate/ent"
	"github.com/fieldgate/fieldgate/internal/model"
	"github.com/fieldgate/fieldgate/internal/rows"
)

// Seeds narrows the seeds that the viewer may read.
func Seeds(ctx context.Context, filter *model.ReferralSeedFilter) *rows.Query[*ent.ReferralSeed] {
	f := rows.Value(filter)
	return rows.From[*ent.ReferralSeed](ctx).Search(f.Search.Value(), "code", "note").
		Equal(policy.LocationID, f.LocationID.Value()).Equal("used", f.Used.Value())
}

// CreateSeed makes a code that starts a chain.
func CreateSeed(ctx context.Context, input model.CreateReferralSeedInput) (*ent.ReferralSeed, error) {
	codes, err := newCodes(ctx, 1)
	if err != nil {
		return nil, err
	}
	db := ent.FromContext(ctx)
	create := db.ReferralSeed.Create().SetCode(codes[0]).SetNillableNote(input.Note.Value())
	m := create.Mutation()
	rows.IfGiven(input.OrganizationID, m.SetOrganizationID)
	rows.Optional(input.LocationID, m.SetLocationID, m.ClearLocationID)
	seed, err := create.Save(ctx)
	if err != nil {
		return nil, err
	}
	return seed, db.ReferralCode.Create().SetCode(seed.Code).SetOrganizationID(seed.OrganizationID).SetSeedID(seed.ID).SetWave(0).
		Exec(door.Open(ctx, door.Consequence))
}

// UpdateSeed changes a seed's note.
func UpdateSeed(ctx context.Context, id string, note graphql.Omittable[*string]) (*ent.ReferralSeed, error) {
	seed, err := rows.Hold[*ent.ReferralSeed](ctx, policy.Update, id)
	if err != nil {
		return nil, err
	}
	update := seed.Update()
	rows.Optional(note, update.Mutation().SetNote, update.Mutation().ClearNote)
	return update.Save(ctx)
}
