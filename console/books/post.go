package books

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/fieldgate/fieldgate/console/kit"
	"github.com/fieldgate/fieldgate/console/parts"
	"github.com/fieldgate/fieldgate/internal/fault"
)

const (
	usualLines = 4
	mostLines  = 40
)

var lineParts = []string{"accountId", "fundId", "debit", "credit"}

func newEntry(p *kit.Page) kit.View {
	p.Require(p.May("create", "JournalEntry"), "Your role does not post entries.")
	view := kit.View{Title: "Post an entry", Back: p.Up()}
	organization := organizationFilter(p)
	organization.None = "Choose…"
	filters, where := p.Filter(organization, kit.Field{Name: "lines", Label: "Number of rows", Kind: kit.Integer, Value: strconv.Itoa(usualLines)})
	count, _ := where["lines"].(int)
	count = min(max(count, 2), mostLines)
	organizationID, _ := where["organizationId"].(string)
	if p.SpansOrganizations() && organizationID == "" {
		view.Blocks = []kit.Block{kit.Prose("Choose whose books it goes in."), filters}
		return view
	}
	accounts, funds := parts.AccountOptions(p, organizationID, nil), parts.FundOptions(p, organizationID)
	fields := []kit.Field{{Name: "date", Label: "Date", Kind: kit.Date, Required: true, Value: p.Today()}, {Name: "memo", Label: "Memo"}}
	for i := range count {
		group, prefix := fmt.Sprint("Row ", i+1), fmt.Sprint(i, ".")
		fields = append(fields,
			kit.Field{Name: prefix + "accountId", Label: "Account", Group: group, Options: accounts},
			kit.Field{Name: prefix + "fundId", Label: "Fund", Group: group, Options: funds, None: "No fund", Omit: len(funds) == 0},
			kit.Field{Name: prefix + "debit", Label: "Debit", Group: group, Kind: kit.Money},
			kit.Field{Name: prefix + "credit", Label: "Credit", Group: group, Kind: kit.Money},
		)
	}
	view.Intro = "The debits must equal the credits. Rows left empty are ignored."
	view.Blocks = []kit.Block{filters, kit.Form{
		Name: "entry", Fields: fields, Submit: "Post entry", Cancel: "/journal", Next: "/journal/{id}", Done: "The entry is posted.",
		Do: func(in kit.Input) (kit.Record, error) { return post(p, in, where["organizationId"], count) },
	}}
	return view
}

// post sends the rows that were filled in, and puts a row's problem back at its place in the form.
func post(p *kit.Page, in kit.Input, organizationID any, count int) (kit.Record, error) {
	lines, places := []kit.Args{}, []int{}
	for i := range count {
		line := kit.Args{}
		for _, part := range lineParts {
			if value, filled := in[fmt.Sprint(i, ".", part)]; filled {
				line[part] = value
			}
		}
		if len(line) == 0 {
			continue
		}
		if line["accountId"] == nil {
			return kit.Record{}, fault.Invalidf(fmt.Sprint(i, ".accountId"), "Choose an account.")
		}
		lines, places = append(lines, line), append(places, i)
	}
	posted, err := p.Call("postJournalEntry", kit.Args{"date": in["date"], "memo": in["memo"], "organizationId": organizationID, "lines": lines})
	if err == nil {
		return posted, nil
	}
	problem := fault.From(err)
	if sent, notARow := strconv.Atoi(problem.Key); notARow == nil {
		_, problem.Message, _ = strings.Cut(problem.Message, ": ")
		return posted, fault.AtIndex(problem, places[sent])
	}
	return posted, err
}
