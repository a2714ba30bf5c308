package impact_test

import (
	"sync"
	"sync/atomic"
	"testing"

	"github.com/fieldgate/fieldgate/internal/apptest"
)

// race sends several requests at once, and counts those that succeed.
func race(send func(i int) apptest.Result) int32 {
	var running sync.WaitGroup
	var succeeded atomic.Int32
	for i := range 6 {
		running.Go(func() {
			if send(i).Code() == "" {
				succeeded.Add(1)
			}
		})
	}
	running.Wait()
	return succeeded.Load()
}

func TestOneOfRacingAttemptsCounts(t *testing.T) {
	w := start(t)
	rosa := w.People["rosa"]
	if won := race(func(i int) apptest.Result {
		if i%2 == 0 {
			return w.answer(rosa, "needs", rosa.Email)
		}
		return rosa.Do(`mutation($id: ID!) { createResponse(input: {surveyId: $id, answers: {a: 1}}) { id } }`, apptest.Vars{"id": w.Values["needs"]})
	}); won != 1 {
		t.Errorf("%d attempts were accepted", won)
	}
	w.expect(rosa.Email, 1, "RESPONDENT")
	if answered := race(func(int) apptest.Result { return w.answer(w.Anonymous(), "needs", stranger) }); answered != 6 {
		t.Errorf("only %d of 6 public answers got the usual reply", answered)
	}
	w.expect(stranger, 1, "RESPONDENT")
}

func TestRacingHandOversLeaveOneOwner(t *testing.T) {
	w := start(t)
	won := race(func(i int) apptest.Result {
		return w.People["olive"].Do(`mutation($id: ID!) { transferOwnership(membershipId: $id) { id } }`,
			apptest.Vars{"id": w.People[[]string{"adam", "rosa", "ravi"}[i%3]].MembershipID})
	})
	owners := w.People["olive"].Do(`{ memberships(filter: {role: OWNER}) { totalCount } }`).OK(t).Get("memberships.totalCount").Int()
	if won != 1 || owners != 1 {
		t.Errorf("%d hand-overs left %d owners", won, owners)
	}
}
