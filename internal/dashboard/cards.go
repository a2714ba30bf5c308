package dashboard

import (
	"cmp"
	"context"
	"slices"

	"github.com/fieldgate/fieldgate/auth/policy"
	"github.com/fieldgate/fieldgate/ent"
	"github.com/fieldgate/fieldgate/internal/model"
	"github.com/fieldgate/fieldgate/internal/money"
	"github.com/fieldgate/fieldgate/internal/rows"
)

// source is the rows and fields that a card is made of.
type source struct {
	subject string
	fields  []string
	card    func(context.Context, Scope) (*model.DashboardCard, error)
}

var sources = map[model.DashboardTopic]source{
	model.DashboardTopicGiving:   {ent.TypeDonation, []string{"date", "amount", "refundedOn"}, giving},
	model.DashboardTopicExpenses: {ent.TypeExpense, []string{"date", "amount", "status"}, expenses},
	model.DashboardTopicHours:    {ent.TypeActivity, []string{"date", "minutes", "status"}, hours},
	model.DashboardTopicDonors:   {ent.TypeDonation, []string{"date", "amount", "refundedOn", "donorId"}, donors},
}

const topDonors = 5

var byMonth = rows.Grouping{Column: "date", ByMonth: true}

func within[T policy.Row](ctx context.Context, scope Scope) *rows.Query[T] {
	return rows.From[T](ctx).InOrganization(scope.OrganizationID).OnDays("date", scope.From, scope.To)
}

func gifts(ctx context.Context, scope Scope) *rows.Query[*ent.Donation] {
	return within[*ent.Donation](ctx, scope).IsNull("refundedOn", new(true))
}

func giving(ctx context.Context, scope Scope) (*model.DashboardCard, error) {
	totals, err := gifts(ctx, scope).Totals("amount", byMonth)
	return cardOf(totals, inMoney), err
}

func expenses(ctx context.Context, scope Scope) (*model.DashboardCard, error) {
	totals, err := within[*ent.Expense](ctx, scope).Equal("status", "APPROVED").Totals("amount", byMonth)
	return cardOf(totals, inMoney), err
}

func hours(ctx context.Context, scope Scope) (*model.DashboardCard, error) {
	totals, err := within[*ent.Activity](ctx, scope).Equal("status", "APPROVED").Totals("minutes", byMonth)
	return cardOf(totals, inMinutes), err
}

func donors(ctx context.Context, scope Scope) (*model.DashboardCard, error) {
	totals, err := gifts(ctx, scope).Where("donorId", policy.Always).Totals("amount", rows.Grouping{Column: "donorId"})
	if err != nil {
		return nil, err
	}
	slices.SortStableFunc(totals, func(a, b rows.Total) int { return cmp.Compare(b.Sum, a.Sum) })
	card := cardOf(totals, inMoney)
	card.Total.Count, card.Parts = len(totals), card.Parts[:min(topDonors, len(totals))]
	var ids []string
	for _, part := range card.Parts {
		ids = append(ids, part.Label)
	}
	readable, err := rows.LookupAll[*ent.Donor](ctx, ids)
	for _, part := range card.Parts {
		part.Label = cmp.Or(rows.Value(readable[part.Label]).Name, "Not shown")
	}
	return card, err
}

func cardOf(totals []rows.Total, figure func(rows.Total) *model.DashboardFigure) *model.DashboardCard {
	card, all := &model.DashboardCard{}, rows.Total{Key: "Total"}
	for _, total := range totals {
		card.Parts, all.Count, all.Sum = append(card.Parts, figure(total)), all.Count+total.Count, all.Sum+total.Sum
	}
	card.Total = figure(all)
	return card
}

func inMoney(total rows.Total) *model.DashboardFigure {
	return &model.DashboardFigure{Label: total.Key, Count: total.Count, Amount: new(money.Amount(total.Sum))}
}

func inMinutes(total rows.Total) *model.DashboardFigure {
	return &model.DashboardFigure{Label: total.Key, Count: total.Count, Minutes: new(int(total.Sum))}
}
