package bank

import (
	"net/url"
	"strconv"
	"strings"

	"github.com/fieldgate/fieldgate/console/kit"
	"github.com/fieldgate/fieldgate/internal/fault"
)

const fewCheques, manyCheques = 2, 20

func newDeposit(p *kit.Page) kit.View {
	p.Require(p.May("create", "Deposit"), "Your role does not make deposits.")
	organizationID, ask := whoseBooks(p)
	view := kit.View{Title: "Make a deposit", Back: p.Up(), Blocks: []kit.Block{ask}}
	if organizationID == "" {
		return view
	}
	count := manyCheques
	if p.Param("cheques") == "" {
		more := url.Values{"cheques": {"many"}, "organizationId": {organizationID}}
		count, view.Actions = fewCheques, []kit.Block{kit.Link{Label: "Start with room for more cheques", Href: "/deposits/new?" + more.Encode()}}
	}
	accounts, fund := chartOf(p, organizationID), fundField(p, organizationID)
	income := accounts.options(func(account kit.Record) bool { return account.Text("kind") == "INCOME" })
	fields := []kit.Field{
		{Name: "date", Label: "Date", Kind: kit.Date, Required: true, Value: p.Today()}, accounts.bankField(), {Name: "memo", Label: "Memo"},
		giftsField(p, organizationID),
	}
	for i := range count {
		for _, field := range []kit.Field{
			{Name: "payer", Label: "From"}, {Name: "number", Label: "Number"}, {Name: "amount", Label: "Amount", Kind: kit.Money},
			{Name: "accountId", Label: "Income account", Options: income}, fund,
		} {
			field.Name, field.Group = strconv.Itoa(i)+"."+field.Name, "Other cheque "+strconv.Itoa(i+1)+", if any"
			fields = append(fields, field)
		}
	}
	view.Blocks = append(view.Blocks, kit.Form{
		Name: "deposit", Fields: fields, Submit: "Make deposit", Cancel: "/deposits", Next: "/deposits/{id}", Done: "The deposit is in the books.",
		Do: func(in kit.Input) (kit.Record, error) { return makeDeposit(p, in, count) },
	})
	return view
}

func giftsField(p *kit.Page, organizationID string) kit.Field {
	field := kit.Field{Name: "donationIds", Label: "Gifts waiting to be deposited", Kind: kit.Checkboxes, Hint: "These are income already. Do not enter them again below."}
	if p.HasSection("donations") {
		for _, gift := range p.All("undepositedGifts", kit.Args{"organizationId": organizationID}, "id date amount reference donor { name }") {
			label := kit.Grouped(gift.Text("amount")) + " from " + gift.Text("donor.name") + ", " + p.Show(gift, "date", kit.AsDate).Text
			if gift.Has("reference") {
				label += ", cheque " + gift.Text("reference")
			}
			field.Options = append(field.Options, kit.Option{Value: gift.ID(), Label: label})
		}
	}
	field.Omit = len(field.Options) == 0
	return field
}

func makeDeposit(p *kit.Page, in kit.Input, count int) (kit.Record, error) {
	values, cheques := kit.Args{}, []kit.Args{}
	for name, value := range in {
		if !strings.Contains(name, ".") {
			values[name] = value
		}
	}
	for i := range count {
		prefix, cheque := strconv.Itoa(i)+".", kit.Args{}
		for name, value := range in {
			if field, inRow := strings.CutPrefix(name, prefix); inRow {
				cheque[field] = value
			}
		}
		if len(cheque) == 0 {
			continue
		}
		for _, needed := range []string{"payer", "amount", "accountId"} {
			if cheque[needed] == nil {
				return kit.Record{}, fault.Invalidf(prefix+needed, "This is needed.")
			}
		}
		cheques = append(cheques, cheque)
	}
	values["cheques"] = cheques
	return p.Call("makeDeposit", values)
}
