package schema_test

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/tidwall/gjson"
	"github.com/vektah/gqlparser/v2/ast"

	"github.com/fieldgate/fieldgate/auth"
	"github.com/fieldgate/fieldgate/auth/policy"
	"github.com/fieldgate/fieldgate/graph"
	"github.com/fieldgate/fieldgate/graph/sdl"
	"github.com/fieldgate/fieldgate/internal/apptest"
	"github.com/fieldgate/fieldgate/internal/fault"
	"github.com/fieldgate/fieldgate/internal/sheet"
	"github.com/fieldgate/fieldgate/internal/store"
)

// probe tries each part of the whole schema as one person, and compares what works with what they are shown.
type probe struct {
	t      *testing.T
	s      *apptest.Server
	token  string
	viewer *auth.Viewer
	whole  *ast.Schema
	shown  map[string]string
	drawn  map[draw][]string
}

func newProbe(t *testing.T, s *apptest.Server, c *apptest.Client, whole *ast.Schema) *probe {
	ctx := s.Context(t.Context())
	identity, err := s.Keys.Verify(ctx, c.Token)
	apptest.Must(t, err)
	viewer, err := auth.Authenticate(ctx, identity)
	apptest.Must(t, err)
	return &probe{t: t, s: s, token: c.Token, viewer: viewer, whole: whole, shown: shownTo(t, c), drawn: map[draw][]string{}}
}

func (p *probe) shows(path ...string) bool {
	_, shown := p.shown[strings.Join(path, ".")]
	return shown
}

// try runs an operation and rolls it back, so that each finds the demo as it was.
func (p *probe) try(query string) (answer apptest.Result) {
	_ = store.Write(p.s.Context(p.t.Context()), func(ctx context.Context) error {
		variables := apptest.Vars{"file": sheet.File{Content: []byte(sampleFile)}}
		response := p.s.API.Execute(ctx, graph.Request{Query: query, Variables: variables, AccessToken: p.token})
		answer = apptest.Result{Status: response.Status, Body: string(response.JSON())}
		if response.Malformed || answer.Code() == fault.Internal {
			p.t.Errorf("%s: %s", query, answer.Body)
		}
		return errors.New("roll back")
	})
	return answer
}

// checkRoots covers the root fields that depend on a role, and each optional input of theirs.
func (p *probe) checkRoots() {
	for _, owner := range []*ast.Definition{p.whole.Query, p.whole.Mutation} {
		for _, field := range owner.Fields {
			if !sdl.RootOf(field).Needs {
				continue
			}
			shown := p.shows(owner.Name, field.Name)
			p.checkCall(call{owner: owner, field: field}, shown)
			for _, arg := range field.Arguments {
				if shown && !needed(arg.Type, arg.DefaultValue) && arg.Directives != nil {
					p.checkCall(call{owner, field, arg.Name, ""}, p.shows(owner.Name, field.Name, arg.Name))
				}
				for _, input := range p.whole.Types[arg.Type.Name()].Fields {
					if shown && !needed(input.Type, input.DefaultValue) {
						p.checkCall(call{owner, field, arg.Name, input.Name}, p.shows(arg.Type.Name(), input.Name))
					}
				}
			}
		}
	}
}

// checkCall wants a call that is shown to get past the policy with some rows, and a hidden one never to succeed.
// Made-up input can still be INVALID, or in CONFLICT with the demo.
func (p *probe) checkCall(c call, shown bool) {
	queries, complete := p.spell(c)
	var last apptest.Result
	for _, query := range queries {
		switch last = p.try(query); {
		case shown && last.Code() != fault.Forbidden:
			return
		case !shown && (last.Code() == "" || c.argument == "" && last.Code() != fault.Forbidden):
			p.t.Errorf("%s is hidden, but answers %s", query, last.Body)
			return
		}
	}
	if shown && complete {
		p.t.Errorf("%s is shown, but is always refused: %s", queries[0], last.Body)
	} else if shown {
		p.t.Logf("the demo has no row to try %s on", queries[0])
	}
}

// checkFields reads every field of every entity, on the rows that the person may read.
func (p *probe) checkFields() {
	for _, subject := range p.s.Policy.Subjects() {
		definition := p.whole.Types[subject.Name]
		if definition == nil {
			continue
		}
		for _, field := range definition.Fields {
			if slices.ContainsFunc(field.Arguments, func(arg *ast.ArgumentDefinition) bool { return needed(arg.Type, arg.DefaultValue) }) {
				continue
			}
			ids := p.rowsFor(draw{subject: subject.Name, action: policy.Read, field: field.Name})
			if len(ids) == 0 {
				continue
			}
			var query strings.Builder
			for i, id := range ids {
				fmt.Fprintf(&query, "n%d: node(id: %q) { ... on %s { value: %s %s } } ", i, id, subject.Name, field.Name, p.selection(field))
			}
			answer := p.try("{ " + query.String() + "}")
			refused := len(gjson.Get(answer.Body, "errors").Array()) == len(ids)
			told := slices.ContainsFunc(answer.Get("@values.#.value").Array(), func(value gjson.Result) bool { return value.Type != gjson.Null && value.Raw != "[]" })
			if shown := p.shows(subject.Name, field.Name); shown && refused || !shown && told {
				p.t.Errorf("%s.%s is shown: %t, but answers %s", subject.Name, field.Name, shown, answer.Body)
			}
		}
	}
}
