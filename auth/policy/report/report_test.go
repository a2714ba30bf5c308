package report_test

import (
	"encoding/csv"
	"fmt"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/fieldgate/fieldgate/auth/policy"
	"github.com/fieldgate/fieldgate/auth/policy/report"
	"github.com/fieldgate/fieldgate/graph/sdl"
)

// The rules of LOW start on line 13.
const base = `version: 1
name: own
modules: [surveys]
settings: { timeZone: UTC }
conditions:
  MINE: { says: you created it, match: { createdById: $user } }
  DRAFT: { says: it is a draft, match: { status: DRAFT } }
  OPEN: { says: it is open, match: { status: PUBLISHED } }
  LIVE: { says: it is live, match: { status: [DRAFT, PUBLISHED] } }
roles:
  LOW:
    rules:
RULES
  HIGH: { rank: ADMIN, inherits: LOW, assigns: [LOW] }
`

func source(rules ...string) string {
	return strings.Replace(base, "RULES", "      - { "+strings.Join(rules, " }\n      - { ")+" }", 1)
}

func load(t *testing.T, source string) *policy.Policy {
	t.Helper()
	catalog, err := sdl.Catalog()
	if err != nil {
		t.Fatal(err)
	}
	p, err := policy.Parse("own.yaml", []byte(source), catalog)
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func TestDiffSaysWhoGainsAndLoses(t *testing.T) {
	const read = "allow: read, subject: Survey"
	live := source(read + ", when: LIVE")
	edit := func(old, now string) string { return strings.Replace(live, old, now, 1) }
	for _, c := range []struct {
		before, after string
		widens        bool
		says          string
	}{
		{live, source(read + ", whenAny: [OPEN, DRAFT]"), false, ""},
		{live, edit("it is live", "it is not closed"), false, ""},
		{live, source(read), true, "HIGH can now see surveys in every case."},
		{source(read), live, false, "LOW can no longer see surveys in every case, without the compliance or impact."},
		{source(read, "deny: read, subject: Survey, when: DRAFT"), source(read), true, "LOW can now see surveys even when it is a draft, without the compliance or impact."},
		{source(read), source(read, "deny: read, subject: Survey, fields: description"), false, "LOW can no longer see the description of surveys."},
		{source(read), source("allow: reference, subject: Survey"), false, "LOW can no longer see surveys, without the compliance or impact."},
		{source("allow: update, subject: Survey, when: DRAFT"), source("allow: update, subject: Survey, fields: status, when: DRAFT"), true, "HIGH can now change the status of surveys when it is a draft."},
		{live, edit("[DRAFT, PUBLISHED]", "[DRAFT, CLOSED]"), true, "when it is live (LIVE has changed)."},
		{live, edit("[DRAFT, PUBLISHED]", "DRAFT"), false, "LIVE now matches { status: DRAFT }, not { status: DRAFT or PUBLISHED }"},
		{live, edit(" inherits: LOW,", ""), false, "HIGH can no longer see surveys when it is live."},
		{live, edit("[LOW]", "[LOW, HIGH]"), true, "HIGH can now give people the role High."},
		{live, edit("rank: ADMIN", "rank: MANAGER"), false, "HIGH now has the rank MANAGER, not ADMIN."},
		{live, edit("rank: ADMIN", "rank: PLATFORM, scope: platform"), true, "HIGH can now act in every organization."},
		{live, edit("HIGH: {", "TOP: { aliases: HIGH,"), false, "Whoever held HIGH now holds TOP."},
		{live, live + "  NEW: { inherits: LOW }\n", true, "NEW can see surveys when it is live, without the compliance or impact."},
		{live, edit("timeZone: UTC", "approval: automatic"), true, "no longer waits for approval"},
		{live, edit("timeZone: UTC", "signUp: HIGH"), true, "Whoever signs up now gets the role HIGH."},
		{live, edit("UTC", "Europe/Oslo"), true, "Europe/Oslo"},
		{live, edit("timeZone: UTC", "locationsPerUser: 2"), false, "locationsPerUser is now 2, not unlimited"},
	} {
		changes := report.Diff(load(t, c.before), load(t, c.after))
		if widens(changes) != c.widens || !strings.Contains(fmt.Sprint(changes), c.says) || c.says == "" && len(changes) > 0 {
			t.Errorf("want %q, widening %v; got %v", c.says, c.widens, changes)
		}
	}
}

func TestRenamingARoleWidensNothingAndMergingTwoDoes(t *testing.T) {
	const template = `version: 1
name: own
conditions: { JUNIOR: { match: { role: %[1]s } } }
roles:
  %[2]s
  TOP: { rank: ADMIN, assigns: [%[1]s], rules: [{ allow: manage, subject: Grant }, { allow: read, subject: Membership, when: JUNIOR }] }
`
	before := load(t, fmt.Sprintf(template, "LOW", "LOW: {}\n  MID: {}"))
	if changes := report.Diff(before, load(t, fmt.Sprintf(template, "NEW", "NEW: { aliases: LOW }\n  MID: {}"))); len(changes) != 1 || widens(changes) {
		t.Errorf("a rename gives %v", changes)
	}
	if changes := report.Diff(before, load(t, fmt.Sprintf(template, "MID", "MID: { aliases: LOW }"))); !widens(changes) {
		t.Errorf("a merger gives %v", changes)
	}
}

func widens(changes []report.Change) bool {
	return slices.ContainsFunc(changes, func(c report.Change) bool { return c.Widens })
}

func TestDiffNoticesEverySetting(t *testing.T) {
	p := load(t, source("allow: read, subject: Survey"))
	for _, field := range reflect.VisibleFields(reflect.TypeFor[policy.Settings]()) {
		edited := *p
		switch setting := reflect.ValueOf(&edited.Settings).Elem().FieldByIndex(field.Index); setting.Kind() {
		case reflect.Bool:
			setting.SetBool(!setting.Bool())
		case reflect.Int:
			setting.SetInt(7)
		case reflect.Pointer:
			setting.Set(reflect.New(field.Type.Elem()))
		case reflect.Slice:
			setting.Set(reflect.MakeSlice(field.Type, 1, 1))
		case reflect.Map:
			setting.Set(reflect.ValueOf(map[string]string{"LOW": "VOLUNTEER"}))
		}
		if changesAccess := field.Name != "DeniedGoesHome"; changesAccess != (len(report.Diff(p, &edited)) > 0) {
			t.Errorf("the diff is wrong about the setting %s", field.Name)
		}
	}
}

func TestWarnings(t *testing.T) {
	const read = "allow: read, subject: Survey"
	for _, c := range []struct{ source, want string }{
		{source(read+", when: DRAFT", read+", when: MINE"), "[]"},
		{source("allow: read, subject: AuditEvent"), "[]"},
		{source(read + ", when: [DRAFT, OPEN]"), "[{13  this rule can never apply: no row can meet all of its conditions}]"},
		{source(read+", when: DRAFT", "deny: read, subject: Survey, when: LIVE"), "[{13  this rule can never apply: all that it allows is denied on line 14}]"},
		{source(read+", when: [DRAFT, MINE]", read+", when: LIVE"), "[{13  this rule is redundant: all that it does is done on line 14}]"},
		{source(read, read), "[{14  this rule is redundant: all that it does is done on line 13}]"},
		{source(read) + "  X: { inherits: LOW, rules: { " + read + ", fields: description } }", "{15  this rule is redundant"},
		{source(read) + "  X: { rules: { allow: read, subject: AuditEvent } }", "to read AuditEvent takes the rank"},
		{source(read) + "  X: { rank: ADMIN, rules: { allow: create, subject: Membership } }", "not in the assigns of X"},
		{source("allow: update, subject: Grant"), "its subject has no such action"},
		{source(read) + "  X: { assigns: Y }\n  Y: { assigns: [X, HIGH] }", "X assigns Y assigns HIGH"},
	} {
		if got := fmt.Sprint(report.Warnings(load(t, c.source))); !strings.Contains(got, c.want) {
			t.Errorf("want %s, got %s", c.want, got)
		}
	}
}

func TestAnAuthorsWordsStayTextInTheMatrix(t *testing.T) {
	matrix := report.MatrixOf(load(t, strings.Replace(source("allow: read, subject: Survey, when: MINE"), "you created it", `"=1|<b>\n;=2"`, 1)))
	var sheet, page strings.Builder
	if matrix.WriteCSV(&sheet) != nil || matrix.WriteMarkdown(&page) != nil {
		t.Fatal("cannot write the matrix")
	}
	records, err := csv.NewReader(strings.NewReader(sheet.String())).ReadAll()
	cells := slices.Concat(records...)
	if err != nil || !slices.Contains(cells, "When =1|<b> ,=2") || slices.ContainsFunc(cells, func(cell string) bool { return strings.IndexAny(cell, "=+-@\t\r") == 0 }) {
		t.Errorf("%v in\n%s", err, &sheet)
	}
	if !strings.Contains(page.String(), `| Survey | read |  | When =1\|\<b> ;=2 |`) {
		t.Error(page.String())
	}
}
