// Package notify leaves short messages for people.
package notify

import (
	"context"
	"fmt"

	"github.com/fieldgate/fieldgate/auth/door"
	"github.com/fieldgate/fieldgate/ent"
	"github.com/fieldgate/fieldgate/ent/notification"
	"github.com/fieldgate/fieldgate/internal/clock"
	"github.com/fieldgate/fieldgate/internal/rows"
)

// Send notifies a person, in the transaction of the change that it tells of.
func Send(ctx context.Context, userID, format string, args ...any) error {
	return ent.FromContext(ctx).Notification.Create().SetUserID(userID).SetText(fmt.Sprintf(format, args...)).
		Exec(door.Open(ctx, door.Consequence))
}

// MarkRead marks some of the viewer's notifications read, or with nil all, and counts those that were unread.
func MarkRead(ctx context.Context, ids []string) (int, error) {
	update := ent.FromContext(ctx).Notification.Update().Where(notification.ReadAtIsNil())
	if ids != nil {
		if err := rows.RequireAll[*ent.Notification](ctx, "ids", ids); err != nil {
			return 0, err
		}
		update.Where(notification.IDIn(ids...))
	}
	return update.SetReadAt(clock.Now(ctx)).Save(ctx)
}
