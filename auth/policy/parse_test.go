package policy_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/fieldgate/fieldgate/auth/policy"
	"github.com/fieldgate/fieldgate/graph/sdl"
)

const valid = `version: 1
name: test
modules: [surveys, referrals]
settings:
  context: single
  signUp: HELPER
  timeZone: America/Los_Angeles
fields:
  contact: [email, phone]
conditions:
  MINE: { says: you created it, match: { createdById: $user } }
  HERE: { says: it is at your site, match: { locationId: $location } }
  TODAY: { says: it is from today, match: { createdAt: $today } }
  OPEN: { match: { status: PUBLISHED } }
  JUNIOR: { match: { role: HELPER } }
roles:
  HELPER:
    rules:
      - { allow: read, subject: Survey, when: OPEN }
      - { allow: [read, update], subject: SurveyResponse, when: [MINE, HERE, TODAY] }
  LEAD:
    rank: MANAGER
    inherits: HELPER
    assigns: [HELPER]
    rules:
      - { allow: read, subject: User, fields: contact }
      - { allow: update, subject: Membership, fields: approvalStatus, when: JUNIOR }
      - { allow: delete, subject: SurveyResponse }
      - { deny: delete, subject: SurveyResponse, when: HERE, because: another site must do that }
  CHIEF: { rank: ADMIN, inherits: LEAD, aliases: BOSS }
`

func parse(t *testing.T, source string) (*policy.Policy, error) {
	t.Helper()
	catalog, err := sdl.Catalog()
	if err != nil {
		t.Fatal(err)
	}
	return policy.Parse("own.yaml", []byte(source), catalog)
}

func mustParse(t *testing.T, source string) *policy.Policy {
	t.Helper()
	p, err := parse(t, source)
	if err != nil {
		t.Fatal(err)
	}
	return p
}

// mistake replaces the first right in the valid policy by wrong.
type mistake struct {
	name, right, wrong string
	line               int
	want               string
}

func (m mistake) check(t *testing.T) {
	if !strings.Contains(valid, m.right) {
		t.Fatalf("the policy has no %q", m.right)
	}
	_, err := parse(t, strings.Replace(valid, m.right, m.wrong, 1))
	for line := range strings.Lines(fmt.Sprint(err)) {
		if strings.HasPrefix(line, fmt.Sprintf("own.yaml:%d: ", m.line)) && strings.Contains(line, m.want) {
			return
		}
	}
	t.Errorf("want %q on line %d, got: %v", m.want, m.line, err)
}

func TestAMisspellingGivesFileLineAndNearestName(t *testing.T) {
	for _, m := range []mistake{
		{"top-level key", "settings:", "setings:", 4, "settings"},
		{"setting", "timeZone", "timezone", 7, "timeZone"},
		{"key of a role", "inherits: HELPER", "inherit: HELPER", 23, "inherits"},
		{"key of a rule", "when: OPEN", "wen: OPEN", 19, "when"},
		{"key of a condition", "says: you", "say: you", 11, "says"},
		{"module", "referrals]", "referals]", 3, "referrals"},
		{"value of a setting", "single", "singel", 5, "single"},
		{"rank", "rank: MANAGER", "rank: MANGER", 22, "MANAGER"},
		{"field in a group", "phone]", "phoen]", 9, "phone"},
		{"field in a rule", "fields: approvalStatus", "fields: aprovalStatus", 27, "approvalStatus"},
		{"group", "fields: contact", "fields: contacts", 26, "contact"},
		{"role in a setting", "signUp: HELPER", "signUp: HELPR", 6, "HELPER"},
		{"inherited role", "inherits: HELPER", "inherits: helper", 23, "HELPER"},
		{"assigned role", "[HELPER]", "[HLEPER]", 24, "HELPER"},
		{"role in a condition", "role: HELPER", "role: HELPERS", 15, "HELPER"},
		{"subject", "subject: Survey,", "subject: Survy,", 19, "Survey"},
		{"action", "[read, update]", "[read, updaet]", 20, "update"},
		{"verb", "allow: delete", "allow: createWithoutReferal", 28, "createWithoutReferral"},
		{"action on all", "delete, subject: SurveyResponse }", "mange, subject: all }", 28, "manage"},
		{"condition", "HERE, TODAY]", "HERE, TODY]", 20, "TODAY"},
		{"column", "createdById", "createdByID", 11, "createdById"},
		{"column of an unused condition", "roles:", "  SPARE: { match: { ownrId: $user } }\nroles:", 16, "ownerId"},
		{"column past an edge", "createdById: $user", "survey: { ownrId: $user }", 11, "ownerId"},
		{"enum value", "PUBLISHED", "PUBLISHD", 14, "PUBLISHED"},
		{"variable", "$location", "$locaton", 12, "$location"},
	} {
		m.want = fmt.Sprintf("did you mean %q?", m.want)
		t.Run(m.name, m.check)
	}
}

func TestAnUnsoundPolicyDoesNotLoad(t *testing.T) {
	const last = "  CHIEF:"
	for _, m := range []mistake{
		{"empty file", valid, "", 1, "empty"},
		{"no version", "version: 1\n", "", 1, `needs the key "version"`},
		{"later version", "version: 1", "version: 2", 1, "version"},
		{"tab", "  context", "\tcontext", 5, "not tabs"},
		{"non-breaking space", "name: test", "name:\u00a0test", 2, "non-breaking space"},
		{"Markdown fence", valid, "```yaml\n" + valid + "```\n", 1, "Markdown fence"},
		{"second document", "roles:", "---\nroles:", 16, "one YAML document"},
		{"repeated key", "  signUp", "  context: combined\n  signUp", 6, "already given on line 5"},
		{"time zone", "America/Los_Angeles", "Local", 7, "unknown time zone"},
		{"module's need", "surveys, referrals", "referrals", 3, "needs the module surveys"},
		{"subject of an absent module", "[surveys, referrals]", "[]", 19, "needs the module surveys"},
		{"column that the subject lacks", "when: OPEN", "when: HERE", 12, "HERE is used on Survey on line 19"},
		{"variable of another type", "createdAt: $today", "createdAt: $user", 13, "$user cannot match createdAt"},
		{"variable for another row", "createdById: $user", "createdById: $location", 11, "$location cannot match createdById"},
		{"name for an id", "locationId: $location", "locationId: Oslo", 12, `"Oslo" cannot match locationId`},
		{"delete with fields", "allow: delete, subject: SurveyResponse }", "allow: delete, subject: SurveyResponse, fields: answers }", 28, "deleted whole"},
		{"edge as a column", "createdById: $user", "createdBy: $user", 11, "is an edge"},
		{"blank value", "status: PUBLISHED", "status: []", 14, "needs a value"},
		{"empty when", "when: OPEN", "when: []", 19, "when is empty"},
		{"empty fields", "fields: contact", "fields: []", 26, "fields is empty"},
		{"allow and deny", "allow: delete,", "allow: delete, deny: read,", 28, "either allow or deny"},
		{"no subject", "subject: Survey, ", "", 19, "needs a subject"},
		{"field above the rank", "fields: approvalStatus", "fields: role", 27, "takes the rank ADMIN"},
		{"hidden non-null field", "allow: read, subject: Survey,", "deny: read, subject: Survey, fields: title,", 19, "cannot be hidden"},
		{"hidden createdAt", "allow: read, subject: Survey,", "deny: read, subject: Survey, fields: createdAt,", 19, "cannot be hidden"},
		{"inheritance in a circle", "inherits: HELPER", "inherits: CHIEF", 21, "inherits from itself"},
		{"alias of a live role", "aliases: BOSS", "aliases: LEAD", 30, "already means"},
		{"role in lower case", last, "  chief:", 30, "capitals"},
		{"platform rank alone", "rank: ADMIN", "rank: PLATFORM", 30, "together"},
		{"everyone in an organization", "signUp:", "everyone:", 6, "scope is personal"},
		{"limit of zero", "signUp: HELPER", "membershipsPerUser: 0", 6, "above zero"},
		{"personal rule without $user", "  HELPER:\n", "  HELPER:\n    scope: personal\n", 20, "condition on $user"},
		{
			"personal whenAny with a way round $user", last,
			"  SOLO: { scope: personal, rules: [{ allow: read, subject: Survey, whenAny: [MINE, OPEN] }] }\n" + last, 30, "condition on $user",
		},
	} {
		t.Run(m.name, m.check)
	}
}

func TestFaultsComeTogetherInTheOrderOfTheFile(t *testing.T) {
	_, err := parse(t, strings.NewReplacer("when: OPEN", "when: OPN", "single", "singel").Replace(valid))
	want := `own.yaml:5: unknown value for context "singel"; did you mean "single"?
own.yaml:19: unknown condition "OPN"; did you mean "OPEN"?`
	if fmt.Sprint(err) != want {
		t.Errorf("got: %v", err)
	}
}

func TestRulesAreInheritedAndAssignsIsNot(t *testing.T) {
	chief := mustParse(t, valid).Role("BOSS")
	if chief.Name != "CHIEF" || len(chief.AllRules()) != 6 || len(chief.Assigns) != 0 {
		t.Errorf("%s has %d rules and assigns %v", chief.Name, len(chief.AllRules()), chief.Assigns)
	}
}

func TestAnAddressInAConditionMatchesInAnyCase(t *testing.T) {
	p := mustParse(t, `version: 1
name: own
conditions: { BO: { match: { email: Bo@Example.org } } }
roles: { ROOT: { rank: PLATFORM, scope: platform, rules: [{ allow: delete, subject: User, when: BO }] } }
`)
	user := p.Subject(policy.User)
	if where := p.Imagine(p.Role("ROOT")).Where(policy.Delete, user, ""); !policy.Implies(where, policy.OneOf(user.Column("email"), "bo@example.org")) {
		t.Errorf("the rule selects %v", where)
	}
}
