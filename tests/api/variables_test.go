package api_test

import (
	"testing"

	"github.com/fieldgate/fieldgate/internal/apptest"
	"github.com/fieldgate/fieldgate/internal/fault"
)

func TestAValueOfTheWrongTypeIsRefusedAndNotCoerced(t *testing.T) {
	t.Parallel()
	s := apptest.Start(t, apptest.Options{Preset: "fieldwork"})
	admin := s.Person("Ada", apptest.Seat{Role: "ADMIN", OrganizationID: s.Organization("Here")})
	const cooldown = `mutation($v: Int) { createSurvey(input: {title: "T", minDaysBetweenAttempts: $v}) { minDaysBetweenAttempts } }`
	const whole = `mutation($v: CreateSurveyInput!) { createSurvey(input: $v) { id } }`
	before := s.Snapshot()
	for _, c := range []struct {
		query string
		value any
		field string
	}{
		{cooldown, nil, "minDaysBetweenAttempts"},
		{cooldown, "6", "minDaysBetweenAttempts"},
		{whole, apptest.Vars{"title": "T", "minDaysBetweenAttempts": nil}, "minDaysBetweenAttempts"},
		{whole, apptest.Vars{"title": 123}, "title"},
		{whole, apptest.Vars{"title": "T", "questions": []apptest.Vars{{"key": "a", "prompt": "A", "kind": "SCALE", "min": 0, "max": 3_000_000_000}}}, "max"},
		{`mutation($v: String!) { createSurvey(input: {title: $v, questions: {key: "a", prompt: "A", kind: SCALE, min: 0, max: 3000000000}}) { id } }`, "T", "max"},
		{`query($v: NameOrder) { users(orderBy: $v) { totalCount } }`, nil, "orderBy"},
		{`query($v: Boolean = true) { __typename @include(if: $v) }`, nil, "if"},
		{`query($v: Boolean = true) { viewer { ...F } } fragment F on Viewer { ... @skip(if: $v) { user { id } } }`, nil, "if"},
	} {
		if got := admin.Do(c.query, apptest.Vars{"v": c.value}).Fails(t, fault.Invalid).Problem("extensions.field").String(); got != c.field {
			t.Errorf("%s with %v names %q", c.query, c.value, got)
		}
	}
	if s.Snapshot() != before {
		t.Error("a refused request wrote something")
	}
	if got := admin.Do(cooldown).OK(t).Get("createSurvey.minDaysBetweenAttempts").Int(); got != 30 {
		t.Errorf("a variable that is left out gives %d, not the default", got)
	}
}
