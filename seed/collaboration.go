package seed

import (
	"context"

	"github.com/99designs/gqlgen/graphql"

	"github.com/fieldgate/fieldgate/auth"
	"github.com/fieldgate/fieldgate/ent"
	part "github.com/fieldgate/fieldgate/ent/collaborator"
	entsurvey "github.com/fieldgate/fieldgate/ent/survey"
	"github.com/fieldgate/fieldgate/internal/collaborator"
	"github.com/fieldgate/fieldgate/internal/member"
	"github.com/fieldgate/fieldgate/internal/model"
	"github.com/fieldgate/fieldgate/internal/survey"
	"github.com/fieldgate/fieldgate/internal/survey/question"
	"github.com/fieldgate/fieldgate/internal/vault"
)

func init() {
	scripts["collaboration"] = script{
		modules: []string{"surveys"},
		accounts: []Account{
			{"Individual", "individual@example.org", "INDIVIDUAL"},
			{"Viewer", "viewer@example.org", "VIEWER"},
			{"Creator", "creator@example.org", "CREATOR"},
			{"Admin", "admin@example.org", "ADMIN"},
			{"Superuser", "superuser@example.org", "SUPERUSER"},
		},
		play: playCollaboration,
	}
}

func playCollaboration(s *stage) {
	s.daysAgo(60, 9)
	operator := s.appoint(s.person("Sam Okafor", "superuser@example.org"), "SUPERUSER", nowhere)
	clinic := s.organization(operator, "Riverside Clinic", "A community clinic that asks its patients how it is doing.")
	library := s.organization(operator, "Northgate Library", "Three branches and a van.")
	admin := s.appoint(s.person("Amara Diallo", "admin@example.org"), "ADMIN", in(clinic))
	creator := s.appoint(s.person("Carlos Mendes", "creator@example.org"), "CREATOR", in(clinic))
	viewer := s.appoint(s.person("Vera Novak", "viewer@example.org"), "VIEWER", in(clinic))
	nurse := s.appoint(s.person("Noor Rahman", ""), "VIEWER", in(clinic))
	librarian := s.appoint(s.person("Lena Fischer", ""), "ADMIN", in(library))
	tutor := s.appoint(s.person("Tomas Berg", ""), "CREATOR", in(library))

	s.daysAgo(45, 10)
	visits := s.publish(creator, s.draft(creator, "After your visit", "Two minutes on how today went.", s.feedback("visit")...))
	s.share(creator, visits, viewer, part.RoleVIEWER)
	s.share(creator, visits, nurse, part.RoleCREATOR)
	staff := s.publish(admin, s.draft(admin, "Staff wellbeing", "Seen by the clinic's admins alone.", s.feedback("week at work")...))
	s.share(admin, s.draft(admin, "Evening opening hours", "Not ready yet.", s.feedback("evening visit")[:2]...), creator, part.RoleCREATOR)
	classes := s.publish(tutor, s.draft(tutor, "Computer classes", "For everyone who came this term.", s.feedback("class")...))
	// An admin of the clinic is only a viewer at the library.
	s.share(tutor, classes, admin, part.RoleVIEWER)
	waiting := s.publish(admin, s.draft(admin, "Waiting room", "Asked at the front desk.", s.feedback("wait")...))
	s.share(admin, waiting, viewer, part.RoleCREATOR)
	s.share(viewer, waiting, nurse, part.RoleVIEWER)

	writer := auth.Identity{UserID: s.person("Ines Duarte", "individual@example.org").ID}
	club := s.personalSurvey(writer, "Book club evening", "evening")
	s.personalSurvey(auth.Identity{UserID: viewer.UserID}, "Choir weekend", "weekend")
	s.personalSurvey(auth.Identity{UserID: operator.UserID}, "Sunday run", "run")

	for days := 36; days > 0; days -= 4 {
		s.daysAgo(days, 14)
		s.fillIn(s.as(pick(s, creator, nurse)), visits)
		if days%12 == 0 {
			s.fillIn(s.as(admin), staff)
			s.fillIn(s.as(tutor), classes)
			s.fillIn(s.asIdentity(writer), club)
		}
	}
	s.today()
	must(member.Invite(s.as(admin), model.InviteInput{Email: "new.nurse@example.org", OrganizationID: given(clinic.ID)}))
	must(member.Invite(s.as(librarian), model.InviteInput{Email: "new.tutor@example.org", Role: given("CREATOR")}))
}

// personalSurvey publishes a survey outside any organization, with its first response.
func (s *stage) personalSurvey(owner auth.Identity, title, about string) *ent.Survey {
	draft := must(survey.Create(s.asIdentity(owner), model.CreateSurveyInput{
		Title: title, OrganizationID: graphql.OmittableOf[*string](nil), Questions: graphql.OmittableOf(s.feedback(about)),
	}))
	published := must(survey.Update(s.asIdentity(owner), draft.ID, model.UpdateSurveyInput{Status: given(entsurvey.StatusPUBLISHED)}))
	s.fillIn(s.asIdentity(owner), published)
	return published
}

// feedback ends with a sensitive question, where there is a master key to protect it.
func (s *stage) feedback(about string) []*question.Question {
	questions := []*question.Question{
		{Key: "overall", Prompt: "How was your " + about + "?", Kind: question.Scale, Required: true},
		{Key: "remarks", Prompt: "What should we do differently?", Kind: question.Text},
	}
	if !vault.Available(s.ctx) {
		return questions
	}
	return append(questions, &question.Question{
		Key: "age", Prompt: "How old are you?", Kind: question.Choice, Choices: []string{"Under 25", "25 to 44", "45 to 64", "65 or over"}, Sensitive: true,
	})
}

func (s *stage) share(by *ent.Membership, shared *ent.Survey, with *ent.Membership, role part.Role) {
	defer s.later()
	person := must(s.db.User.Get(s.backstage(), with.UserID))
	must(collaborator.Add(s.as(by), model.AddCollaboratorInput{SurveyID: shared.ID, Email: given(person.Email), Role: role}))
}

func (s *stage) fillIn(as context.Context, answered *ent.Survey) {
	defer s.later()
	answers := s.answers(answered, "Start on time.", "Nothing, thank you.", "The room was hard to find.", "More time for questions.")
	must(survey.CreateResponse(as, model.CreateResponseInput{SurveyID: answered.ID, Answers: answers, Submit: true}))
}
