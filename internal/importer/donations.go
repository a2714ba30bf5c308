package importer

import (
	"cmp"
	"context"
	"slices"
	"strconv"
	"strings"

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
	"github.com/fieldgate/fieldgate/internal/text"
)

var donationLayout = sheet.Layout{
	Columns: append([]sheet.Column{
		{Name: "date", Kind: sheet.Dates, Also: []string{"gift date", "donation date", "date received", "received", "received on", "payment date", "transaction date", "created date", "created"}},
		{Name: "amount", Kind: sheet.Amounts, Also: []string{"gift amount", "donation amount", "gross amount", "gross", "gift", "donation", "sum", "total"}},
		{Name: "method", Also: []string{"payment method", "payment type", "paid by", "payment"}},
		{Name: "reference", Also: []string{"ref", "cheque number", "check number", "cheque no", "check no", "transaction id"}},
		{Name: "fund", Also: []string{"fund name", "designation"}},
		{Name: "appeal", Also: []string{"appeal name"}},
		{Name: "status", Also: []string{"payment status", "transaction status"}},
		notes, sheet.Currency,
	}, donorColumns...),
	Needs: [][]string{{"date"}, {"amount"}, {fullName.Name, email.Name, lastName.Name}},
}

var methodNames = map[donation.Method][]string{
	donation.MethodCARD:          {"card", "creditcard", "debitcard", "visa", "mastercard", "amex", "americanexpress", "discover", "applepay", "googlepay"},
	donation.MethodBANK_TRANSFER: {"banktransfer", "bank", "transfer", "wire", "wiretransfer", "ach", "eft", "bacs", "sepa", "directdebit", "standingorder", "directdeposit", "zelle"},
	donation.MethodCHEQUE:        {"cheque", "check", "chq"},
	donation.MethodCASH:          {"cash"},
	donation.MethodOTHER:         {"other", "online", "paypal", "stripe", "venmo", ""},
}

// unpaid holds the statuses, folded, under which a provider lists money that did not arrive or did not stay.
var unpaid = []string{"pending", "failed", "denied", "declined", "cancelled", "canceled", "void", "voided", "refunded", "reversed"}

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
	// unpaid and renamed hold the numbers of the rows that were left out, and that went to a donor of another name.
	unpaid, renamed []string
}

// Donations records the gifts that an organization has no record of yet, and the donors among them who are new.
func Donations(ctx context.Context, organizationID *string, request Request) (*Report, error) {
	g := &giftImport{known: map[gift]int{}}
	report, err := Run(ctx, request, donationLayout, func(table *sheet.Table) (Step, error) {
		donors, err := readDonors(ctx, ent.TypeDonation, organizationID)
		if err != nil {
			return nil, err
		}
		id := donors.organizationID
		g.donors = donors
		g.funds = &directory[*ent.Fund]{column: "fund", field: "name", organizationID: id}
		g.appeals = &directory[*ent.Appeal]{column: "appeal", field: "title", organizationID: id}
		first, last := table.Span("date")
		recorded, err := rows.From[*ent.Donation](ctx).Equal(policy.OrganizationID, id).OnDays("date", first, last).All(rows.Oldest)
		for _, d := range recorded {
			g.known[gift{d.DonorID, rows.Value(d.Reference), d.Date, d.Amount}]++
		}
		return func(row sheet.Row) (Outcome, error) { return g.add(ctx, row) }, err
	})
	if err != nil {
		return nil, err
	}
	report.noteRows("These rows were left out, since their status says that the money is not there", g.unpaid)
	report.noteRows("These rows go to the donor who has their email, under another name", g.renamed)
	return report, nil
}

func (r *Report) noteRows(lead string, numbers []string) {
	if len(numbers) > 0 {
		r.Notes = append(r.Notes, lead+": "+text.Clip(strings.Join(numbers, ", "), text.MaxLine)+".")
	}
}

func (g *giftImport) add(ctx context.Context, row sheet.Row) (Outcome, error) {
	if slices.Contains(unpaid, sheet.Fold(row.Text("status"))) {
		g.unpaid = append(g.unpaid, strconv.Itoa(row.Number()))
		return LeftOut, nil
	}
	date, dateErr := row.Date("date")
	amount, amountErr := row.Amount("amount")
	reference, referenceErr := row.Digits("reference")
	method, methodErr := methodIn(row)
	fundID, fundErr := g.funds.find(ctx, row)
	appealID, appealErr := g.appeals.find(ctx, row)
	donor, err := g.donorOf(row, func(d *ent.Donor) bool { return g.known[gift{d.ID, reference, date, amount}] > 0 })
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
	if name := sheet.Fold(donorName(row)); name != "" && name != sheet.Fold(donor.Name) {
		g.renamed = append(g.renamed, strconv.Itoa(row.Number()))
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

// donorOf goes by the email where the row has one, and else by the name and any address. It is nil for someone new.
// Of several who could be meant, it takes one who gave this gift already, so that a file can be sent again.
func (g *giftImport) donorOf(row sheet.Row, gave func(*ent.Donor) bool) (*ent.Donor, error) {
	who := identityIn(row)
	candidates := g.donors.byIdentity[who]
	switch {
	case who.email != "":
		candidates = g.donors.byEmail[who.email]
	case len(candidates) == 0:
		candidates = slices.DeleteFunc(slices.Clone(g.donors.byIdentity[identity{name: who.name}]), func(d *ent.Donor) bool { return d.Address != nil })
	}
	if len(candidates) == 0 {
		return nil, nil
	}
	if len(candidates) > 1 {
		same := slices.DeleteFunc(slices.Clone(g.donors.byIdentity[who]), func(d *ent.Donor) bool { return rows.Value(d.Email) != who.email })
		if giver := slices.IndexFunc(candidates, gave); len(same) != 1 && giver >= 0 {
			return candidates[giver], nil
		}
		candidates = same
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
		// A number may follow, as in Check #1002.
		if written := sheet.Fold(row.Text("method")); slices.Contains(names, cmp.Or(strings.TrimRight(written, "0123456789"), written)) {
			return method, nil
		}
	}
	return "", row.Problem("method", "Write card, bank transfer, cheque, cash or other.")
}
