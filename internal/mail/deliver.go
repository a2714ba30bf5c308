package mail

import (
	"context"
	"log/slog"
	"time"

	"github.com/fieldgate/fieldgate/auth/door"
	"github.com/fieldgate/fieldgate/ent"
	"github.com/fieldgate/fieldgate/ent/outboxmessage"
	"github.com/fieldgate/fieldgate/internal/mail/delivery"
	"github.com/fieldgate/fieldgate/internal/rows"
	"github.com/fieldgate/fieldgate/internal/store"
)

const (
	pollInterval = 2 * time.Second
	// lease outlasts a send. If the process dies in one, another takes the message over when it ends.
	lease      = 3 * time.Minute
	maxBackoff = 15 * time.Minute
	batchSize  = 50
)

// Run delivers mail until ctx ends.
func (o *Outbox) Run(ctx context.Context, sender delivery.Sender) {
	poll := time.NewTicker(pollInterval)
	defer poll.Stop()
	for {
		if err := Deliver(ctx, sender); err != nil && ctx.Err() == nil {
			slog.ErrorContext(ctx, "cannot read the outbox", "error", err)
		}
		select {
		case <-ctx.Done():
			return
		case <-o.wake:
		case <-poll.C:
		}
	}
}

// Deliver sends every message that is due. One that fails stays, and is tried again later.
func Deliver(ctx context.Context, sender delivery.Sender) error {
	ctx = door.Open(ctx, door.NoViewer)
	for {
		due, err := ent.FromContext(ctx).OutboxMessage.Query().Where(outboxmessage.DueAtLTE(time.Now())).
			Order(outboxmessage.ByDueAt()).Limit(batchSize).All(ctx)
		if err != nil || len(due) == 0 {
			return err
		}
		for _, message := range due {
			if err := deliverOne(ctx, sender, message); err != nil {
				return err
			}
		}
	}
}

func deliverOne(ctx context.Context, sender delivery.Sender, m *ent.OutboxMessage) error {
	messages := ent.FromContext(ctx).OutboxMessage
	// Only one replica's update finds the count of attempts unchanged.
	claimed, err := store.WriteValue(ctx, func(ctx context.Context) (int, error) {
		return messages.Update().Where(outboxmessage.ID(m.ID), outboxmessage.Attempts(m.Attempts)).
			SetAttempts(m.Attempts + 1).SetDueAt(time.Now().Add(lease)).Save(ctx)
	})
	if err != nil || claimed == 0 {
		return err
	}
	failure := sender.Send(ctx, delivery.Message{
		ID: m.ID, To: m.Recipient, Subject: m.Subject, Body: m.Body, CreatedAt: m.CreatedAt, UnsubscribeURL: rows.Value(m.UnsubscribeURL),
	})
	// The outcome is recorded even during shutdown, or the message would be sent twice.
	return store.Write(context.WithoutCancel(ctx), func(ctx context.Context) error {
		if failure == nil || delivery.Permanent(failure) {
			if failure != nil {
				slog.WarnContext(ctx, "a message was refused for good", "message", m.ID, "error", failure)
			}
			return messages.DeleteOneID(m.ID).Exec(ctx)
		}
		backoff := min(pollInterval<<min(m.Attempts, 10), maxBackoff)
		slog.WarnContext(ctx, "a message is delayed", "message", m.ID, "retry_in", backoff, "error", failure)
		return messages.Update().Where(outboxmessage.ID(m.ID)).SetDueAt(time.Now().Add(backoff)).Exec(ctx)
	})
}

// Waiting counts the messages that are not sent yet.
func Waiting(ctx context.Context) (int, error) {
	return ent.FromContext(ctx).OutboxMessage.Query().Count(door.Open(ctx, door.NoViewer))
}
