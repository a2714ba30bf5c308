package surveys_test

import (
	"slices"
	"testing"

	"github.com/fieldgate/fieldgate/internal/apptest"
	"github.com/fieldgate/fieldgate/internal/apptest/web"
)

func signIn(t *testing.T, s *apptest.Server, seat apptest.Seat) *web.Page {
	return web.SignIn(t, s.URL, s.Person(seat.Role, seat).Email)
}

func TestFromBuilderToExport(t *testing.T) {
	t.Parallel()
	s := apptest.Start(t, apptest.Options{})
	organization := s.Organization("Harbor")
	site, other := s.Location(organization, "Library"), s.Location(organization, "Park")
	admin := signIn(t, s, apptest.Seat{Role: "ADMIN", OrganizationID: organization, LocationID: site})
	volunteer := signIn(t, s, apptest.Seat{Role: "VOLUNTEER", OrganizationID: organization, LocationID: site})

	survey := admin.Get("/surveys/new").Enter("Create draft", "title=Needs").URL.Path
	for kind, typed := range map[string]string{
		"CHOICE": "prompt=Sleep&choices=Car%0D%0A%0D%0ATent", "MULTIPLE_CHOICE": "prompt=Needs&choices=Food%0AWork", "SCALE": "prompt=Health",
		"NUMBER": "prompt=Age&min=18&required=true", "DATE": "prompt=Since", "TEXT": "prompt=Wave",
	} {
		admin.Get(survey+"/question?kind="+kind).Enter("Save question", typed).Shows("The question is saved.")
	}
	admin.Get(survey+"/question?kind=TEXT").Enter("Save question", "prompt=Spare").Row("7. Spare").Submit("Up").Shows("6. Spare")
	admin.Get(survey+"/question?key=spare").Enter("Save question", "prompt=Extra&key=spare").Row("6. Extra").
		Submit("Remove").Submit("Remove").Shows("The question is removed.").Submit("Publish").Shows("taking responses")
	seed := admin.Get("/seeds/new").Enter("Create seed", "locationId="+site).Enter("Save note", "note=Sam").Holds(`value="Sam"`).Texts(".code")[0]

	where := "locationId=" + other + "&referralCode="
	unfinished := volunteer.Get("/responses/new?code="+seed).Holds(`value="`+seed+`"`).Shows("Park").
		Enter("Submit", where+seed+"&answers.age=3&answers.wave=kept").Shows("This answer must be at least 18.").Holds("kept</textarea>").
		Enter("Submit", where+seed+"&_intent=later&answers.age=&answers.wave=").Shows("In progress")
	codes := volunteer.Get(unfinished.URL.Path+"/edit").Enter("Submit", "answers.age=40").Shows("is submitted").Texts(".code")
	if len(codes) != 3 {
		t.Fatalf("coupons: %v", codes)
	}
	volunteer.Get("/responses/new?code="+seed).Shows("already been used").
		Enter("Submit", where+codes[1]+"&answers.age=30&answers.health=4&answers.sleep=Tent&answers.needs=Food&answers.needs=Work&answers.since=2020-01-02&answers.wave=%3D1%2B1").Shows("is submitted")

	admin.Get("/chains").Holds("referred by " + seed)
	rows := admin.Get("/chains?export=rds").CSV()
	if len(rows) != 3 || !slices.Equal(rows[1][1:7], slices.Concat([]string{seed}, codes, []string{"seed", "0"})) {
		t.Fatalf("export: %v", rows)
	}
	for column, want := range map[string]string{
		"own.coupon": codes[1], "recruiter.id": rows[1][0], "wave": "1", "location": "Park",
		"age": "30", "health": "4", "sleep": "Tent", "needs": "Food|Work", "since": "2020-01-02", "answer.wave": "'=1+1",
	} {
		if i := slices.Index(rows[0], column); i < 0 || rows[2][i] != want {
			t.Errorf("%s is not %q in %v", column, want, rows)
		}
	}
	volunteer.Get("/chains?export=rds").Lacks(seed)

	if offered := volunteer.Get("/responses/new").Texts("select[name=locationId] option[selected]"); !slices.Equal(offered, []string{"Park"}) {
		t.Errorf("after interviews at the park, the form starts at %v", offered)
	}
	admin.Get(unfinished.URL.Path+"/edit").Enter("Save", "answers.age=041").Get("/audit").Shows("Age: 40 → 41", "Spare, Prompt: Spare → Extra")
	newcomer := signIn(t, s, apptest.Seat{Role: "VOLUNTEER", OrganizationID: organization}).Get("/responses").Shows("Nothing here yet").
		Get("/responses/new").Enter("Submit", "answers.age=30&referralCode="+codes[0]).Shows("This is needed.")
	admin.Get(survey).Submit("Close")
	newcomer.Enter("Submit", where+codes[0]+"&answers.age=77").Shows("were not saved", "77")
}

func TestInterviewWithoutReferrals(t *testing.T) {
	t.Parallel()
	s := apptest.Start(t, apptest.Options{Source: `
version: 1
name: plain
modules: [surveys]
roles:
  OWNER: { label: Owner, rank: ADMIN, rules: [{ allow: manage, subject: all }] }
`})
	owner := signIn(t, s, apptest.Seat{Role: "OWNER", OrganizationID: s.Organization("Harbor")})
	survey := owner.Get("/surveys/new").Enter("Create draft", "title=Needs").URL.Path
	owner.Get(survey+"/question").Enter("Save question", "prompt=Story").Submit("Publish")
	owner.Get("/responses/new?code=AB").Enter("Submit", "answers.story=%3Cb%3E").Shows("is submitted", "<b>")
	owner.Get("/responses").Shows("1 in all")
	owner.Get(survey+"/delete").Enter("Delete survey", "confirmTitle=No").Shows("title exactly").Enter("Delete survey", "confirmTitle=Needs").Shows("No surveys yet")
}
