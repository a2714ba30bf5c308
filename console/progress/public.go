package progress

import (
	"net/url"
	"strings"

	"github.com/fieldgate/fieldgate/console/kit"
	"github.com/fieldgate/fieldgate/console/surveys"
)

func notOpen() kit.View {
	return kit.View{Title: "This survey is not open", Narrow: true, Blocks: []kit.Block{
		kit.Prose("It may have closed, or the link may be mistyped. Ask whoever sent it to you."),
	}}
}

func publicSurvey(p *kit.Page) kit.View {
	if p.Policy().Settings.PublicRole == nil {
		return notOpen()
	}
	link := p.Request.PathValue("link")
	survey := p.Get("publicSurvey", kit.Args{"publicId": link}, "title description organizationName "+surveys.Questions)
	switch {
	case !survey.Has("title"):
		return notOpen()
	case p.Param("sent") != "":
		// These words are the same whatever became of the answers.
		return kit.View{Title: "Thank you", Intro: survey.Text("title"), Narrow: true, Blocks: []kit.Block{
			kit.Prose("We have sent a message to your address. If you already have an account, your answers count once you confirm them there."),
		}}
	}
	own := p.Viewer.Text("user.email")
	email := kit.Field{
		Name: "email", Label: "Your email", Kind: kit.Email, Required: true, Value: own, Autocomplete: "email",
		Hint: survey.Text("organizationName") + " sees it with your answers. Use the same one each time, to follow your progress.",
	}
	return kit.View{Title: survey.Text("title"), Intro: survey.Text("description"), Narrow: true, Blocks: []kit.Block{kit.Form{
		Name: "answers", Submit: "Submit", Fields: append([]kit.Field{email}, surveys.AnswerFields(survey, kit.Record{})...),
		Do: func(in kit.Input) (kit.Record, error) {
			result, err := p.Call("respondPublicly", kit.Args{"publicId": link, "email": in["email"], "answers": surveys.Answers(survey, in)})
			p.GoTo("/survey/" + url.PathEscape(link) + "?sent=yes")
			if err == nil && strings.EqualFold(in.Text("email"), own) {
				p.Flash("Thank you. Your answers are submitted.")
				p.GoTo("/")
			}
			return result, surveys.BesideQuestion(err)
		},
	}}}
}

// confirmAnswers changes nothing until its form is sent, since mail scanners open links too.
func confirmAnswers(p *kit.Page) kit.View {
	if p.Policy().Settings.PublicRole == nil {
		return notOpen()
	}
	return kit.View{
		Title: "Confirm your answers", Narrow: true,
		Intro: "They will count as yours, and the organization that asks will see your name and address. If you did not give them, close this page.",
		Blocks: []kit.Block{kit.Form{
			Mutation: "confirmResponse", Args: kit.Args{"token": p.Param("token")}, Submit: "Confirm", Next: "/", Done: "Your answers are confirmed.",
			Fields: []kit.Field{{
				Name: "password", Label: "Your password", Kind: kit.Password, Omit: p.SignedIn(),
				Hint: "Only if you have never confirmed your address. Without it you will be mailed a link to choose a new one.",
			}},
		}},
	}
}
