package activity

import (
	"cmp"
	"context"
	"slices"

	"github.com/fieldgate/fieldgate/auth/guard"
	"github.com/fieldgate/fieldgate/auth/policy"
	"github.com/fieldgate/fieldgate/ent"
	"github.com/fieldgate/fieldgate/internal/account"
	"github.com/fieldgate/fieldgate/internal/model"
	"github.com/fieldgate/fieldgate/internal/rows"
)

// Activities narrows the activities that the viewer may read.
func Activities(ctx context.Context, filter *model.ActivityFilter) *rows.Query[*ent.Activity] {
	f := rows.Value(filter)
	return rows.From[*ent.Activity](ctx).Search(f.Search.Value(), "kind", "note").InOrganization(f.OrganizationID.Value()).
		Equal(policy.UserID, f.UserID.Value()).Equal(policy.LocationID, f.LocationID.Value()).
		Equal("status", f.Status.Value()).OnDays("date", f.From.Value(), f.To.Value())
}

// grouping is a way to group, with how its keys become labels where they are ids.
type grouping struct {
	rows.Grouping
	names func(context.Context, []string) (map[string]string, error)
}

var groupings = map[model.ActivityGrouping]grouping{
	model.ActivityGroupingOrganization: {rows.Grouping{Column: policy.OrganizationID}, namesOf(storedName[*ent.Organization])},
	model.ActivityGroupingLocation:     {rows.Grouping{Column: policy.LocationID}, namesOf(storedName[*ent.Location])},
	model.ActivityGroupingUser:         {rows.Grouping{Column: policy.UserID}, namesOf(account.Name)},
	model.ActivityGroupingKind:         {Grouping: rows.Grouping{Column: "kind"}},
	model.ActivityGroupingMonth:        {Grouping: rows.Grouping{Column: "date", ByMonth: true}},
}

// Report totals the activities that the same filter lists.
func Report(ctx context.Context, filter *model.ActivityFilter, groupBy *model.ActivityGrouping) (*model.ActivityReport, error) {
	by := groupings[rows.Value(groupBy)]
	totals, err := Activities(ctx, filter).Totals("minutes", by.Grouping)
	if err != nil {
		return nil, err
	}
	labels, keys := map[string]string{}, make([]string, len(totals))
	for i, total := range totals {
		keys[i], labels[total.Key] = total.Key, total.Key
	}
	if by.names != nil {
		if labels, err = by.names(ctx, keys); err != nil {
			return nil, err
		}
	}
	labels[""] = "Not given"
	report := &model.ActivityReport{}
	for _, total := range totals {
		report.Count, report.Minutes = report.Count+total.Count, report.Minutes+int(total.Sum)
		if groupBy != nil {
			report.Groups = append(report.Groups, &model.ActivityTotal{Label: cmp.Or(labels[total.Key], "Not shown"), Count: total.Count, Minutes: int(total.Sum)})
		}
	}
	if !by.ByMonth {
		slices.SortStableFunc(report.Groups, func(a, b *model.ActivityTotal) int { return b.Minutes - a.Minutes })
	}
	return report, nil
}

// namesOf names those of some rows that the viewer may read.
func namesOf[T policy.Row](name func(context.Context, T) (string, error)) func(context.Context, []string) (map[string]string, error) {
	return func(ctx context.Context, ids []string) (map[string]string, error) {
		readable, err := rows.LookupAll[T](ctx, ids)
		if err != nil {
			return nil, err
		}
		names := map[string]string{}
		for id, row := range readable {
			if names[id], err = name(ctx, row); err != nil {
				return nil, err
			}
		}
		return names, nil
	}
}

func storedName[T policy.Row](_ context.Context, row T) (string, error) {
	return guard.Text(row, "name"), nil
}
