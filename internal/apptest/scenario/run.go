package scenario

import (
	"cmp"
	"io/fs"
	"net/http"
	"path"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/tidwall/gjson"

	"github.com/fieldgate/fieldgate/internal/apptest"
	"github.com/fieldgate/fieldgate/internal/fault"
)

// Run runs the cases of the files that match a pattern. One that changes the world gets a world of its own.
func Run(t *testing.T, files fs.FS, pattern string, build func(testing.TB) *World) {
	t.Helper()
	names, err := fs.Glob(files, pattern)
	if err != nil || len(names) == 0 {
		t.Fatalf("no file matches %s: %v", pattern, err)
	}
	for _, name := range names {
		t.Run(strings.TrimSuffix(path.Base(name), path.Ext(name)), func(t *testing.T) {
			t.Parallel()
			shared := build(t)
			for _, c := range load(t, files, name) {
				for _, who := range c.As {
					t.Run(c.Name+"/"+who, func(t *testing.T) {
						w := shared
						if c.changesWorld() {
							w = build(t)
						}
						for _, step := range slices.Concat(c.Before, []Aside{{Step: c.Step}}, c.After) {
							w.Take(t, cmp.Or(step.As, who), step.Step)
						}
					})
				}
			}
		})
	}
}

var statuses = map[fault.Code]int{
	fault.Unauthenticated: http.StatusUnauthorized,
	fault.NotApproved:     http.StatusForbidden,
	fault.ContextRequired: http.StatusForbidden,
	fault.Forbidden:       http.StatusForbidden,
}

// Take sends one step as a person, and checks its answer.
func (w *World) Take(t testing.TB, who string, step Step) apptest.Result {
	t.Helper()
	client := w.People[who]
	if client == nil {
		t.Fatalf("the world has no person %q", who)
	}
	w.Advance(step.Wait)
	operation := w.expand(t, who, step.Do, strconv.Quote)
	t.Logf("%s: %s", who, operation)
	var before string
	if step.Fails != "" {
		before = w.Snapshot()
	}
	result := client.Do(operation, step.Vars).Fails(t, step.Fails)
	if want := cmp.Or(step.Status, statuses[step.Fails], http.StatusOK); result.Status != want {
		t.Errorf("want the status %d, got %d %s", want, result.Status, result.Body)
	}
	if !strings.Contains(result.Problem("message").String(), step.Says) {
		t.Errorf("want a message with %q, got %s", step.Says, result.Body)
	}
	w.checkValues(t, who, step.Want, result)
	if step.Fails != "" {
		w.checkNoLeak(t, operation, result)
		if w.Snapshot() != before {
			t.Error("the request failed, yet something was written")
		}
	}
	for name, at := range step.Save {
		w.Values[name] = result.Get(at).String()
	}
	return result
}

func (w *World) checkValues(t testing.TB, who string, wanted map[string]List, result apptest.Result) {
	t.Helper()
	for at, values := range wanted {
		var want []string
		for _, value := range values {
			want = append(want, w.expand(t, who, value, strings.Clone))
		}
		got := result.Strings(at)
		slices.Sort(want)
		slices.Sort(got)
		if !result.Get(at).Exists() || !slices.Equal(got, want) {
			t.Errorf("%s: want %q, got %s", at, want, result.Body)
		}
	}
}

func (w *World) checkNoLeak(t testing.TB, operation string, result apptest.Result) {
	t.Helper()
	if result.Status != http.StatusOK && gjson.Get(result.Body, "data").Exists() {
		t.Errorf("a refusal came with data: %s", result.Body)
	}
	for name, value := range w.Values {
		if strings.Contains(result.Body, value) && !strings.Contains(operation, value) {
			t.Errorf("the refusal shows <%s>: %s", name, result.Body)
		}
	}
}
