package resolve

import (
	"context"

	"github.com/fieldgate/fieldgate/ent"
	"github.com/fieldgate/fieldgate/internal/member"
	"github.com/fieldgate/fieldgate/internal/model"
	"github.com/fieldgate/fieldgate/internal/rows"
)

func (query) Membership(ctx context.Context, id string) (*ent.Membership, error) {
	return rows.Get[*ent.Membership](ctx, id)
}

func (query) Memberships(ctx context.Context, first *int, after *string, filter *model.MembershipFilter, orderBy rows.Order) (*model.MembershipConnection, error) {
	return member.Memberships(ctx, filter).Page(first, after, orderBy.By())
}

func (query) Invitations(ctx context.Context, first *int, after, search *string) (*model.InvitationConnection, error) {
	return rows.From[*ent.Invitation](ctx).Search(search, "email").Page(first, after, rows.Newest)
}

func (mutation) AddMember(ctx context.Context, input model.AddMemberInput) (*ent.Membership, error) {
	return member.Add(ctx, input)
}

func (mutation) UpdateMembership(ctx context.Context, id string, input model.UpdateMembershipInput) (*ent.Membership, error) {
	return member.Update(ctx, id, input)
}

func (mutation) RemoveMembership(ctx context.Context, id string) (*string, error) {
	return &id, member.Remove(ctx, id)
}

func (mutation) Invite(ctx context.Context, input model.InviteInput) (*ent.Invitation, error) {
	return member.Invite(ctx, input)
}

func (mutation) CancelInvitation(ctx context.Context, id string) (*string, error) {
	return rows.Delete[*ent.Invitation](ctx, id)
}

func (mutation) AddGrant(ctx context.Context, input model.GrantInput) (*ent.Grant, error) {
	return member.AddGrant(ctx, input)
}

func (mutation) RemoveGrant(ctx context.Context, id string) (*string, error) {
	return rows.Delete[*ent.Grant](ctx, id)
}

func (mutation) TransferOwnership(ctx context.Context, membershipID string) (*ent.Membership, error) {
	return member.HandOver(ctx, membershipID)
}
