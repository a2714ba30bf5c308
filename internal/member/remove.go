package member

import (
	"context"

	"github.com/fieldgate/fieldgate/auth/door"
	"github.com/fieldgate/fieldgate/auth/guard"
	"github.com/fieldgate/fieldgate/auth/policy"
	"github.com/fieldgate/fieldgate/ent"
	"github.com/fieldgate/fieldgate/ent/membership"
	"github.com/fieldgate/fieldgate/internal/account"
	"github.com/fieldgate/fieldgate/internal/rows"
)

// Remove takes a role away.
func Remove(ctx context.Context, id string) error {
	if err := account.LockMemberships(ctx); err != nil {
		return err
	}
	held, err := rows.Hold[*ent.Membership](ctx, policy.Delete, id)
	if err != nil {
		return err
	}
	if err := remove(ctx, held); err != nil {
		return err
	}
	return tell(ctx, held, "You are no longer %s.")
}

func remove(ctx context.Context, held *ent.Membership) error {
	if err := ent.FromContext(ctx).Membership.DeleteOne(held).Exec(ctx); err != nil {
		return err
	}
	if err := leave(ctx, held); err != nil {
		return err
	}
	return checkSuccession(ctx, held)
}

// DeleteUser deletes an account with its personal surveys. Its memberships go one by one, so that each organization's log shows it.
func DeleteUser(ctx context.Context, id string) error {
	if err := account.LockMemberships(ctx); err != nil {
		return err
	}
	if _, err := rows.Hold[*ent.User](ctx, policy.Delete, id); err != nil {
		return err
	}
	ctx = door.Open(ctx, door.Consequence)
	db := ent.FromContext(ctx)
	memberships, err := db.Membership.Query().Where(membership.UserID(id)).All(ctx)
	if err != nil {
		return err
	}
	for _, held := range memberships {
		if err := remove(ctx, held); err != nil {
			return err
		}
	}
	if _, err := db.Survey.Delete().Where(guard.Where(PersonalSurveys(ctx, id))).Exec(ctx); err != nil {
		return err
	}
	return db.User.DeleteOneID(id).Exec(ctx)
}
