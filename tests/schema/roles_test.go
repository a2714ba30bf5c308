package schema_test

import (
	"strings"
	"testing"

	"github.com/vektah/gqlparser/v2/ast"

	"github.com/fieldgate/fieldgate/auth/presets"
	"github.com/fieldgate/fieldgate/graph/sdl"
	"github.com/fieldgate/fieldgate/internal/apptest"
	"github.com/fieldgate/fieldgate/internal/cli"
	"github.com/fieldgate/fieldgate/seed"
	"github.com/fieldgate/fieldgate/tests/node"
)

// shownTo introspects as a client. It holds each Type, Type.field and Type.field.argument, with its description.
func shownTo(t *testing.T, c *apptest.Client) map[string]string {
	t.Helper()
	shown := map[string]string{}
	answer := c.Do("{ __schema { types { name description fields { name description args { name description } } inputFields { name description } } } }").OK(t)
	for _, kind := range answer.Get("__schema.types").Array() {
		shown[kind.Get("name").Str] = kind.Get("description").Str
		for _, field := range append(kind.Get("fields").Array(), kind.Get("inputFields").Array()...) {
			path := kind.Get("name").Str + "." + field.Get("name").Str
			shown[path] = field.Get("description").Str
			for _, arg := range field.Get("args").Array() {
				shown[path+"."+arg.Get("name").Str] = arg.Get("description").Str
			}
		}
	}
	return shown
}

func TestEveryRoleOfEveryPreset(t *testing.T) {
	for _, preset := range presets.Names() {
		t.Run(preset, func(t *testing.T) {
			t.Parallel()
			s := apptest.Start(t, apptest.Options{Preset: preset, Demo: true})
			whole := sdl.NewViews(s.Policy).Whole()
			t.Run("described", func(t *testing.T) { checkDescribed(t, whole) })
			type viewer struct {
				Name  string `json:"name"`
				Token string `json:"token"`
				SDL   string `json:"sdl"`
			}
			viewers, seen := []viewer{{Name: "no token"}}, map[string]bool{}
			for _, account := range seed.Accounts(s.Policy) {
				if seen[account.Role] {
					continue
				}
				seen[account.Role] = true
				c := s.SignIn(account.Email)
				beginAttempt(s, c)
				viewers = append(viewers, viewer{Name: account.Role, Token: c.Token})
				t.Run(account.Role, func(t *testing.T) {
					p := newProbe(t, s, c, whole)
					p.checkRoots()
					p.checkFields()
					// Grants and further roles make a person's schema differ from the role's.
					if seats := p.viewer.Access.Actor.Seats; len(seats) == len(sdl.Holders(s.Policy, seats[0].Role).Seats) && len(seats[0].Grants) == 0 {
						viewers[len(viewers)-1].SDL = printed(t, "--policy", preset, "--role", account.Role)
					}
				})
			}
			t.Run("graphql-js", func(t *testing.T) {
				for _, problem := range node.Run[[]string](t, "schema.mjs", map[string]any{"url": s.URL + "/graphql", "viewers": viewers}) {
					t.Error(problem)
				}
			})
		})
	}
}

// beginAttempt gives a person an unfinished attempt of their own, which a rule may need and a demo need not have.
func beginAttempt(s *apptest.Server, c *apptest.Client) {
	if !s.Policy.Settings.SelfRespondent {
		return
	}
	for _, id := range c.Do("{ surveys(filter: {status: PUBLISHED}) { nodes { id } } }").Strings("surveys.nodes.#.id") {
		begun := c.Do("mutation($id: ID!) { createResponse(input: {surveyId: $id, answers: {}, submit: false}) { id } }", apptest.Vars{"id": id})
		if begun.Code() == "" {
			return
		}
	}
}

func checkDescribed(t *testing.T, schema *ast.Schema) {
	for name, definition := range schema.Types {
		if definition.BuiltIn {
			continue
		}
		if definition.Description == "" {
			t.Errorf("%s has no description", name)
		}
		for _, field := range definition.Fields {
			if own, _, _ := strings.Cut(field.Description, "Who may use it"); own == "" && !sdl.IsMeta(field.Name) {
				t.Errorf("%s.%s has no description", name, field.Name)
			}
			if guard := sdl.GuardOf(field.Directives); (guard.Self || guard.AtLeast != 0) && !strings.Contains(field.Description, "Who may use it") {
				t.Errorf("%s.%s does not say who may use it", name, field.Name)
			}
		}
	}
}

func printed(t *testing.T, flags ...string) string {
	t.Helper()
	var out, problems strings.Builder
	if status := cli.Run(t.Context(), append([]string{"schema", "--log-level=error"}, flags...), cli.Streams{Out: &out, Err: &problems}); status != 0 {
		t.Fatalf("status %d: %s", status, &problems)
	}
	return out.String()
}
