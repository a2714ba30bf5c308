package referrals

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/fieldgate/fieldgate/console/kit"
)

// noRecruiter is the one recruiter.id that RDS tools want all seeds to share.
const noRecruiter = "seed"

// outline is what must be known of all the responses before the first row can be written.
type outline struct {
	issuers map[string]string
	coupons int
	keys    []string
}

// rdsExport streams one row for each response, with the column names of R's RDS package.
func rdsExport(p *kit.Page, args kit.Args) *kit.File {
	return kit.CSV("rds", func(row func(...kit.Cell)) error {
		all := readOutline(p, args)
		row(kit.Texts(all.head()...)...)
		p.Each("responses", args, "id referralCode childCodes wave status createdAt answers location { name } survey { title }", func(r kit.Record) bool {
			issued := make([]string, all.coupons)
			copy(issued, r.Texts("childCodes"))
			texts := slices.Concat([]string{r.ID(), r.Text("referralCode")}, issued, []string{
				cmp.Or(all.issuers[r.Text("referralCode")], noRecruiter), r.Text("wave"),
				p.Show(r, "createdAt", kit.AsDate).Exact, r.Text("location.name"), r.Text("survey.title"), kit.Words(r.Text("status")),
			})
			answers := r.Entries("answers")
			for _, key := range all.keys {
				texts = append(texts, strings.Join(answers[key].Texts(""), "|"))
			}
			row(kit.Texts(texts...)...)
			return true
		})
		return p.Err()
	})
}

func readOutline(p *kit.Page, args kit.Args) outline {
	all, surveys, answered := outline{issuers: map[string]string{}}, map[string]bool{}, map[string]bool{}
	p.Each("responses", args, "id surveyId childCodes answers", func(r kit.Record) bool {
		surveys[r.Text("surveyId")], all.coupons = true, max(all.coupons, len(r.List("childCodes")))
		for _, code := range r.Texts("childCodes") {
			all.issuers[code] = r.ID()
		}
		for key := range r.Entries("answers") {
			answered[key] = true
		}
		return true
	})
	var asked []string
	for _, survey := range p.All("surveys", nil, "id questions { key sensitive }") {
		if surveys[survey.ID()] {
			asked = append(asked, survey.Texts("questions.#(sensitive==false)#.key")...)
		}
	}
	// A response may be readable where its survey is not.
	for _, key := range append(asked, slices.Sorted(maps.Keys(answered))...) {
		if !slices.Contains(all.keys, key) {
			all.keys = append(all.keys, key)
		}
	}
	return all
}

func (o outline) head() []string {
	head := []string{"id", "own.coupon"}
	for i := range o.coupons {
		head = append(head, fmt.Sprintf("coupon.%d", i+1))
	}
	head = append(head, "recruiter.id", "wave", "interview.date", "location", "survey", "status")
	for _, key := range o.keys {
		for slices.Contains(head, key) {
			key = "answer." + key
		}
		head = append(head, key)
	}
	return head
}
