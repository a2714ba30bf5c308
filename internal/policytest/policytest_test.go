package policytest_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/fieldgate/fieldgate/auth/policy"
	"github.com/fieldgate/fieldgate/graph/sdl"
	"github.com/fieldgate/fieldgate/internal/policytest"
)

const rules = `roles:
  ROOT: { rank: PLATFORM, scope: platform, rules: { allow: read, subject: all } }
  STAFF:
    rules:
      - { allow: read, subject: Survey }
      - { deny: read, subject: Survey, when: DRAFT }
conditions: { DRAFT: { match: { status: DRAFT } } }
version: 1
name: own
`

// run runs a file under a policy that has every module.
func run(t *testing.T, source func(*policy.Policy) string) (*policytest.Result, error) {
	t.Helper()
	catalog, err := sdl.Catalog()
	if err != nil {
		t.Fatal(err)
	}
	p, err := policy.Parse("own.yaml", []byte(rules+"modules: ["+strings.Join(catalog.Modules(), ", ")+"]"), catalog)
	if err != nil {
		t.Fatal(err)
	}
	file, err := policytest.Read("cases.yaml", []byte(source(p)))
	if err != nil {
		return nil, err
	}
	return file.Run(t.Context(), p)
}

func TestARowOfAnySubjectNeedsNoValuesButARole(t *testing.T) {
	result, err := run(t, func(p *policy.Policy) string {
		source, labels := "people: { root: ROOT }\nrows:\n", ""
		for _, subject := range p.Subjects() {
			values := "{}"
			if column := subject.Column(policy.RoleColumn); column != nil && column.Kind == policy.KindRole {
				values = "{ role: STAFF }"
			}
			row := "  %[1]s: { a%[1]s: %[2]s, b%[1]s: %[2]s }\n"
			// There is only ever one row of settings.
			if strings.HasSuffix(subject.Name, "Settings") {
				row = "  %[1]s: { a%[1]s: %[2]s }\n"
			}
			if subject.Governed() {
				source += fmt.Sprintf(row, subject.Name, values)
				labels += "a" + subject.Name + ", "
			}
		}
		return source + "cases: { root: { can: { read: [" + labels + "] } } }"
	})
	if err != nil || len(result.Failures) > 0 || result.Cases == 0 {
		t.Errorf("%+v, %v", result, err)
	}
}

func TestFailuresAndUnexercisedRulesArePlaced(t *testing.T) {
	result, err := run(t, func(*policy.Policy) string {
		return "\uFEFFpeople: { sam: STAFF }\r\nrows: { Survey: { draft: {}, open: { status: PUBLISHED } } }\r\ncases:\r\n  sam: { can: { read: [draft, open] } }"
	})
	if err != nil {
		t.Fatal(err)
	}
	if got := fmt.Sprint(result.Failures); got != "[{4  sam should be able to read draft: You may not read this survey because draft. (own.yaml:6)}]" {
		t.Error(got)
	}
	if idle := result.Unexercised; len(idle) != 2 || idle[0].Line != 2 || idle[1].Line != 6 {
		t.Errorf("unexercised: %v", idle)
	}
}

func TestAFaultyFileSaysWhereAndWhy(t *testing.T) {
	const asked = "\ncases: { sam: { can: { read: sam } } }"
	for line, want := range map[string]string{
		"":                                      "1: the file has no cases",
		"rowz: {}":                              `2: unknown key "rowz"; did you mean "rows"?`,
		"rows: a: b":                            "2: this is not valid YAML",
		"---\nrows: {}":                         "2: a test file holds one YAML document",
		"rows: { Servey: {} }":                  `2: unknown subject "Servey"`,
		"rows: { Survey: { sam: {} } }":         `2: the label "sam" is already used on line 1`,
		"rows: { Survey: { s: { titel: x } } }": `2: unknown column of Survey "titel"`,
		"rows: { Survey: { s: { status: OPEN } } }":                      `2: unknown value of status "OPEN"`,
		"rows: { Survey: { s: { createdAt: soon } } }":                   `2: "soon" is not a time`,
		"rows: { Survey: { s: { organization: sam } } }":                 "2: organization must name a row of Organization",
		"rows: { Location: { a: { name: x }, b: { name: x } } }" + asked: "2: this location cannot be stored",
		"cases: { pam: { can: { read: sam } } }":                         `2: unknown label "pam"; did you mean "sam"?`,
		"cases: { home: { can: { read: sam } } }":                        "2: home is not a person",
		"cases: { sam: { cannot: { raed: sam } } }":                      `2: unknown action on User "raed"`,
		"cases: { sam: { cannot: { read: sam.fone } } }":                 `2: unknown field of User "fone"`,
		"cases: { sam: { cannot: { read: Survey } } }":                   "2: to read takes the label of a row",
	} {
		_, err := run(t, func(*policy.Policy) string { return "people: { sam: STAFF }\n" + line })
		if !strings.Contains(fmt.Sprint(err), "cases.yaml:"+want) {
			t.Errorf("%s: want %s, got %v", line, want, err)
		}
	}
}
