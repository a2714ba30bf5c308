// Package mail queues messages in the transaction that causes them, and delivers them afterwards.
package mail

import (
	"context"
	"net/url"
	"strings"
	"time"

	"github.com/fieldgate/fieldgate/auth/door"
	"github.com/fieldgate/fieldgate/ent"
	"github.com/fieldgate/fieldgate/internal/rows"
	"github.com/fieldgate/fieldgate/internal/store"
)

// Outbox is the queue of one process.
type Outbox struct {
	publicURL string
	wake      chan struct{}
}

// NewOutbox returns an outbox whose links start with publicURL.
func NewOutbox(publicURL string) *Outbox {
	return &Outbox{publicURL: strings.TrimRight(publicURL, "/"), wake: make(chan struct{}, 1)}
}

type key struct{}

// Attach makes Queue and Link use this outbox.
func (o *Outbox) Attach(ctx context.Context) context.Context { return context.WithValue(ctx, key{}, o) }

func outboxOf(ctx context.Context) *Outbox { return ctx.Value(key{}).(*Outbox) }

// URL returns the public address of a path. It never comes from a request's Host header, which a client chooses.
func URL(ctx context.Context, path string) string { return outboxOf(ctx).publicURL + path }

// Link returns the address of a page that takes a mailed secret.
func Link(ctx context.Context, path, token string) string {
	return URL(ctx, path) + "?token=" + url.QueryEscape(token)
}

// Queue adds a message of plain paragraphs. It is sent only if the surrounding transaction commits.
func Queue(ctx context.Context, to, subject string, paragraphs ...string) error {
	return QueueBulk(ctx, to, "", subject, paragraphs...)
}

// QueueBulk is Queue for a message to a list, which a post to unsubscribeURL leaves.
func QueueBulk(ctx context.Context, to, unsubscribeURL, subject string, paragraphs ...string) error {
	// Delivery runs on real time, whatever a demo's clock says.
	err := ent.FromContext(ctx).OutboxMessage.Create().
		SetRecipient(to).SetSubject(subject).SetBody(strings.Join(paragraphs, "\n\n") + "\n").SetDueAt(time.Now()).
		SetNillableUnsubscribeURL(rows.OrNil(unsubscribeURL)).Exec(door.Open(ctx, door.Consequence))
	if err != nil {
		return err
	}
	wake := outboxOf(ctx).wake
	store.OnCommit(ctx, func() {
		select {
		case wake <- struct{}{}:
		default:
		}
	})
	return nil
}
