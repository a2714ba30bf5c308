package surveys_test

import (
	"regexp"
	"strings"
	"sync"
	"testing"

	"github.com/fieldgate/fieldgate/internal/apptest"
	"github.com/fieldgate/fieldgate/internal/apptest/scenario"
	"github.com/fieldgate/fieldgate/internal/fault"
)

func refer(w *scenario.World, code string) apptest.Result {
	return w.People["volunteer"].Do(`mutation($survey: ID!, $code: String) {
		createResponse(input: {surveyId: $survey, answers: {safety: 3}, referralCode: $code}) { referralCode childCodes wave } }`,
		apptest.Vars{"survey": w.Values["survey"], "code": code})
}

func TestChainGrowsByThreeCodesAWave(t *testing.T) {
	t.Parallel()
	w := newWorld(t)
	format, seen, codes := regexp.MustCompile(`^[0-9A-F]{8}$`), map[string]bool{}, []string{w.Values["code"]}
	for wave := range int64(3) {
		var next []string
		for _, code := range codes {
			if !format.MatchString(code) || seen[code] {
				t.Fatalf("the code %q is malformed or was issued twice", code)
			}
			seen[code] = true
			result := refer(w, " "+strings.ToLower(code[:4]+" "+code[4:])+"\n").OK(t)
			children := result.Strings("createResponse.childCodes")
			if len(children) != 3 || result.Get("createResponse.wave").Int() != wave || result.Get("createResponse.referralCode").String() != code {
				t.Fatalf("want %s in wave %d with three children, got %s", code, wave, result.Body)
			}
			refer(w, code).Fails(t, fault.Conflict)
			next = append(next, children...)
		}
		codes = next
	}
}

func TestCodeWorksOnceInARace(t *testing.T) {
	t.Parallel()
	w := newWorld(t)
	results := make([]apptest.Result, 8)
	var racers sync.WaitGroup
	for i := range results {
		racers.Go(func() { results[i] = refer(w, w.Values["code"]) })
	}
	racers.Wait()
	outcomes := map[fault.Code]int{}
	for _, result := range results {
		outcomes[result.Code()]++
	}
	if outcomes[""] != 1 || outcomes[fault.Conflict] != len(results)-1 {
		t.Errorf("want one success and otherwise conflicts, got %v", outcomes)
	}
	w.Take(t, "admin", scenario.Step{Do: `{ responses { totalCount } }`, Want: map[string]scenario.List{"responses.totalCount": {"1"}}})
}
