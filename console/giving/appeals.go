package giving

import (
	"html/template"
	"strconv"

	"github.com/fieldgate/fieldgate/console/kit"
	"github.com/fieldgate/fieldgate/console/parts"
)

const appealSelection = "id title text goal raised paymentUrl published publicId fundId organizationId organization { name } "

func appealColumns(p *kit.Page) []kit.Column {
	return []kit.Column{
		{Label: "Title", Path: "title", Link: "/appeals/{id}"}, organizationColumn(p, "organization.name"),
		{Label: "Status", Cell: func(appeal kit.Record) kit.Cell {
			if appeal.Bool("published") {
				return kit.Cell{Text: "Published", Tone: kit.Good}
			}
			return kit.Cell{Text: "Draft", Tone: kit.Waiting}
		}},
		{Label: "Raised", Path: "raised", Format: kit.AsNumber}, {Label: "Goal", Path: "goal", Format: kit.AsNumber},
	}
}

func appeals(p *kit.Page) kit.View {
	return kit.View{
		Title:   p.Title(),
		Actions: []kit.Block{kit.If(p.May("create", "Appeal"), kit.Link{Label: "Make a giving page", Href: "/appeals/new", Primary: true})},
		Blocks: []kit.Block{kit.List{
			Caption: "Giving pages", Field: "appeals", Select: appealSelection, Columns: appealColumns(p), Filters: []kit.Field{kit.Search("Title")},
			Empty: kit.Empty{Title: "No giving pages yet", Text: "Each appeal gets a public page with its goal and a link to your payment provider."},
		}},
	}
}

func showAppeal(p *kit.Page) kit.View {
	appeal := p.Get("appeal", p.ID(), appealSelection+fundSelection(p)+parts.Permissions)
	published, link := appeal.Bool("published"), appeal.URL("/give/{publicId}")
	publish := kit.Form{Mutation: "updateAppeal", Args: kit.Args{"id": appeal.ID(), "published": !published}, Submit: "Publish", Done: "The page is public."}
	facts := p.FactsOf(appeal, append(appealColumns(p)[1:],
		kit.Column{Label: "Fund", Path: "fund.name", Omit: !p.HasSection("funds")}, kit.Column{Label: "Payment link", Path: "paymentUrl"})...)
	if published {
		publish.Submit, publish.Done, publish.Quiet = "Withdraw", "The page is no longer public.", true
		facts = append(facts, kit.Fact{Label: "Link to share", Value: kit.Cell{Text: p.PublicURL(link), Href: link}})
	}
	return kit.View{
		Title: appeal.Text("title"), Back: p.Up(),
		Actions: []kit.Block{
			kit.If(appeal.Bool("mayEdit"), publish), kit.If(appeal.Bool("mayEdit"), kit.Link{Label: "Edit", Href: appeal.URL("/appeals/{id}/edit")}),
			kit.If(appeal.Bool("mayDelete"), kit.Form{
				Mutation: "deleteAppeal", Args: p.ID(), Submit: "Delete", About: appeal.Text("title"), Danger: true, Quiet: true,
				Confirm: kit.Sure("Its link stops working. Its gifts stay."), Done: "The page is deleted.", Next: "/appeals",
			}),
		},
		Blocks: []kit.Block{
			facts, kit.If(appeal.Has("text"), kit.Section{Title: "Text", Blocks: []kit.Block{kit.Prose(appeal.Text("text"))}}),
			kit.If(p.HasSection("donations"), kit.Section{Title: "Gifts", Blocks: []kit.Block{giftList(p, kit.Args{"appealId": appeal.ID()})}}),
		},
	}
}

func appealFields(p *kit.Page, organizationID string) []kit.Field {
	return []kit.Field{
		{Name: "title", Label: "Title", Required: true},
		{Name: "text", Label: "Text", Kind: kit.Paragraph, Hint: "Say what the gifts will do."},
		{Name: "goal", Label: "Goal", Kind: kit.Money},
		{Name: "paymentUrl", Label: "Payment link", Kind: kit.URL, Hint: "Your provider's page. Left empty, the one in your settings is used."},
		choice(p, kit.Field{Name: "fundId", Label: "Fund", None: "None"}, "funds", "name", organizationID),
	}
}

func addAppeal(p *kit.Page) kit.View {
	p.Require(p.May("create", "Appeal"), "Your role does not make giving pages.")
	return kit.View{Title: "Make a giving page", Back: p.Up(), Narrow: true, Blocks: []kit.Block{kit.Form{
		Mutation: "createAppeal", Fields: append(appealFields(p, p.Viewer.Text("context.organization.id")), p.OrganizationField()),
		Submit: "Save as a draft", Cancel: "/appeals", Next: "/appeals/{id}", Done: "The page is saved. Publish it when it is ready.",
	}}}
}

func editAppeal(p *kit.Page) kit.View {
	appeal := p.Get("appeal", p.ID(), appealSelection+parts.Permissions)
	p.Require(appeal.Bool("mayEdit"), "You may read this page, but not change it.")
	back := appeal.URL("/appeals/{id}")
	return kit.View{Title: "Edit " + appeal.Text("title"), Back: p.Up(), Narrow: true, Blocks: []kit.Block{kit.Form{
		Mutation: "updateAppeal", Args: p.ID(), Patch: true, Fields: filled(appeal, appealFields(p, appeal.Text("organizationId"))),
		Submit: "Save", Cancel: back, Next: back, Done: "The page is saved.",
	}}}
}

type progress struct{ Raised, Goal, Percent string }

var progressBar = template.Must(template.New("").Parse(`{{with .It}}<div class="section progress">
<p><strong>{{.Raised}}</strong> raised{{with .Goal}} of {{.}}{{end}}</p>
{{if .Goal}}<progress max="100" value="{{.Percent}}" aria-label="Progress towards the goal">{{.Percent}}%</progress>{{end}}</div>{{end}}`))

func givingPage(p *kit.Page) kit.View {
	appeal := p.Get("publicAppeal", kit.Args{"publicId": p.Request.PathValue("link")}, "title text organizationName goal raised paymentUrl")
	if !appeal.Has("title") {
		return kit.View{Title: "This page is not open", Narrow: true, Blocks: []kit.Block{kit.Prose("The link may be mistyped, or the appeal may have ended.")}}
	}
	reached := progress{Raised: amount(appeal, "raised") + " " + p.Get("portalLook", nil, "currency").Text("currency")}
	if appeal.Has("goal") {
		reached.Goal, reached.Percent = amount(appeal, "goal"), strconv.Itoa(int(min(100, 100*appeal.Float("raised")/appeal.Float("goal"))))
	}
	how := "To give, please contact " + appeal.Text("organizationName") + "."
	if appeal.Has("paymentUrl") {
		how = "You pay on the site of the organization's payment provider. Your gift counts here once it has been recorded."
	}
	return kit.View{Title: appeal.Text("title"), Intro: "An appeal by " + appeal.Text("organizationName"), Narrow: true, Blocks: []kit.Block{
		kit.Custom{With: progressBar, Data: reached}, kit.If(appeal.Has("text"), kit.Prose(appeal.Text("text"))),
		kit.Row{
			kit.Link{Label: "Give now", Href: appeal.Text("paymentUrl"), Primary: true},
			kit.If(!p.SignedIn(), kit.Link{Label: "See your past gifts", Href: "/portal/sign-in"}),
		},
		kit.Prose(how),
	}}
}
