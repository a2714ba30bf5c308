package giving

import (
	"context"
	"fmt"
	"net/url"
	"slices"
	"strconv"

	"github.com/fieldgate/fieldgate/auth"
	"github.com/fieldgate/fieldgate/auth/guard"
	"github.com/fieldgate/fieldgate/auth/policy"
	"github.com/fieldgate/fieldgate/ent"
	"github.com/fieldgate/fieldgate/internal/calendar"
	"github.com/fieldgate/fieldgate/internal/fault"
	"github.com/fieldgate/fieldgate/internal/mail"
	"github.com/fieldgate/fieldgate/internal/model"
	"github.com/fieldgate/fieldgate/internal/money"
	"github.com/fieldgate/fieldgate/internal/rows"
)

// Latest is the order of a list of gifts.
var Latest = rows.Sort{Columns: []string{"date"}, Descending: true}

// kept is the gifts that count towards a total.
func kept(ctx context.Context) *rows.Query[*ent.Donation] {
	return rows.From[*ent.Donation](ctx).IsNull("refundedOn", new(true))
}

// Total sums the gifts whose column names a row, with one statement for all of its siblings.
func Total(ctx context.Context, row policy.Row, column string) (money.Amount, error) {
	return guard.Computed(ctx, row, "gifts", func(ids []string) (map[string]money.Amount, error) {
		among := policy.OneOf(guard.SubjectOf(ctx, &ent.Donation{}).Column(column), ids...)
		totals, err := kept(ctx).Where(column, among).Totals("amount", rows.Grouping{Column: column})
		sums := map[string]money.Amount{}
		for _, total := range totals {
			sums[total.Key] = money.Amount(total.Sum)
		}
		return sums, err
	})
}

// givenBy is the gifts of one donor record or, with none, of all that are linked to the viewer.
func givenBy(ctx context.Context, donorID *string) (*rows.Query[*ent.Donation], error) {
	if donorID == nil {
		own := rows.From[*ent.Donor](ctx).Equal(policy.UserID, auth.ViewerFrom(ctx).User.ID)
		return rows.Having(kept(ctx), "donor", own), nil
	}
	_, err := rows.Get[*ent.Donor](ctx, *donorID)
	return kept(ctx).Equal("donorId", donorID), err
}

// Summary totals a donor's gifts by year.
func Summary(ctx context.Context, donorID *string) (*model.GivingSummary, error) {
	gifts, err := givenBy(ctx, donorID)
	if err != nil {
		return nil, err
	}
	months, err := gifts.Totals("amount", rows.Grouping{Column: "date", ByMonth: true})
	summary := &model.GivingSummary{}
	for _, month := range slices.Backward(months) {
		year, _, _ := calendar.Date(month.Key + "-01").Parts()
		if len(summary.Years) == 0 || summary.Years[len(summary.Years)-1].Year != year {
			summary.Years = append(summary.Years, &model.GivingYear{Year: year})
		}
		summary.Years[len(summary.Years)-1].Total += money.Amount(month.Sum)
		summary.Total, summary.Count = summary.Total+money.Amount(month.Sum), summary.Count+month.Count
	}
	return summary, err
}

// Statement lists a donor's gifts of one year, by organization.
func Statement(ctx context.Context, year int, donorID *string) (*model.TaxStatement, error) {
	query, err := givenBy(ctx, donorID)
	if err != nil {
		return nil, err
	}
	if year < 1900 || year > 9000 {
		return nil, fault.Invalidf("year", "Write the year with all four digits, such as 2025.")
	}
	first, last := calendar.Date(fmt.Sprint(year, "-01-01")), calendar.Date(fmt.Sprint(year, "-12-31"))
	gifts, err := query.OnDays("date", &first, &last).All(rows.Sort{Columns: Latest.Columns})
	if err != nil {
		return nil, err
	}
	address := url.Values{"year": {strconv.Itoa(year)}}
	if donorID != nil {
		address.Set("donor", *donorID)
	}
	statement := &model.TaxStatement{Year: year, URL: mail.URL(ctx, "/tax-statement?"+address.Encode())}
	parts := map[string]*model.TaxStatementPart{}
	for _, gift := range gifts {
		part := parts[gift.DonorID]
		if part == nil {
			if part, err = newPart(ctx, gift); err != nil {
				return nil, err
			}
			parts[gift.DonorID], statement.Parts = part, append(statement.Parts, part)
		}
		part.Donations, part.Total, statement.Total = append(part.Donations, gift), part.Total+gift.Amount, statement.Total+gift.Amount
	}
	return statement, nil
}

func newPart(ctx context.Context, gift *ent.Donation) (*model.TaxStatementPart, error) {
	recipient, err := Recipient(ctx, gift)
	if err != nil {
		return nil, err
	}
	giver, err := guard.One[*ent.Donor](ctx, gift, "donor")
	return &model.TaxStatementPart{Donor: giver, Recipient: recipient}, err
}

// ReceiptURL is nil for a refunded gift, which has no receipt.
func ReceiptURL(ctx context.Context, gift *ent.Donation) *string {
	if gift.RefundedOn != nil {
		return nil
	}
	return new(mail.URL(ctx, "/receipts/"+gift.ID))
}
