package surveys_test

import (
	"encoding/csv"
	"html"
	"io"
	"net/http"
	"net/http/cookiejar"
	"net/url"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/fieldgate/fieldgate/internal/apptest"
)

// visitor follows links and sends forms as a browser without script does.
type visitor struct {
	*testing.T
	client *http.Client
	at     *url.URL
	page   string
}

func (v *visitor) arrive(response *http.Response, err error) *visitor {
	v.Helper()
	apptest.Must(v, err)
	defer func() { _ = response.Body.Close() }()
	body, err := io.ReadAll(response.Body)
	apptest.Must(v, err)
	v.at, v.page = response.Request.URL, string(body)
	return v
}

func (v *visitor) open(path string) *visitor {
	v.Helper()
	address, err := v.at.Parse(path)
	apptest.Must(v, err)
	return v.arrive(v.client.Get(address.String())) //nolint:bodyclose // arrive closes it.
}

var hiddenField = regexp.MustCompile(`type="hidden" name="([^"]*)" value="([^"]*)"`)

// send posts the first form that has some text, with values given as a query string.
func (v *visitor) send(text, typed string) *visitor {
	v.Helper()
	values, err := url.ParseQuery(typed)
	apptest.Must(v, err)
	for _, form := range strings.Split(v.page, "<form")[1:] {
		if form, _, _ = strings.Cut(form, "</form>"); strings.Contains(form, text) {
			for _, field := range hiddenField.FindAllStringSubmatch(form, -1) {
				values.Add(field[1], html.UnescapeString(field[2]))
			}
			return v.arrive(v.client.PostForm(v.at.String(), values)) //nolint:bodyclose // arrive closes it.
		}
	}
	v.Fatalf("no form with %q in %s", text, v.page)
	return v
}

func (v *visitor) sees(texts ...string) *visitor {
	v.Helper()
	for _, text := range texts {
		if !strings.Contains(v.page, text) {
			v.Fatalf("no %q at %s in %s", text, v.at, v.page)
		}
	}
	return v
}

func (v *visitor) codes() (codes []string) {
	for _, match := range regexp.MustCompile(`class="code">(\w+)`).FindAllStringSubmatch(v.page, -1) {
		codes = append(codes, match[1])
	}
	return codes
}

func signIn(t *testing.T, s *apptest.Server, seat apptest.Seat) *visitor {
	person := s.Person(seat.Role, seat)
	jar, _ := cookiejar.New(nil)
	v := &visitor{T: t, client: &http.Client{Jar: jar}}
	return v.arrive(v.client.Get(s.URL+"/sign-in")).send(`name="password"`, url.Values{"email": {person.Email}, "password": {"testing123"}}.Encode()) //nolint:bodyclose // arrive closes it.
}

func TestFromBuilderToExport(t *testing.T) {
	t.Parallel()
	s := apptest.Start(t, apptest.Options{})
	organization := s.Organization("Harbor")
	site, other := s.Location(organization, "Library"), s.Location(organization, "Park")
	admin := signIn(t, s, apptest.Seat{Role: "ADMIN", OrganizationID: organization, LocationID: site})
	volunteer := signIn(t, s, apptest.Seat{Role: "VOLUNTEER", OrganizationID: organization, LocationID: site})

	survey := admin.open("/surveys/new").send("Create draft", "title=Needs").at.Path
	for kind, typed := range map[string]string{
		"CHOICE": "prompt=Sleep&choices=Car%0D%0A%0D%0ATent", "MULTIPLE_CHOICE": "prompt=Needs&choices=Food%0AWork", "SCALE": "prompt=Health",
		"NUMBER": "prompt=Age&min=18&required=true", "DATE": "prompt=Since", "TEXT": "prompt=Wave",
	} {
		admin.open(survey+"/question?kind="+kind).send("Save question", typed).sees("The question is saved.")
	}
	admin.open(survey+"/question?kind=TEXT").send("Save question", "prompt=Spare").sees("7. Spare").send("Up/spare", "").sees("6. Spare")
	admin.open(survey+"/question?key=spare").send("Save question", "prompt=Extra&key=spare").sees("6. Extra")
	admin.send("remove/spare", "").send("_confirmed", "").sees("The question is removed.").send("Publish", "").sees("taking responses")
	seed := admin.open("/seeds/new").send("Create seed", "locationId="+site).send("Save note", "note=Sam").sees(`value="Sam"`).codes()[0]

	where := "locationId=" + other + "&referralCode="
	volunteer.open("/responses/new?code="+seed).sees(`value="`+seed+`"`, "Park")
	volunteer.send("Submit", where+seed+"&answers.age=3&answers.wave=kept").sees("This answer must be at least 18.", "kept</textarea>")
	volunteer.send("Submit", where+seed+"&_intent=later").sees("In progress")
	volunteer.open(volunteer.at.Path+"/edit").send("Submit", "answers.age=40").sees("is submitted")
	codes := volunteer.codes()
	if len(codes) != 3 {
		t.Fatalf("coupons: %v", codes)
	}
	volunteer.open("/responses/new?code=" + seed).sees("already been used")
	volunteer.send("Submit", where+codes[1]+"&answers.age=30&answers.health=4&answers.sleep=Tent&answers.needs=Food&answers.needs=Work&answers.since=2020-01-02&answers.wave=%3D1%2B1").sees("is submitted")

	admin.open("/chains").sees("referred by " + seed)
	rows, err := csv.NewReader(strings.NewReader(strings.TrimPrefix(admin.open("/chains?export=rds").page, "\uFEFF"))).ReadAll()
	apptest.Must(t, err)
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
	if strings.Contains(volunteer.open("/chains?export=rds").page, seed) {
		t.Error("a volunteer got the export")
	}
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
	survey := owner.open("/surveys/new").send("Create draft", "title=Needs").at.Path
	owner.open(survey+"/question").send("Save question", "prompt=Story").send("Publish", "")
	owner.open("/responses/new?code=AB").send("Submit", "answers.story=%3Cb%3E").sees("is submitted", "&lt;b&gt;")
	owner.open("/responses").sees("1 in all")
	owner.open(survey+"/delete").send("Delete survey", "confirmTitle=No").sees("title exactly").send("Delete survey", "confirmTitle=Needs").sees("No surveys yet")
}
