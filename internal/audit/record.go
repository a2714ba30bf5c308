// Package audit writes the audit log, and shows each reader their share of it.
package audit

import (
	"cmp"
	"context"

	"github.com/fieldgate/fieldgate/auth"
	"github.com/fieldgate/fieldgate/auth/door"
	"github.com/fieldgate/fieldgate/auth/guard"
	"github.com/fieldgate/fieldgate/auth/policy"
	"github.com/fieldgate/fieldgate/ent"
	"github.com/fieldgate/fieldgate/internal/fault"
	"github.com/fieldgate/fieldgate/internal/ids"
	"github.com/fieldgate/fieldgate/internal/origin"
	"github.com/fieldgate/fieldgate/internal/rows"
)

// Event is an entry for the log. Its actor is the viewer, or whoever By names.
type Event struct {
	Action, Subject, SubjectID   string
	OrganizationID, TargetUserID string
	Refused                      bool
	Changes                      map[string]guard.Difference
	// Facts are shown to every reader of the event, so they must hold no row's values.
	Facts map[string]string
}

type actor struct{ userID, organizationID string }

type actorKey struct{}

// By names the actor of work that has no viewer yet, and the organization whose log shows their account's events.
func By(ctx context.Context, userID, organizationID string) context.Context {
	return context.WithValue(ctx, actorKey{}, actor{userID, organizationID})
}

func actorOf(ctx context.Context) actor {
	if named, ok := ctx.Value(actorKey{}).(actor); ok {
		return named
	}
	viewer := auth.ViewerFrom(ctx)
	if viewer == nil {
		return actor{}
	}
	return actor{viewer.User.ID, HomeOf(viewer)}
}

// HomeOf returns the organization whose log shows what a viewer does outside any row of one.
// It is "" where several could be meant, so that one does not learn what happens in another.
func HomeOf(viewer *auth.Viewer) string {
	actor := viewer.Access.Actor
	candidates := actor.OrganizationIDs
	if viewer.Context != nil && !viewer.Access.Policy.Settings.Combined {
		return viewer.Context.Seat.OrganizationID
	}
	for _, id := range candidates {
		if id != candidates[0] {
			return ""
		}
	}
	return cmp.Or(candidates...)
}

// Record appends an event, in the surrounding transaction.
func Record(ctx context.Context, event Event) error {
	create := ent.FromContext(ctx).AuditEvent.Create().
		SetAction(event.Action).SetSubject(event.Subject).SetAllowed(!event.Refused).
		SetNillableSubjectID(rows.OrNil(event.SubjectID)).
		SetNillableActorID(rows.OrNil(actorOf(ctx).userID)).
		SetNillableOrganizationID(rows.OrNil(event.OrganizationID)).
		SetNillableTargetUserID(rows.OrNil(event.TargetUserID)).
		SetNillableRequestID(rows.OrNil(origin.From(ctx).RequestID))
	if len(event.Changes) > 0 {
		create.SetChanges(event.Changes)
	}
	if len(event.Facts) > 0 {
		create.SetFacts(event.Facts)
	}
	return create.Exec(door.Open(ctx, door.Consequence))
}

// Account records something that happened to an account other than a change to its fields.
func Account(ctx context.Context, action, userID string, allowed bool) error {
	return Record(ctx, Event{
		Action: action, Subject: policy.User, SubjectID: userID, TargetUserID: userID,
		OrganizationID: actorOf(ctx).organizationID, Refused: !allowed,
	})
}

// Journal records a change to a row. It is the guard engine's journal.
func Journal(ctx context.Context, change guard.Change) error {
	row := cmp.Or(change.After, change.Before)
	subject := change.Subject
	event := Event{
		Action: change.Action, Subject: subject.Name, SubjectID: guard.IDOf(row),
		OrganizationID: guard.OrganizationOf(subject, row), Changes: change.Fields,
	}
	if subject.Traits.AboutOwner {
		event.TargetUserID = guard.Text(row, subject.Traits.Owner)
	}
	if subject.OrganizationColumn() == nil {
		event.OrganizationID = actorOf(ctx).organizationID
	}
	if change.Before != nil {
		// An organization that a row leaves is told so, but not where it went.
		if left := guard.OrganizationOf(subject, change.Before); left != "" && left != event.OrganizationID {
			departure := event
			departure.OrganizationID = left
			departure.Changes = map[string]guard.Difference{policy.OrganizationID: {From: left}}
			if err := Record(ctx, departure); err != nil {
				return err
			}
		}
	}
	return Record(ctx, event)
}

// Refusal records that the viewer was refused.
func Refusal(ctx context.Context, refusal *fault.Error) error {
	attempt := refusal.Attempt
	event := Event{
		Action: attempt.Action, Subject: attempt.Subject, Refused: true,
		OrganizationID: cmp.Or(attempt.OrganizationID, actorOf(ctx).organizationID),
		Facts:          map[string]string{"code": string(refusal.Code)},
	}
	// What a client sent in place of an id could be anything, even a password.
	if _, wellFormed := ids.Prefix(attempt.SubjectID); wellFormed {
		event.SubjectID = attempt.SubjectID
	}
	if attempt.Field != "" {
		event.Facts["field"] = attempt.Field
	}
	return Record(ctx, event)
}
