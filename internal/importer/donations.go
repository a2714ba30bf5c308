package importer

import (
	"cmp"
	"context"
	"slices"

	"github.com/99designs/gqlgen/graphql"

	"github.com/fieldgate/fieldgate/auth/policy"
	"github.com/fieldgate/fieldgate/ent"
	"github.com/fieldgate/fieldgate/ent/donation"
	"github.com/fieldgate/fieldgate/internal/calendar"
	"github.com/fieldgate/fieldgate/internal/giving"
	"github.com/fieldgate/fieldgate/internal/model"
	"github.com/fieldgate/fieldgate/internal/money"
	"github.com/fieldgate/fieldgate/internal/rows"
	"github.com/fieldgate/fieldgate/internal/sheet"
)

var donationLayout = sheet.Layout{
	Columns: append([]sheet.Column{
		{Name: "date", Kind: sheet.Dates, Also: []string{"gift date", "donation date", "date received", "received", "received on", "payment date", "transaction date"}},
		{Name: "amount", Kind: sheet.Amounts, Also: []string{"gift amount", "donation amount", "gross amount", "gross", "gift", "donation", "sum", "total"}},
		{Name: "method", Also: []string{"payment method", "payment type", "paid by", "payment"}},
		{Name: "reference", Also: []string{"ref", "cheque number", "check number", "cheque no", "check no", "transaction id"}},
		{Name: "fund", Also: []string{"fund name", "designation"}},
		{Name: "appeal", Also: []string{"appeal name"}},
		notes,
	}, donorColumns...),
	Needs: [][]string{{"date"}, {"amount"}, {fullName.Name, email.Name, lastName.Name}},
}

var methodNames = map[donation.Method][]string{
	donation.MethodCARD:          {"card", "creditcard", "debitcard", "visa", "mastercard", "amex"},
	donation.MethodBANK_TRANSFER: {"banktransfer", "bank", "transfer", "wire", "wiretransfer", "ach", "eft", "bacs", "sepa", "directdebit", "standingorder"},
	donation.MethodCHEQUE:        {"cheque", "check", "chq"},
	donation.MethodCASH:          {"cash"},
	donation.MethodOTHER:         {"other", "online", "paypal", "stripe", "venmo", ""},
}

// gift is all that tells one donation from another. A donor can make the same one twice in a day.
type gift struct {
	donorID, reference string
	date               calendar.Date
	amount             money.Amount
}

// giftImport is one file of donations on its way in.
type giftImport struct {
	donors  *donorIndex
	funds   *directory[*ent.Fund]
	appeals *directory[*ent.Appeal]
	// known counts the gifts from before the import that no row has stood for yet.
	known map[gift]int
}

// Donations records the gifts that an organization has no record of yet, and the donors among them who are new.
func Donations(ctx context.Context, organizationID *string, request Request) (*Report, error) {
	return Run(ctx, request, donationLayout, func(table *sheet.Table) (Step, error) {
		donors, err := readDonors(ctx, ent.TypeDonation, organizationID)
		if err != nil {
			return nil, err
		}
		id := donors.organizationID
		g := &giftImport{
			donors: donors, known: map[gift]int{},
			funds:   &directory[*ent.Fund]{column: "fund", field: "name", organizationID: id},
			appeals: &directory[*ent.Appeal]{column: "appeal", field: "title", organizationID: id},
		}
		first, last := table.Span("date")
		recorded, err := rows.From[*ent.Donation](ctx).Equal(policy.OrganizationID, id).OnDays("date", first, last).All(rows.Oldest)
		for _, d := range recorded {
			g.known[gift{d.DonorID, rows.Value(d.Reference), d.Date, d.Amount}]++
		}
		return func(row sheet.Row) (Outcome, error) { return g.add(ctx, row) }, err
	})
}

func (g *giftImport) add(ctx context.Context, row sheet.Row) (Outcome, error) {
	date, dateErr := row.Date("date")
	amount, amountErr := row.Amount("amount")
	reference, referenceErr := row.Digits("reference")
	method, methodErr := methodIn(row)
	fundID, fundErr := g.funds.find(ctx, row)
	appealID, appealErr := g.appeals.find(ctx, row)
	donor, err := g.donorOf(row)
	if err = cmp.Or(dateErr, amountErr, referenceErr, methodErr, fundErr, appealErr, err); err != nil {
		return 0, err
	}
	isNew := donor == nil
	if isNew {
		if donor, err = g.donors.create(ctx, row, ""); err != nil {
			return 0, err
		}
	}
	if same := (gift{donor.ID, reference, date, amount}); g.known[same] > 0 {
		g.known[same]--
		return Unchanged, nil
	}
	_, err = giving.Record(ctx, model.RecordDonationInput{
		DonorID: donor.ID, Date: date, Amount: amount, Method: graphql.OmittableOf(&method),
		Reference: given(reference), Notes: given(row.Text(notes.Name)), FundID: given(fundID), AppealID: given(appealID),
	})
	if isNew && err == nil {
		g.donors.remember(donor)
	}
	return Added, err
}

// donorOf goes by the email where the row has one, and else by the name. It is nil for someone new.
func (g *giftImport) donorOf(row sheet.Row) (*ent.Donor, error) {
	who := identityIn(row)
	candidates := g.donors.byIdentity[identity{name: who.name}]
	if who.email != "" {
		candidates = g.donors.byEmail[who.email]
	}
	if len(candidates) == 0 {
		return nil, nil
	}
	if len(candidates) > 1 {
		candidates = slices.DeleteFunc(slices.Clone(g.donors.byIdentity[who]), func(d *ent.Donor) bool { return rows.Value(d.Email) != who.email })
	}
	if len(candidates) > 1 && who.email != "" {
		return nil, row.Problem(fullName.Name, "Several donors have this name and email. Move their gifts to one record, and delete the others.")
	}
	if len(candidates) != 1 {
		return nil, row.Problem(fullName.Name, "Several donors could be meant. Give both the name and the email, as the donor's record has them.")
	}
	return candidates[0], nil
}

func methodIn(row sheet.Row) (donation.Method, error) {
	for method, names := range methodNames {
		if slices.Contains(names, sheet.Fold(row.Text("method"))) {
			return method, nil
		}
	}
	return "", row.Problem("method", "Write card, bank transfer, cheque, cash or other.")
}
