package member

import (
	"context"

	"github.com/fieldgate/fieldgate/auth"
	"github.com/fieldgate/fieldgate/auth/guard"
	"github.com/fieldgate/fieldgate/ent"
	"github.com/fieldgate/fieldgate/ent/grant"
	"github.com/fieldgate/fieldgate/internal/account"
	"github.com/fieldgate/fieldgate/internal/clock"
	"github.com/fieldgate/fieldgate/internal/fault"
	"github.com/fieldgate/fieldgate/internal/model"
	"github.com/fieldgate/fieldgate/internal/rows"
)

// maxGrants bounds what every request of one membership must compile.
const maxGrants = 200

// AddGrant puts one more rule on a membership.
func AddGrant(ctx context.Context, input model.GrantInput) (*ent.Grant, error) {
	if err := account.LockMemberships(ctx); err != nil {
		return nil, err
	}
	holder, err := rows.Referenced[*ent.Membership](ctx, input.MembershipID)
	if err != nil {
		return nil, err
	}
	create := ent.FromContext(ctx).Grant.Create().SetMembershipID(holder.ID).SetUserID(holder.UserID).
		SetEffect(input.Effect).SetAction(input.Action).SetSubject(input.Subject).
		SetConditions(append([]string{}, input.Conditions...)).SetNillableExpiresAt(input.ExpiresAt.Value())
	fields := input.Fields.Value()
	if fields != nil {
		create.SetFieldNames(fields)
	}
	added, err := create.Save(ctx)
	if err != nil {
		return nil, err
	}
	access, err := guard.Access(ctx)
	if err != nil {
		return nil, err
	}
	if err := access.CheckGrant(auth.GrantRule(added), access.Policy.Role(holder.Role), rows.Value(holder.OrganizationID)); err != nil {
		return nil, err
	}
	count, err := ent.FromContext(ctx).Grant.Query().Where(grant.MembershipID(holder.ID)).Count(ctx)
	switch {
	case err != nil:
		return nil, err
	case count > maxGrants:
		return nil, fault.New(fault.Conflict, "A membership can have at most %d grants.", maxGrants)
	case fields != nil && len(fields) == 0:
		return nil, fault.Invalidf("fields", "Name at least one field, or leave fields out to mean the whole row.")
	case added.ExpiresAt != nil && !added.ExpiresAt.After(clock.Now(ctx)):
		return nil, fault.Invalidf("expiresAt", "The grant would already have expired.")
	}
	return added, nil
}
