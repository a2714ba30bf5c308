package seed

import (
	"github.com/99designs/gqlgen/graphql"

	"github.com/fieldgate/fieldgate/ent"
	"github.com/fieldgate/fieldgate/internal/calendar"
	"github.com/fieldgate/fieldgate/internal/member"
	"github.com/fieldgate/fieldgate/internal/model"
	"github.com/fieldgate/fieldgate/internal/notify"
	"github.com/fieldgate/fieldgate/internal/survey"
	"github.com/fieldgate/fieldgate/internal/survey/question"
)

func init() {
	scripts["impact"] = script{
		modules: []string{"surveys"},
		accounts: []Account{
			{"Chip (owner)", "chip@test.com", "OWNER"},
			{"Dana (admin)", "admin2@test.com", "ADMIN"},
			{"Maria (respondent)", "maria.santos@example.com", "RESPONDENT"},
			{"James (respondent)", "james.wilson@example.com", "RESPONDENT"},
			{"Priya (respondent)", "priya.kumar@example.com", "RESPONDENT"},
		},
		play: playImpact,
	}
}

func playImpact(s *stage) {
	s.daysAgo(90, 9)
	catalyze := must(s.db.Organization.Create().SetName("CatalyzeUp Nonprofit").
		SetDescription("Coaching and practical help for families finding their feet.").Save(s.backstage()))
	chip := s.appoint(s.person("Chip Morgan", "chip@test.com"), "OWNER", in(catalyze))
	youth := s.organization(chip, "Youth Futures Initiative", "Prepares young adults for their first job.")
	dana := s.appoint(s.person("Dana Reyes", "admin2@test.com"), "ADMIN", in(catalyze))
	maria := s.appoint(s.person("Maria Santos", "maria.santos@example.com"), "RESPONDENT", in(catalyze))
	james := s.appoint(s.person("James Wilson", "james.wilson@example.com"), "RESPONDENT", in(catalyze))
	priyaKumar := s.person("Priya Kumar", "priya.kumar@example.com")
	priya := s.appoint(priyaKumar, "RESPONDENT", in(catalyze))
	s.appoint(priyaKumar, "RESPONDENT", in(youth))

	s.daysAgo(85, 10)
	readiness := s.publish(chip, s.scaleSurvey(chip, youth, "Youth Skills Check-in", 30,
		"goals", "I know what work I want to do.", "search", "I know where to look for it.", "interview", "I feel ready for an interview.",
		"money", "I can plan a month's money.", "support", "I have someone to ask for advice."))
	s.scaleSurvey(dana, catalyze, "Volunteer Satisfaction", 90, "valued", "My time here is well used.", "prepared", "I was prepared for my tasks.")
	feedback := s.publish(dana, s.scaleSurvey(dana, catalyze, "Program Feedback Survey", 0,
		"useful", "The sessions are useful to me.", "heard", "The staff listen to me.", "recommend", "I would recommend the program."))
	maslow := s.publish(chip, s.scaleSurvey(chip, catalyze, "Maslow Needs Assessment", 30,
		"physical", "I have enough food, sleep and shelter.", "safety", "I feel safe, and my income is steady.", "belonging", "I have people who care about me.",
		"esteem", "I feel respected.", "growth", "I am working toward something that matters to me."))

	s.daysAgo(80, 9)
	s.assignSurvey(chip, maslow, 14, maria, james)
	s.daysAgo(75, 18)
	s.attempt(james, maslow, 4, 3, 4, 3, 4)
	s.daysAgo(70, 12)
	s.attempt(maria, maslow, 2, 1, 3, 2, 2)
	s.daysAgo(45, 9)
	s.assignSurvey(dana, feedback, 21, maria, james, priya)
	s.assignSurvey(chip, readiness, 30, priya)
	s.daysAgo(40, 17)
	s.attempt(maria, feedback, 3, 3, 3)
	s.daysAgo(35, 19)
	s.attempt(james, maslow, 5, 4, 5, 4, 4)
	s.attempt(priya, feedback, 4, 5, 3)
	s.daysAgo(20, 16)
	s.attempt(priya, readiness, 5, 4, 4, 5, 5)
	check(survey.RespondPublicly(s.backstage(), *maslow.PublicID, "anon.taker@example.com", ratings(maslow, 5, 5, 4, 4, 5)))
	s.daysAgo(10, 11)
	s.attempt(maria, maslow, 4, 4, 5, 3, 4)
	s.daysAgo(5, 15)
	s.attempt(maria, feedback, 4, 4, 4)
	must(notify.MarkRead(s.as(maria), nil))
	s.assignSurvey(chip, maslow, 14, priya)

	s.daysAgo(2, 20)
	must(survey.CreateResponse(s.as(priya), model.CreateResponseInput{SurveyID: maslow.ID, Answers: ratings(maslow, 4, 3)}))
	must(member.Invite(s.as(dana), model.InviteInput{Email: "lena.fischer@example.com"}))
	must(member.Invite(s.as(chip), model.InviteInput{Email: "omar.haddad@example.com", OrganizationID: given(youth.ID)}))
}

// scaleSurvey drafts a survey of statements to rate, given as pairs of key and prompt, and a box for remarks.
func (s *stage) scaleSurvey(by *ent.Membership, o *ent.Organization, title string, cooldown int, pairs ...string) *ent.Survey {
	defer s.later()
	var questions []*question.Question
	for i := 0; i < len(pairs); i += 2 {
		questions = append(questions, &question.Question{Key: pairs[i], Prompt: pairs[i+1], Kind: question.Scale, Required: true})
	}
	questions = append(questions, &question.Question{Key: "remarks", Prompt: "Is there anything you would like to add?", Kind: question.Text})
	return must(survey.Create(s.as(by), model.CreateSurveyInput{
		Title: title, Description: given("Rate each statement from 1 (not at all) to 5 (completely)."), OrganizationID: given(o.ID),
		MinDaysBetweenAttempts: cooldown, Questions: graphql.OmittableOf(questions),
	}))
}

func (s *stage) assignSurvey(by *ent.Membership, asked *ent.Survey, withinDays int, to ...*ent.Membership) {
	defer s.later()
	var userIDs []string
	for _, m := range to {
		userIDs = append(userIDs, m.UserID)
	}
	must(survey.Assign(s.as(by), asked.ID, userIDs, given(calendar.Of(s.moment.AddDate(0, 0, withinDays), s.policy.Settings.TimeZone))))
}

func (s *stage) attempt(by *ent.Membership, at *ent.Survey, values ...int) {
	defer s.later()
	must(survey.CreateResponse(s.as(by), model.CreateResponseInput{SurveyID: at.ID, Answers: ratings(at, values...), Submit: true}))
}

// ratings answers a survey's first questions, in order.
func ratings(of *ent.Survey, values ...int) question.Answers {
	answers := question.Answers{}
	for i, value := range values {
		answers[of.Questions[i].Key] = value
	}
	return answers
}
