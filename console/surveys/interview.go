package surveys

import (
	"cmp"
	"maps"
	"net/http"
	"net/url"
	"slices"
	"strings"

	"github.com/fieldgate/fieldgate/console/kit"
	"github.com/fieldgate/fieldgate/console/referrals"
	"github.com/fieldgate/fieldgate/internal/fault"
)

var saveForLater = []kit.Option{{Value: "later", Label: "Save for later"}}

func hasReferrals(p *kit.Page) bool { return p.Policy().HasModule(referrals.Module) }

// noun is what the policy's people call a response.
func noun(p *kit.Page) string {
	if p.Policy().Settings.SelfRespondent || strings.EqualFold(p.Title(), "responses") {
		return "response"
	}
	return "interview"
}

func interview(p *kit.Page) kit.View {
	p.Require(p.May("create", "SurveyResponse"), "Your role cannot record responses.")
	id := p.Param("survey")
	if id == "" {
		open := p.All("surveys", kit.Args{"filter": kit.Args{"status": "PUBLISHED", "isTemplate": false}}, `id title description mayAdd: can(action: "create", field: "responses")`)
		open = slices.DeleteFunc(open, func(survey kit.Record) bool { return !survey.Bool("mayAdd") })
		if len(open) != 1 {
			return pickSurvey(p, open)
		}
		// The address names the survey, so that publishing another does not spoil an interview under way.
		return kit.View{Redirect: interviewPath(p, open[0])}
	}
	if p.Request.Method == http.MethodPost {
		if _, err := p.Try("survey", kit.Args{"id": id}, "id"); fault.Is(err, fault.Forbidden) {
			return closedMeanwhile(p)
		}
	}
	survey, location := p.Get("survey", kit.Args{"id": id}, "id title description status isTemplate "+Questions), locationField(p)
	// A rule on one's location reaches no response that has none, and its coupons would be out of reach with it.
	unplaced := hasReferrals(p) && !p.May("read", "SurveyResponse")
	location.Required = location.Required || unplaced
	code := kit.Field{Name: "referralCode", Label: "Referral code", Hint: "The eight characters on their coupon.", Value: p.Param("code"), Omit: !hasReferrals(p)}
	code.Required = !code.Omit && !p.May("createWithoutReferral", "SurveyResponse")
	return kit.View{Title: survey.Text("title"), Intro: survey.Text("description"), Back: p.Up(), Narrow: true, Blocks: []kit.Block{
		kit.If(survey.Text("status") != "PUBLISHED" || survey.Bool("isTemplate"), kit.Notice{Text: "This survey is not taking responses.", Tone: kit.Bad}),
		kit.If(unplaced && location.Omit, kit.Notice{Tone: kit.Bad, Text: "You have no location, so you could not open the coupons afterwards. Ask an admin to add one first."}),
		codeWarning(p),
		kit.Form{
			Name: "interview/" + id, Submit: "Submit", Also: saveForLater, Next: "/responses/{id}",
			Fields: slices.Concat([]kit.Field{code, location}, AnswerFields(survey, kit.Record{})),
			Do: func(in kit.Input) (kit.Record, error) {
				values := kit.Args{"surveyId": id, "answers": Answers(survey, in), "submit": in.Text(kit.Intent) == ""}
				for _, name := range []string{code.Name, location.Name} {
					if value, given := in[name]; given {
						values[name] = value
					}
				}
				return saveResponse(p, "createResponse", values)
			},
		},
	}}
}

// closedMeanwhile shows what was typed, which would otherwise be lost with the form.
func closedMeanwhile(p *kit.Page) kit.View {
	var typed kit.Facts
	for _, name := range slices.Sorted(maps.Keys(p.Request.PostForm)) {
		if key, isAnswer := strings.CutPrefix(name, answerPrefix); isAnswer {
			typed = append(typed, kit.Fact{Label: kit.Words(key), Value: kit.Cell{Text: strings.Join(p.Request.PostForm[name], ", ")}})
		}
	}
	const notSaved = "The survey is no longer open to you, so these answers were not saved. Keep this page, and ask an admin to open it again."
	return kit.View{Title: "Not saved", Back: p.Up(), Narrow: true, Status: http.StatusConflict, Blocks: []kit.Block{kit.Notice{Text: notSaved, Tone: kit.Bad}, typed}}
}

// locationField also offers the organization's public locations, since an interviewer may move to one that they cannot read yet.
func locationField(p *kit.Page) kit.Field {
	field := p.LocationField(p.WorkingLocation())
	for _, option := range p.Get("signUpOptions", nil, "organization { id } locations { id name }").List("") {
		for _, location := range kit.OptionsOf(option.List("locations"), "name") {
			offered := slices.ContainsFunc(field.Options, func(other kit.Option) bool { return other.Value == location.Value })
			if !offered && option.Text("organization.id") == p.Viewer.Text("context.organization.id") {
				field.Options = append(field.Options, location)
			}
		}
	}
	field.Required, field.Omit = field.Value != "", len(field.Options) == 0
	return field
}

func interviewPath(p *kit.Page, survey kit.Record) string {
	return "/responses/new?" + url.Values{"survey": {survey.ID()}, "code": {p.Param("code")}}.Encode()
}

func pickSurvey(p *kit.Page, open []kit.Record) kit.View {
	view := kit.View{Title: "New " + noun(p), Back: p.Up()}
	if len(open) == 0 {
		view.Blocks = []kit.Block{kit.Empty{Title: "No survey is open", Text: "One must be published first."}}
		return view
	}
	var cards kit.Cards
	for _, survey := range open {
		cards = append(cards, kit.Card{Title: survey.Text("title"), Href: interviewPath(p, survey), Lines: []string{survey.Text("description")}})
	}
	view.Intro, view.Blocks = "Which survey?", []kit.Block{codeWarning(p), cards}
	return view
}

// codeWarning tells of a bad coupon before the questions are asked.
func codeWarning(p *kit.Page) kit.Block {
	if !hasReferrals(p) || p.Param("code") == "" || p.Request.PostForm != nil {
		return nil
	}
	state := p.Get("checkReferralCode", kit.Args{"code": p.Param("code")}, "").Text("")
	warning := map[string]string{"USED": "This coupon has already been used.", "UNKNOWN": "There is no coupon with this code."}[state]
	return kit.If(warning != "", kit.Notice{Text: warning, Tone: kit.Bad})
}

// saveResponse leads on to the coupons when it submits a response.
func saveResponse(p *kit.Page, mutation string, values kit.Args) (kit.Record, error) {
	saved, err := p.Call(mutation, values)
	if err != nil {
		return saved, BesideQuestion(err)
	}
	if values["submit"] != true {
		p.Flash("The answers are saved.")
		return saved, nil
	}
	p.Flash("The " + noun(p) + " is submitted.")
	if hasReferrals(p) {
		p.GoTo(cmp.Or(saved.URL("/responses/{id}/coupons"), "/responses"))
	}
	return saved, nil
}

func editResponse(p *kit.Page) kit.View {
	found := p.Get("response", p.ID(), readsSensitive+`id status answers update: can(action: "update", field: "answers") survey { title `+Questions+` }`)
	p.Require(found.Bool("update"), "You cannot change these answers.")
	p.Require(found.Has("survey"), "The survey is no longer open to you, so its answers cannot be changed.")
	survey, unfinished, path := found.At("survey"), found.Text("status") == "IN_PROGRESS", found.URL("/responses/{id}")
	form := kit.Form{
		Name: "answers", Fields: correctionFields(p, found), Cancel: path, Next: path,
		Do: func(in kit.Input) (kit.Record, error) {
			values := kit.Args{"id": found.ID(), "answers": Answers(survey, in)}
			if unfinished && in.Text(kit.Intent) == "" {
				values["submit"] = true
			}
			return saveResponse(p, "updateResponse", values)
		},
	}
	if unfinished {
		form.Submit, form.Also = "Submit", saveForLater
	}
	return kit.View{Title: survey.Text("title"), Back: kit.Link{Label: kit.Words(noun(p)), Href: path}, Narrow: true, Blocks: []kit.Block{form}}
}

func coupons(p *kit.Page) kit.View {
	found := p.Get("response", p.ID(), "id childCodes location { name }")
	return kit.View{
		Title: "Coupons", Intro: "Give these to the participant to pass on.", Narrow: true, Styles: referrals.Styles,
		Back:    kit.Link{Label: kit.Words(noun(p)), Href: found.URL("/responses/{id}")},
		Actions: []kit.Block{kit.If(p.May("create", "SurveyResponse"), kit.Link{Label: "Next " + noun(p), Href: "/responses/new"})},
		Blocks:  []kit.Block{referrals.Coupons(p, found.Text("location.name"), found.Texts("childCodes")...)},
	}
}
