package seed

import (
	"github.com/fieldgate/fieldgate/ent"
	"github.com/fieldgate/fieldgate/ent/grant"
	"github.com/fieldgate/fieldgate/internal/member"
	"github.com/fieldgate/fieldgate/internal/model"
	"github.com/fieldgate/fieldgate/internal/notify"
	"github.com/fieldgate/fieldgate/internal/referral"
	"github.com/fieldgate/fieldgate/internal/survey"
	"github.com/fieldgate/fieldgate/internal/survey/question"
)

func init() {
	scripts["fieldwork"] = script{
		modules: []string{"surveys", referral.Module},
		accounts: []Account{
			{"Volunteer", "volunteer@example.org", "VOLUNTEER"},
			{"Manager", "manager@example.org", "MANAGER"},
			{"Admin", "admin@example.org", "ADMIN"},
			{"Super admin", "super_admin@example.org", "SUPER_ADMIN"},
		},
		play: func(s *stage) {
			s.daysAgo(30, 9)
			operator := s.appoint(s.person("Sam Whitaker", "super_admin@example.org"), "SUPER_ADMIN", nowhere)
			playHarborOutreach(s, operator)
			playValleyHealth(s, operator)
		},
	}
}

func playHarborOutreach(s *stage, operator *ent.Membership) {
	harbor := s.organization(operator, "Harbor Outreach", "Counts and interviews people without housing along the waterfront.")
	admin := s.approve(operator, s.register(s.person("Amara Okafor", "admin@example.org"), "ADMIN", in(harbor)))
	library, shelter := s.location(admin, harbor, "Central Library"), s.location(admin, harbor, "Eastside Shelter")
	pier := s.location(admin, harbor, "Pier 9 Food Bank")
	count := s.publish(admin, s.draft(admin, "Housing Needs Count", "A ten-minute interview. Read the consent statement first.",
		&question.Question{Key: "age", Prompt: "How old are you?", Kind: question.Number, Required: true, Min: new(18), Max: new(90)},
		&question.Question{Key: "slept", Prompt: "Where did you sleep last night?", Kind: question.Choice, Required: true,
			Choices: []string{"Outside", "In a vehicle", "In a shelter", "With friends or family"}},
		&question.Question{Key: "needs", Prompt: "What would help most?", Kind: question.MultipleChoice,
			Choices: []string{"Housing", "Food", "Health care", "ID documents", "Transport"}},
		&question.Question{Key: "safety", Prompt: "How safe do you feel at night, from 1 to 5?", Kind: question.Scale},
		&question.Question{Key: "remarks", Prompt: "Is there anything else we should know?", Kind: question.Text}))

	s.daysAgo(21, 9)
	manager := s.approve(admin, s.register(s.person("Mateo Alvarez", "manager@example.org"), "MANAGER", at(library)))
	shelterManager := s.approve(admin, s.register(s.person("Grace Lindqvist", ""), "MANAGER", at(shelter)))
	s.daysAgo(14, 10)
	volunteer := s.approve(manager, s.volunteer("Vera Nguyen", "volunteer@example.org", library))
	daniel := s.approve(manager, s.volunteer("Daniel Brooks", "", library))
	priya := s.approve(shelterManager, s.volunteer("Priya Raman", "", shelter))
	tomas := s.approve(admin, s.volunteer("Tomas Novak", "", pier))
	s.reject(manager, s.volunteer("Colin Marsh", "", library))

	s.daysAgo(6, 10)
	fromLibrary := s.chain(count, s.referralSeed(manager, library, "Regular at the morning drop-in"), volunteer, daniel, volunteer)
	s.chain(count, s.referralSeed(admin, pier, "Met in the food bank queue"), tomas, tomas, tomas)
	s.daysAgo(3, 11)
	fromShelter := s.chain(count, s.referralSeed(shelterManager, shelter, "Suggested by the night staff"), priya, priya, shelterManager)
	s.chain(count, fromLibrary[0].ChildCodes[1], daniel, volunteer)
	s.volunteer("Hannah Weiss", "", library)
	must(notify.MarkRead(s.as(admin), nil))

	s.daysAgo(1, 14)
	s.chain(count, "", daniel)
	s.draft(admin, "Winter Shelter Follow-up", "For people who used a cold-weather bed.",
		&question.Question{Key: "nights", Prompt: "How many nights did you stay?", Kind: question.Number, Min: new(0), Max: new(120)},
		&question.Question{Key: "welcome", Prompt: "How welcome did you feel, from 1 to 5?", Kind: question.Scale})
	must(member.AddGrant(s.as(admin), model.GrantInput{
		MembershipID: shelterManager.ID, Effect: grant.EffectALLOW, Action: "read", Subject: ent.TypeSurveyResponse,
		Conditions: []string{"HAS_SAME_LOCATION"}, ExpiresAt: given(s.moment.AddDate(0, 0, 30)),
	}))
	must(member.Invite(s.as(admin), model.InviteInput{Email: "noor.haddad@example.org", Role: given("MANAGER"), LocationID: given(pier.ID)}))

	s.today()
	s.chain(count, fromLibrary[2].ChildCodes[0], volunteer, daniel)
	s.chain(count, s.referralSeed(manager, library, "Sells the street paper outside"), volunteer, volunteer)
	s.chain(count, fromShelter[2].ChildCodes[0], priya)
	s.referralSeed(manager, library, "For the afternoon shift")
	s.volunteer("Jonas Meyer", "", library)
	s.volunteer("Aisha Karim", "", library)
	s.volunteer("Leo Fontaine", "", shelter)
}

func playValleyHealth(s *stage, operator *ent.Membership) {
	s.daysAgo(18, 9)
	valley := s.organization(operator, "Valley Health Project", "Studies how people in rural towns reach health care.")
	admin := s.approve(operator, s.register(s.person("Ruth Castellanos", ""), "ADMIN", in(valley)))
	clinic, market := s.location(admin, valley, "Riverside Clinic"), s.location(admin, valley, "Orchard Road Market")
	access := s.publish(admin, s.draft(admin, "Access to Care", "Ask about the last twelve months.",
		&question.Question{Key: "lastVisit", Prompt: "When did you last see a doctor or nurse?", Kind: question.Date},
		&question.Question{Key: "barrier", Prompt: "What makes it hardest to get care?", Kind: question.Choice, Required: true,
			Choices: []string{"Cost", "Distance", "Opening hours", "Language"}},
		&question.Question{Key: "health", Prompt: "How is your health, from 1 to 5?", Kind: question.Scale}))
	manager := s.approve(admin, s.register(s.person("Ken Watanabe", ""), "MANAGER", at(clinic)))
	elena := s.approve(manager, s.volunteer("Elena Petrova", "", clinic))
	marcus := s.approve(admin, s.volunteer("Marcus Bell", "", market))
	s.reject(admin, s.volunteer("Owen Pryce", "", market))

	s.daysAgo(4, 10)
	fromClinic := s.chain(access, s.referralSeed(manager, clinic, "Runs the walking group"), elena, elena, manager)
	s.chain(access, s.referralSeed(admin, market, "Stallholder"), marcus, marcus)
	s.today()
	s.chain(access, fromClinic[2].ChildCodes[0], elena)
	s.volunteer("Fatima Zahra", "", clinic)
}

func (s *stage) volunteer(name, email string, site *ent.Location) *ent.Membership {
	return s.register(s.person(name, email), "VOLUNTEER", at(site))
}

func (s *stage) referralSeed(by *ent.Membership, site *ent.Location, note string) (code string) {
	defer s.later()
	return must(referral.CreateSeed(s.as(by), model.CreateReferralSeedInput{LocationID: given(site.ID), Note: given(note)})).Code
}

// chain has each interviewer in turn meet someone whom the last participant referred.
func (s *stage) chain(asked *ent.Survey, code string, interviewers ...*ent.Membership) (links []*ent.SurveyResponse) {
	for _, interviewer := range interviewers {
		answers := s.answers(asked, "", "", "Lost ID when the camp was cleared.", "Has a dog, so most shelters are no option.", "On a housing list since spring.")
		link := must(survey.CreateResponse(s.as(interviewer), model.CreateResponseInput{
			SurveyID: asked.ID, Answers: answers, ReferralCode: given(code), Submit: true,
		}))
		links, code = append(links, link), link.ChildCodes[0]
		s.later()
	}
	return links
}
