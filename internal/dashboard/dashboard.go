// Package dashboard totals a period for the viewer, and keeps each person's choice of cards.
package dashboard

import (
	"context"
	"slices"

	"github.com/fieldgate/fieldgate/auth"
	"github.com/fieldgate/fieldgate/auth/guard"
	"github.com/fieldgate/fieldgate/auth/policy"
	"github.com/fieldgate/fieldgate/ent"
	"github.com/fieldgate/fieldgate/internal/calendar"
	"github.com/fieldgate/fieldgate/internal/fault"
	"github.com/fieldgate/fieldgate/internal/model"
	"github.com/fieldgate/fieldgate/internal/rows"
	"github.com/fieldgate/fieldgate/internal/settings"
	"github.com/fieldgate/fieldgate/internal/store"
)

// Scope is what a dashboard covers. nil leaves that side open.
type Scope struct {
	From, To       *calendar.Date
	OrganizationID *string
}

// For returns the viewer's cards.
func For(ctx context.Context, scope Scope) (*model.Dashboard, error) {
	if scope.From != nil && scope.To != nil && *scope.To < *scope.From {
		return nil, fault.Invalidf("to", "The period ends before it starts.")
	}
	access, err := guard.Access(ctx)
	if err != nil {
		return nil, err
	}
	order, err := chosen(ctx)
	if err != nil {
		return nil, err
	}
	platform, err := settings.Platform(ctx)
	if err != nil {
		return nil, err
	}
	board := &model.Dashboard{Currency: platform.Currency}
	for _, topic := range model.AllDashboardTopic {
		if !slices.Contains(order, topic) && sources[topic].open(access) {
			board.Hidden = append(board.Hidden, topic)
		}
	}
	for _, topic := range order {
		if source := sources[topic]; source.open(access) {
			card, err := source.card(ctx, scope)
			if err != nil {
				return nil, err
			}
			card.Topic, board.Cards = topic, append(board.Cards, card)
		}
	}
	return board, nil
}

// open reports whether the policy has the source's rows, and the viewer may read all that its card is made of.
func (s source) open(access *policy.Access) bool {
	subject := access.Policy.Subject(s.subject)
	return subject != nil && !slices.ContainsFunc(s.fields, func(field string) bool { return len(access.Usable(policy.Read, subject, field)) == 0 })
}

func stored(ctx context.Context) (*ent.DashboardLayout, error) {
	layouts, err := rows.From[*ent.DashboardLayout](ctx).First(1, rows.Oldest)
	if len(layouts) == 0 {
		return nil, err
	}
	return layouts[0], nil
}

func chosen(ctx context.Context) ([]model.DashboardTopic, error) {
	layout, err := stored(ctx)
	if layout == nil {
		return model.AllDashboardTopic, err
	}
	var order []model.DashboardTopic
	for _, name := range layout.Cards {
		order = append(order, model.DashboardTopic(name))
	}
	return order, nil
}

// Arrange keeps the viewer's choice of cards.
func Arrange(ctx context.Context, topics []model.DashboardTopic) (*ent.DashboardLayout, error) {
	names := []string{}
	for _, topic := range topics {
		if slices.Contains(names, string(topic)) {
			return nil, fault.Invalidf("cards", "The card %s is named twice.", topic)
		}
		names = append(names, string(topic))
	}
	userID := auth.ViewerFrom(ctx).User.ID
	if err := store.Lock(ctx, "dashboard of "+userID); err != nil {
		return nil, err
	}
	layout, err := stored(ctx)
	if err != nil {
		return nil, err
	}
	if layout == nil {
		return ent.FromContext(ctx).DashboardLayout.Create().SetUserID(userID).SetCards(names).Save(ctx)
	}
	return layout.Update().SetCards(names).Save(ctx)
}
