package api_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/fieldgate/fieldgate/graph"
	"github.com/fieldgate/fieldgate/internal/apptest"
	"github.com/fieldgate/fieldgate/internal/fault"
	"github.com/fieldgate/fieldgate/internal/transport"
)

func numbered(count int, format string) string {
	var all strings.Builder
	for i := range count {
		fmt.Fprintf(&all, format, i, i+1)
	}
	return all.String()
}

func nested(depth int) string {
	path := []string{"viewer", "user"}
	for len(path) < depth-1 {
		path = append(path, []string{"location", "organization", "locations(first: 1)", "nodes", "organization", "memberships(first: 1)", "nodes", "user"}[(len(path)-2)%8])
	}
	return "{" + strings.Join(path, "{") + "{ __typename" + strings.Repeat("}", depth)
}

func TestLimitsApplyBeforeTheDatabase(t *testing.T) {
	t.Parallel()
	s := apptest.Start(t, apptest.Options{})
	root := s.Person("Root", apptest.Seat{Role: "SUPER_ADMIN"})
	root.Do(nested(graph.MaxDepth)).OK(t)
	root.Do("{" + numbered(graph.MaxAliases, "a%d_%d: __typename ") + "}").OK(t)
	root.Do("{ users(first: 500) { nodes { id name memberships { role } } } }").OK(t)

	for says, c := range map[string]struct {
		query  string
		status int
	}{
		"levels of fields":       {nested(graph.MaxDepth + 1), 400},
		"repeats":                {"{" + strings.Repeat("__typename ", graph.MaxRepeats+1) + "}", 400},
		"aliases":                {"{" + numbered(graph.MaxAliases+1, "a%d_%d: __typename ") + "}", 400},
		"tokens":                 {"{" + strings.Repeat("a ", graph.MaxTokens) + "}", 400},
		"nested brackets":        {"{ node(id: " + strings.Repeat("[", graph.MaxNesting) + ") }", 400},
		"200 fragments":          {"{ ...f0 }" + numbered(graph.MaxFragments+1, "fragment f%d on Query { ...f%d } "), 400},
		"fragments are expanded": {"{ ...f0 }" + numbered(40, "fragment f%d on Query { ...f%[2]d ...f%[2]d } "), 400},
		"costs more":             {"query($n: Int) { organizations(first: $n) { nodes { memberships(first: $n) { nodes { id } } } } }", 400},
		"body is larger":         {"{ __typename }" + strings.Repeat(" ", transport.MaxBody), 413},
	} {
		t.Run(says, func(t *testing.T) {
			var got apptest.Result
			ran := s.Statements(func() { got = root.Do(c.query, apptest.Vars{"n": 500}).Fails(t, fault.LimitExceeded) })
			if got.Status != c.status || !strings.Contains(got.Problem("message").String(), says) || len(ran) > 0 {
				t.Errorf("got %d %s after %d statements", got.Status, got.Body, len(ran))
			}
		})
	}
}
