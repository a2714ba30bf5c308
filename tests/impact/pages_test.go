package impact_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/fieldgate/fieldgate/internal/apptest"
	"github.com/fieldgate/fieldgate/internal/apptest/scenario"
	"github.com/fieldgate/fieldgate/internal/apptest/web"
	"github.com/fieldgate/fieldgate/internal/fault"
)

func TestTheDemoAsEachOfItsPeople(t *testing.T) {
	t.Parallel()
	s := apptest.Start(t, apptest.Options{Preset: "impact", Demo: true})

	chip := web.SignIn(t, s.URL, "chip@test.com").At("/dashboard").Shows("Welcome back, Chip", "Create survey", "Impact report", "Templates",
		"Active surveys 3", "Responses 9", "Members 6", "Average impact 3.8", "CatalyzeUp Nonprofit 6 Owner", "Youth Futures Initiative 2 Owner")
	chip.Row("Volunteer Satisfaction").Shows("Draft", "Edit")
	chip.Row("Maslow").Follow("View responses").Shows("anon.taker@example.com", "Maria Santos")
	chip.Follow("Impact report").Follow("Maslow").Shows("Respondents 3", "+1.4", "First against latest")

	maria := web.SignIn(t, s.URL, "maria.santos@example.com").At("/dashboard").
		Lacks("Create survey", "Impact report", "Templates", "Members", "Organizations", "Volunteer Satisfaction", "Youth")
	maslow := maria.Row("Maslow").Shows("CatalyzeUp Nonprofit", "Score: 4.0 (+2.0 since first attempt)", "Next due: 7 Apr 2026")
	if maria.Row("Program Feedback").Shows("Score: 4.0 (+1.0 since first attempt)"); maslow.Offers("Retake") {
		t.Error("a retake is offered during the cooldown")
	}
	results := maslow.Follow("View results").Shows("Your score over time", "Attempts 2").Lacks("James")
	maria.Get(results.URL.Path + "/take").Shows("You can take this survey again from 7 Apr 2026")
	maria.Follow("CatalyzeUp Nonprofit").Shows("Coaching and practical help", "Maslow", "+2.0").Lacks("Chip", "Invit", "Volunteer Satisfaction")
	survey := strings.TrimPrefix(results.URL.Path, "/my")
	for _, guarded := range []string{
		"/surveys/new", "/surveys/templates", "/organizations/new", "/people", "/responses", "/impact", survey, survey + "/compliance", survey + "/impact",
	} {
		maria.Get(guarded).At("/dashboard")
	}

	web.SignIn(t, s.URL, "priya.kumar@example.com").Shows("CatalyzeUp Nonprofit", "Youth Futures Initiative").Row("Maslow").Shows("In progress", "Not yet taken").
		Follow("Resume").Submit("Submit", web.Fields{"I have people": "5", "I feel respected": "4", "I am working": "4"}).Shows("Latest score 4.0", "Attempts 1")
	chip.Get("/dashboard").Shows("Responses 10")

	s.Anonymous().Do(`mutation { signIn(email: "anon.taker@example.com", password: "testing123") { accessToken } }`).Fails(t, fault.Unauthenticated)
}

func TestFromTemplateToReminder(t *testing.T) {
	w := start(t)
	rosa, ravi := w.People["rosa"], w.People["ravi"]
	w.Take(t, "adam", scenario.Step{Do: `mutation { createSurvey(input: {title: "Pattern", isTemplate: true, minDaysBetweenAttempts: 7, questions: [
		{key: "mood", prompt: "Mood", kind: SCALE, required: true}, {key: "why", prompt: "Why", kind: TEXT, sensitive: true}]}) { id } }`})
	builder := web.SignIn(t, w.URL, w.People["adam"].Email).Follow("Templates").Follow("Use template").
		Submit("Create draft", web.Fields{"Title": "Spring"}).Submit("Publish").Shows(w.URL + "/survey/")
	w.Take(t, "adam", scenario.Step{Do: `{ surveys(filter: {search: "Spring"}) { nodes { minDaysBetweenAttempts } } }`,
		Want: map[string]scenario.List{"surveys.nodes.0.minDaysBetweenAttempts": {"7"}}})
	list := builder.Follow("Assign").Submit("Assign", web.Fields{"Who should take it": "rosa\nravi", "Due on": "2026-03-17"}).Shows("Assigned 2", "Overdue 2")

	saved := web.SignIn(t, w.URL, ravi.Email).Row("Spring").Shows("Overdue").Follow("Take survey").Submit("Save for later", web.Fields{"Why": "a private matter"})
	saved.Row("Spring").Follow("Resume").Shows("a private matter").Submit("Submit", web.Fields{"Mood": "2"}).Shows("Latest score 2.0", "a private matter")

	list.Submit("Send reminders").Submit("Send reminders").Shows("Reminded 1 person.", "Completed 1")
	if mail := w.Mail(rosa.Email); len(mail) != 1 || !strings.Contains(mail[0].Body, "“Spring” by 17 March 2026") || len(w.Mail(ravi.Email)) != 0 {
		t.Errorf("only Rosa should be reminded, once; she has %v", mail)
	}
	if got := rosa.Do("{ notifications { nodes { text } } }").OK(t).Strings("notifications.nodes.#.text"); !slices.Contains(got, "Reminder: please take “Spring” by 17 March 2026.") {
		t.Errorf("Rosa's notifications are %q", got)
	}
}

func TestAnsweringByLinkAndConfirming(t *testing.T) {
	w := start(t)
	w.Take(t, "olive", scenario.Step{Do: `mutation { updateSurvey(id: <unasked>, input: {questions: [
		{key: "a", prompt: "Fed?", kind: SCALE}, {key: "note", prompt: "More?", kind: TEXT, sensitive: true}]}) { id } }`})
	visitor, rosa := web.New(t, w.URL), w.People["rosa"].Email
	var thanks []string
	for _, email := range []string{stranger, rosa} {
		thanks = append(thanks, visitor.Get("/survey/"+w.Values["unasked.link"]).
			Submit("Submit", web.Fields{"Your email": email, "Fed?": "3", "More?": "a private matter"}).Shows("Thank you").Text())
	}
	if thanks[0] != thanks[1] {
		t.Errorf("the pages differ by address: %q", thanks)
	}
	page := visitor.Get("/confirm-answers?token=" + w.MailedToken(rosa))
	w.expect(rosa, 0, "RESPONDENT")
	page.Submit("Confirm").Shows("Your answers are confirmed.").SignIn(rosa).Row("About unasked").Follow("View results").Shows("3.0", "a private matter")
	if strings.Contains(w.Snapshot(), "a private matter") {
		t.Error("a sensitive answer is stored in the clear")
	}
	web.New(t, w.URL).Get("/survey/" + w.Values["draft.link"]).Shows("not open").Lacks("About draft")
}

func TestHandingOverInTheConsole(t *testing.T) {
	w := start(t)
	path := "/organizations/" + w.Values["home"]
	adam := web.SignIn(t, w.URL, w.People["adam"].Email)
	if adam.Get(path + "/hand-over").At("/dashboard").Get(path).Offers("Hand over") {
		t.Error("an admin is offered the hand-over")
	}
	web.SignIn(t, w.URL, w.People["olive"].Email).Get(path).Follow("Hand over").Submit("Hand over", web.Fields{"New Owner": "adam"}).
		Shows("becomes Owner at once").Submit("Hand over").At("/dashboard").Shows("Home 5 Admin")
	adam.Get("/dashboard").Shows("Home 5 Owner")
}

func TestFormsOfferOnlyOrganizationsWhereTheyWork(t *testing.T) {
	w := start(t)
	dual := web.SignIn(t, w.URL, w.People["dual"].Email)
	for _, form := range []string{"/surveys/new", "/invitations/new"} {
		if offered := dual.Get(form).Texts(`select[name=organizationId] option:not([value=""])`); !slices.Equal(offered, []string{"Abroad"}) {
			t.Errorf("%s offers %q", form, offered)
		}
	}
	dual.Get("/surveys/new/").At("/surveys/new")
}
