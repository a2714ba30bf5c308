package mentoring_test

import (
	"cmp"
	"fmt"
	"slices"
	"testing"

	"github.com/tidwall/gjson"

	"github.com/fieldgate/fieldgate/internal/apptest"
	"github.com/fieldgate/fieldgate/internal/fault"
)

type total struct {
	label          string
	count, minutes int64
}

// groupings say where a listed activity has its group's key and label.
var groupings = map[string]struct{ key, label string }{
	"ORGANIZATION": {"organizationId", "organization.name"},
	"LOCATION":     {"locationId", "location.name"},
	"USER":         {"userId", "user.name"},
	"KIND":         {"kind", "kind"},
	"MONTH":        {"date", "date"},
}

func TestTheReportIsTheSumOfTheList(t *testing.T) {
	t.Parallel()
	s := apptest.Start(t, apptest.Options{Preset: "mentoring", Demo: true})
	viewers := map[string]*apptest.Client{}
	for _, role := range []string{"peer_mentor", "coordinator", "org_admin"} {
		viewers[role] = s.SignIn(role + "@example.org")
	}
	viewers["peer_mentor"].Do(logOne, apptest.Vars{"input": apptest.Vars{"date": "2026-03-01", "minutes": 7}}).OK(t)
	for i, id := range s.SignIn("several_roles@example.org").Do(contextQuery).OK(t).Strings("viewer.memberships.#.id") {
		session := s.SignIn("several_roles@example.org").Do(`mutation($id: ID!) { switchContext(membershipId: $id) { accessToken } }`, apptest.Vars{"id": id})
		viewers[fmt.Sprint("several_roles/", i)] = s.WithToken(session.OK(t).Get("switchContext.accessToken").String())
	}
	for name, viewer := range viewers {
		t.Run(name, func(t *testing.T) {
			all := listAll(t, viewer, nil)
			if len(all) < 2 {
				t.Fatalf("%d activities show nothing", len(all))
			}
			last := all[len(all)-1]
			for _, filter := range []apptest.Vars{
				nil, {"status": "PENDING"}, {"from": "2026-01-01", "to": "2026-02-28"}, {"search": "visit"}, {"search": "matches nothing"},
				{"userId": last.Get("userId").String()}, {"locationId": last.Get("locationId").String(), "status": "APPROVED"},
			} {
				checkReports(t, viewer, filter)
			}
		})
	}
	s.SignIn("global_admin@example.org").Do(`{ activityReport(groupBy: ORGANIZATION) { count } }`).Fails(t, fault.Forbidden)
}

func listAll(t *testing.T, viewer *apptest.Client, filter apptest.Vars) (listed []gjson.Result) {
	t.Helper()
	for variables := (apptest.Vars{"filter": filter}); ; {
		page := viewer.Do(`query($filter: ActivityFilter, $after: String) { activities(filter: $filter, first: 15, after: $after) {
			pageInfo { hasNextPage endCursor }
			nodes { minutes date kind organizationId organization { name } locationId location { name } userId user { name } } } }`, variables).OK(t)
		listed = append(listed, page.Get("activities.nodes").Array()...)
		if !page.Get("activities.pageInfo.hasNextPage").Bool() {
			return listed
		}
		variables["after"] = page.Get("activities.pageInfo.endCursor").String()
	}
}

func checkReports(t *testing.T, viewer *apptest.Client, filter apptest.Vars) {
	t.Helper()
	listed := listAll(t, viewer, filter)
	var whole total
	for _, activity := range listed {
		whole.count, whole.minutes = whole.count+1, whole.minutes+activity.Get("minutes").Int()
	}
	ask := func(groupBy any, want []total) {
		report := viewer.Do(`query($filter: ActivityFilter, $by: ActivityGrouping) { activityReport(filter: $filter, groupBy: $by) {
			count minutes groups { label count minutes } } }`, apptest.Vars{"filter": filter, "by": groupBy}).OK(t).Get("activityReport")
		var got []total
		for _, group := range report.Get("groups").Array() {
			got = append(got, totalOf(group))
		}
		if totalOf(report) != whole || !slices.Equal(sorted(got), sorted(want)) {
			t.Errorf("%v by %v: the report is %s, and the list gives %v in %v", filter, groupBy, report.Raw, whole, want)
		}
	}
	ask(nil, nil)
	for groupBy := range groupings {
		ask(groupBy, sum(listed, groupBy))
	}
}

func sum(listed []gjson.Result, groupBy string) (totals []total) {
	places := map[string]int{}
	for _, activity := range listed {
		key, label := activity.Get(groupings[groupBy].key).String(), activity.Get(groupings[groupBy].label).String()
		switch {
		case groupBy == "MONTH":
			key, label = key[:7], label[:7]
		case key == "":
			label = "Not given"
		}
		if _, seen := places[key]; !seen {
			places[key], totals = len(totals), append(totals, total{label: cmp.Or(label, "Not shown")})
		}
		totals[places[key]].count++
		totals[places[key]].minutes += activity.Get("minutes").Int()
	}
	return totals
}

func totalOf(r gjson.Result) total {
	return total{r.Get("label").String(), r.Get("count").Int(), r.Get("minutes").Int()}
}

func sorted(totals []total) []total {
	return slices.SortedFunc(slices.Values(totals), func(a, b total) int {
		return cmp.Or(cmp.Compare(a.label, b.label), cmp.Compare(a.count, b.count), cmp.Compare(a.minutes, b.minutes))
	})
}
