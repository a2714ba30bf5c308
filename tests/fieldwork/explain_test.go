package fieldwork_test

import (
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/fieldgate/fieldgate/internal/apptest"
	"github.com/fieldgate/fieldgate/internal/fault"
)

type inquiry = map[string]any

func explain(c *apptest.Client, input inquiry) apptest.Result {
	return c.Do(`query($input: ExplainInput!) { explain(input: $input) { allowed reason failedConditions } }`, apptest.Vars{"input": input})
}

func TestExplain(t *testing.T) {
	t.Parallel()
	w := newWorld(t)
	v, before := w.Values, w.Snapshot()
	const hidden = "This record does not exist, or you may not see it."
	for _, c := range []struct {
		asker, as, action, subject, id, field string
		allowed                               bool
		reason, failed                        string
	}{
		{"admin", "volunteer", "read", "SurveyResponse", "colleague.today", "", false, "only when you created it", "IS_CREATED_BY_SELF"},
		{"admin", "volunteer", "update", "SurveyResponse", "manager.old", "", false, "only when", "IS_CREATED_BY_SELF WAS_CREATED_TODAY"},
		{"super", "volunteer", "update", "SurveyResponse", "volunteer.today", "answers", true, "because you created it", ""},
		{"admin", "volunteer", "read", "SurveyResponse", "outsider.today", "", false, hidden, ""},
		{"admin", "pending", "create", "SurveyResponse", "", "", false, "waiting for approval", ""},
		{"admin", "manager", "update", "Location", "", "", true, "when it is at your location", ""},
		{"volunteer", "", "read", "SurveyResponse", "colleague.today", "", false, hidden, ""},
		{"volunteer", "", "read", "Survey", "volunteer.today", "", false, hidden, ""},
		{"volunteer", "", "reference", "Location", "south", "", true, "refer to", ""},
		{"volunteer", "", "reference", "Location", "harbor", "", false, hidden, ""},
		{"volunteer", "", "create", "SurveyResponse", "", "", true, "You may create", ""},
		{"volunteer", "", "delete", "SurveyResponse", "", "", false, "Your role may not delete", ""},
		{"volunteer", "", "update", "User", "", "role", false, "Your role may not", ""},
		{"manager", "", "update", "User", "", "approvalStatus", true, "they are a volunteer", ""},
		{"manager", "", "update", "User", "pending", "approvalStatus", true, "they are a volunteer", ""},
		{"manager", "", "update", "User", "pendingOld", "approvalStatus", false, "only when", "WAS_CREATED_TODAY"},
		{"admin", "", "update", "Membership", "admin.membership", "approvalStatus", false, "your own role", ""},
		{"super", "", "update", "SurveyResponse", "volunteer.today", "createdAt", false, "Nobody can", ""},
		{"super", "", "manage", "Location", "north", "", true, "You may manage", ""},
		{"manager", "", "manage", "Location", "", "", false, "Your role may not", ""},
	} {
		input := inquiry{"action": c.action, "subject": c.subject}
		for key, value := range map[string]string{"id": v[c.id], "field": c.field, "as": v[c.as+".membership"]} {
			if value != "" {
				input[key] = value
			}
		}
		got := explain(w.People[c.asker], input).OK(t)
		if got.Get("explain.allowed").Bool() != c.allowed || !strings.Contains(got.Get("explain.reason").String(), c.reason) ||
			!slices.Equal(got.Strings("explain.failedConditions"), strings.Fields(c.failed)) {
			t.Errorf("%+v: %s", c, got.Body)
		}
	}

	existing, unknown := v["outsider.today"], v["outsider.today"][:len(v["outsider.today"])-6]+"000000"
	for _, asker := range []string{"volunteer", "admin"} {
		about := func(id string) string {
			return explain(w.People[asker], inquiry{"action": "update", "subject": "SurveyResponse", "id": id}).OK(t).Body
		}
		if about(existing) != about(unknown) || about(existing) != about("nonsense") {
			t.Errorf("%s can tell a hidden id from an unknown one", asker)
		}
	}
	for asker, as := range map[string]string{"manager": "volunteer", "volunteer": "volunteer", "admin": "outsider", "otherAdmin": "super"} {
		refused := explain(w.People[asker], inquiry{"action": "read", "subject": "User", "as": v[as+".membership"]}).Fails(t, fault.Forbidden)
		if refused.Get("explain.reason").Exists() {
			t.Errorf("%s learnt about %s: %s", asker, as, refused.Body)
		}
	}
	for field, input := range map[string]inquiry{
		"subject": {"action": "read", "subject": "Usr"},
		"action":  {"action": "raed", "subject": "User"},
		"field":   {"action": "read", "subject": "User", "field": "emial"},
	} {
		got := explain(w.People["admin"], input).Fails(t, fault.Invalid)
		// No field is suggested, since the nearest could be one that is hidden from the viewer.
		if got.Problem("extensions.field").String() != field || strings.Contains(got.Body, "did you mean") == (field == "field") {
			t.Errorf("a wrong %s: %s", field, got.Body)
		}
	}
	if w.Snapshot() != before {
		t.Error("explain changed something")
	}
}

func TestExplainAnswersAsTheOperationDoes(t *testing.T) {
	t.Parallel()
	w := newWorld(t)
	responses := []string{"volunteer.today", "volunteer.old", "volunteer.south", "manager.today", "colleague.today", "outsider.today"}
	people := []string{"volunteer", "manager", "admin", "pending", "pendingOld", "pendingSouth", "pendingManager", "outsider"}
	for _, c := range []struct {
		action, subject, field, operation, suffix string
		targets                                   []string
	}{
		{"read", "SurveyResponse", "", `query($id: ID!) { node(id: $id) { id } }`, "", responses},
		{"read", "User", "email", `query($id: ID!) { user(id: $id) { email } }`, "", people},
		{"update", "SurveyResponse", "answers", `mutation($id: ID!) { updateResponse(id: $id, input: {answers: {note: "new"}}) { id } }`, "", responses},
		{"update", "User", "firstName", `mutation($id: ID!) { updateUser(id: $id, input: {firstName: "New"}) { id } }`, "", people},
		{"update", "Membership", "approvalStatus", `mutation($id: ID!) { updateMembership(id: $id, input: {approvalStatus: APPROVED}) { id } }`, ".membership", people},
		{"delete", "SurveyResponse", "", `mutation($id: ID!) { deleteResponse(id: $id) }`, "", responses},
	} {
		for _, actor := range []string{"volunteer", "manager", "admin", "super"} {
			for _, target := range c.targets {
				input := inquiry{"action": c.action, "subject": c.subject, "id": w.Values[target+c.suffix], "field": c.field}
				own := explain(w.People[actor], input).OK(t).Get("explain.allowed").Bool()
				input["as"] = w.People[actor].MembershipID
				onBehalf := explain(w.People["otherSuper"], input).OK(t).Get("explain.allowed").Bool()
				done := w.People[actor].Do(c.operation, apptest.Vars{"id": input["id"]})
				if code := done.Code(); own != onBehalf || own && code != "" || !own && code != fault.Forbidden {
					t.Errorf("%s, %s %s of %s: explain says %t, with as %t, and the operation %s", actor, c.action, c.field, target, own, onBehalf, done.Body)
				}
			}
		}
	}
}

func TestRulesVersionFollowsTheRules(t *testing.T) {
	t.Parallel()
	w := newWorld(t)
	version := func() string {
		return w.People["volunteer"].Do("{ viewer { rulesVersion } }").OK(t).Get("viewer.rulesVersion").String()
	}
	first := version()
	w.SetNow(apptest.Noon.Add(time.Hour))
	if version() != first {
		t.Error("the version changed though no rule did")
	}
	w.People["admin"].Do(`mutation($to: ID!) { addGrant(input: {membershipId: $to, action: "read", subject: "SurveyResponse"}) { id } }`,
		apptest.Vars{"to": w.Values["volunteer.membership"]}).OK(t)
	granted := version()
	w.SetNow(apptest.Noon.AddDate(0, 0, 1))
	if granted == first || version() == granted {
		t.Error("a grant and a new day must each change the version")
	}
}
