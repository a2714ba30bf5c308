package referrals

import (
	"net/url"
	"strconv"

	"github.com/fieldgate/fieldgate/console/kit"
)

// mostDrawn keeps the page light. The export has no limit.
const mostDrawn = 2000

func chains(p *kit.Page) kit.View {
	surveys := kit.OptionsOf(p.All("surveys", kit.Args{"filter": kit.Args{"isTemplate": false}}, "id title"), "title")
	filters, filter := p.Filter(kit.Field{Name: "surveyId", Label: "Survey", Options: surveys})
	args := kit.Args{"filter": filter, "orderBy": "OLDEST"}
	if p.Param("export") == "rds" {
		return kit.View{File: rdsExport(p, args)}
	}
	var responses []kit.Record
	deepest, more := 0, false
	p.Each("responses", args, "id referralCode childCodes wave createdAt location { name }", func(response kit.Record) bool {
		if more = len(responses) == mostDrawn; !more {
			responses, deepest = append(responses, response), max(deepest, response.Int("wave"))
		}
		return !more
	})
	view := kit.View{
		Title: p.Title(), Styles: Styles, Intro: "Each dot is an interview, numbered by its wave, under the person who referred them.",
		Blocks: []kit.Block{kit.If(len(surveys) > 1, filters)},
	}
	if len(responses) == 0 {
		view.Blocks = append(view.Blocks, kit.Empty{Title: "No chains yet", Text: "The first interview starts one."})
		return view
	}
	export := url.Values{"export": {"rds"}, "surveyId": {p.Param("surveyId")}}
	pictures := drawChains(p, responses)
	view.Actions = []kit.Block{kit.Link{Label: "Export for RDS analysis", Href: "/chains?" + export.Encode()}}
	view.Blocks = append(view.Blocks,
		kit.If(more, kit.Notice{Tone: kit.Waiting, Text: "Only the first " + kit.Grouped(strconv.Itoa(mostDrawn)) + " interviews are counted and drawn. The export has them all."}),
		kit.Stats{
			{Label: "Interviews", Value: kit.Grouped(strconv.Itoa(len(responses)))},
			{Label: "Chains", Value: kit.Grouped(strconv.Itoa(len(pictures)))},
			{Label: "Deepest wave", Value: strconv.Itoa(deepest)},
		},
		kit.Custom{With: chainPictures, Data: pictures},
	)
	return view
}
