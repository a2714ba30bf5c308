package mentoring_test

import (
	"maps"
	"slices"
	"sync"
	"testing"

	"github.com/fieldgate/fieldgate/internal/apptest"
	"github.com/fieldgate/fieldgate/internal/fault"
)

const (
	logOne  = `mutation($input: LogActivityInput!) { logActivity(input: $input) { id } }`
	logMany = `mutation($inputs: [LogActivityInput!]!) { logActivities(inputs: $inputs) { id } }`
)

func visit(userID, date string, minutes int) apptest.Vars {
	return apptest.Vars{"userId": userID, "date": date, "minutes": minutes, "kind": "Visit"}
}

// oneWins starts the requests together, and wants one to pass and the others to be conflicts.
func oneWins(t *testing.T, requests ...func() apptest.Result) {
	t.Helper()
	codes, start := make([]fault.Code, len(requests)), make(chan struct{})
	var running sync.WaitGroup
	for i, request := range requests {
		running.Go(func() {
			<-start
			codes[i] = request().Code()
		})
	}
	close(start)
	running.Wait()
	slices.Sort(codes)
	if want := append([]fault.Code{""}, slices.Repeat([]fault.Code{fault.Conflict}, len(codes)-1)...); !slices.Equal(codes, want) {
		t.Errorf("the answers are %q, want %q", codes, want)
	}
}

func TestOneOfRacingRegistrationsCounts(t *testing.T) {
	t.Parallel()
	w := newWorld(t)
	const rounds = 8
	for minutes := 1; minutes <= rounds; minutes++ {
		karis, mentors := visit(w.Values["kari"], "2026-03-17", minutes), visit(w.Values["mentor"], "2026-03-17", minutes)
		single := func(who string) func() apptest.Result {
			return func() apptest.Result { return w.People[who].Do(logOne, apptest.Vars{"input": karis}) }
		}
		bulk := func(inputs ...apptest.Vars) func() apptest.Result {
			return func() apptest.Result { return w.People["coordinator"].Do(logMany, apptest.Vars{"inputs": inputs}) }
		}
		oneWins(t, single("kari"), single("kariSouth"), single("coordinator"), bulk(karis, mentors), bulk(mentors, karis))
	}
	stored := w.People["kari"].Do(`{ activities(filter: {from: "2026-03-17"}) { totalCount } }`).OK(t)
	if got := stored.Get("activities.totalCount").Int(); got != rounds {
		t.Errorf("%d are stored, want %d", got, rounds)
	}
}

func TestACorrectionAndARegistrationDoNotRaceIntoADuplicate(t *testing.T) {
	t.Parallel()
	w := newWorld(t)
	mentor := w.People["mentor"]
	for minutes := 1; minutes <= 8; minutes++ {
		id := mentor.Do(logOne, apptest.Vars{"input": visit(mentor.UserID, "2026-03-17", 100+minutes)}).OK(t).Get("logActivity.id").String()
		oneWins(t, func() apptest.Result {
			return mentor.Do(`mutation($id: ID!, $minutes: Int) { updateActivity(id: $id, input: {minutes: $minutes}) { id } }`, apptest.Vars{"id": id, "minutes": minutes})
		}, func() apptest.Result {
			return w.People["coordinator"].Do(logOne, apptest.Vars{"input": visit(mentor.UserID, "2026-03-17", minutes)})
		})
	}
}

func TestRacingMembershipsStopAtFiveAssociations(t *testing.T) {
	t.Parallel()
	w := newWorld(t)
	add := func(site string) func() apptest.Result {
		return func() apptest.Result {
			return w.People["admin"].Do(`mutation($user: ID, $site: ID) { addMember(input: {userId: $user, locationId: $site}) { id } }`,
				apptest.Vars{"user": w.Values["kari"], "site": w.Values[site]})
		}
	}
	add("east")().OK(t)
	oneWins(t, add("west"), add("centre"))
}

func TestADuplicateReadsTheSameWhereverTheOtherIs(t *testing.T) {
	t.Parallel()
	w := newWorld(t)
	refusal := func(of string) string {
		result := w.People["coordinator"].Do(logOne, apptest.Vars{"input": visit(w.Values[of], "2026-03-10", 60)}).Fails(t, fault.Conflict)
		return result.Problem("[message,extensions.field]").Raw
	}
	if readable, hidden := refusal("mentor"), refusal("kari"); readable != hidden {
		t.Errorf("a readable match gives %s and a hidden one %s", readable, hidden)
	}
}

func TestABulkCallTakesFiveHundredAndNamesTheRowAtFault(t *testing.T) {
	t.Parallel()
	w := newWorld(t)
	var inputs []apptest.Vars
	for minutes := 1; minutes <= 501; minutes++ {
		inputs = append(inputs, visit(w.Values["mentor"], "2026-03-17", minutes))
	}
	send := func(inputs []apptest.Vars) apptest.Result {
		return w.People["coordinator"].Do(logMany, apptest.Vars{"inputs": inputs})
	}
	before := w.Snapshot()
	send(inputs).Fails(t, fault.LimitExceeded)
	repeated := send(append(slices.Clone(inputs[:7]), inputs[2])).Fails(t, fault.Conflict)
	if got := repeated.Problem("[extensions.key,extensions.field]").Raw; got != `["7","notADuplicate"]` {
		t.Errorf("the fault is placed at %s", got)
	}
	for field, malformed := range (apptest.Vars{"date": "2026-02-30", "note": "a\x00b", "minutes": true}) {
		second := maps.Clone(inputs[1])
		second[field] = malformed
		if got := send([]apptest.Vars{inputs[0], second}).Fails(t, fault.Invalid).Problem("[extensions.key,extensions.field]").Raw; got != `["1","`+field+`"]` {
			t.Errorf("a malformed %s is placed at %s", field, got)
		}
	}
	if w.Snapshot() != before {
		t.Error("a refused call wrote something")
	}
	if got := send(inputs[:500]).OK(t).Get("logActivities.#").Int(); got != 500 {
		t.Errorf("%d were registered", got)
	}
}
