package promises

import (
	"context"
	"fmt"
	"net/http"
	"strings"
	"testing"

	"github.com/vektah/gqlparser/v2/ast"

	"github.com/fieldgate/fieldgate/ent"
	"github.com/fieldgate/fieldgate/ent/membership"
	"github.com/fieldgate/fieldgate/ent/migrate"
	"github.com/fieldgate/fieldgate/graph/sdl"
	"github.com/fieldgate/fieldgate/internal/apptest"
	"github.com/fieldgate/fieldgate/internal/fault"
	"github.com/fieldgate/fieldgate/internal/store"
)

// withEveryModule starts a server that serves the whole schema.
func withEveryModule(t *testing.T) *apptest.Server {
	t.Helper()
	t.Parallel()
	catalog, err := sdl.Catalog()
	apptest.Must(t, err)
	return apptest.Start(t, apptest.Options{Source: fmt.Sprintf(`
version: 1
name: everything
modules: [%s]
roles:
  ROOT: { label: Root, rank: PLATFORM, scope: platform, assigns: [ROOT], rules: [{ allow: manage, subject: all }] }
  IDLE: { label: Idle, rank: ADMIN, rules: [{ allow: read, subject: Organization }] }
`, strings.Join(catalog.Modules(), ", "))})
}

func TestEveryEntityHasThePrivacyPolicy(t *testing.T) {
	s := withEveryModule(t)
	subjects := s.Policy.Catalog.Subjects
	equal(t, "subjects, against tables", len(subjects), len(migrate.Tables))
	ctx := s.Context(t.Context())
	for _, subject := range subjects {
		if _, err := s.Client.Select(ctx, subject.Name); !fault.Is(err, fault.Unauthenticated) {
			t.Errorf("reading %s with no viewer: got %v", subject.Name, err)
		}
		// The policy refuses a mutation that has not been through the hook, which this client lacks.
		err := store.Write(ctx, func(ctx context.Context) error {
			return ent.NewClient(ent.Driver(s.DB)).Remove(ctx, subject.Name, "any")
		})
		contains(t, fmt.Sprint(subject.Name, ": ", err), "lacks guard.Hook")
	}
}

func TestEveryRootFieldIsPublicOrGuarded(t *testing.T) {
	s := withEveryModule(t)
	schema := sdl.Served(s.Policy)
	pending := s.Person("Pia", apptest.Seat{Role: "IDLE", OrganizationID: s.Organization("Home"), Status: membership.ApprovalStatusPENDING})
	equal(t, "a subscription root, which this test would miss", sdl.Full().Subscription, nil)
	for operation, full := range map[string]*ast.Definition{"query": sdl.Full().Query, "mutation": sdl.Full().Mutation} {
		for _, declared := range full.Fields {
			root := sdl.RootOf(declared)
			if root.Public || sdl.IsMeta(declared.Name) {
				continue
			}
			equal(t, declared.Name+" has @needs or @account", root.Needs || root.Account, true)
			field := schema.Types[full.Name].Fields.ForName(declared.Name)
			if field == nil {
				t.Errorf("%s is not served, so nothing tries it", declared.Name)
				continue
			}
			query := operation + " { " + callOf(schema, field) + " }"
			send := func(c *apptest.Client) apptest.Result { return c.Do(query) }
			if strings.Contains(query, "$file") {
				query = strings.Replace(query, operation, operation+"($file: Upload!)", 1)
				send = func(c *apptest.Client) apptest.Result { return c.Upload(query, "email\nnew@example.org\n") }
			}
			result := send(s.Anonymous())
			if result.Code() != fault.Unauthenticated || result.Status != http.StatusUnauthorized {
				t.Errorf("%s with no token: %d %s", query, result.Status, result.Body)
			}
			if !root.Unapproved {
				equal(t, query+" before approval", send(pending).Code(), fault.NotApproved)
			}
		}
	}
}

// callOf writes the least that is a valid use of a field.
func callOf(schema *ast.Schema, field *ast.FieldDefinition) string {
	var arguments []string
	for _, argument := range field.Arguments {
		if argument.Type.NonNull && argument.DefaultValue == nil {
			arguments = append(arguments, argument.Name+": "+literalOf(schema, argument.Type))
		}
	}
	call := field.Name
	if len(arguments) > 0 {
		call += "(" + strings.Join(arguments, ", ") + ")"
	}
	if schema.Types[field.Type.Name()].IsCompositeType() {
		call += " { __typename }"
	}
	return call
}

var scalarLiterals = map[string]string{
	"Int": "1", "Float": "1", "Boolean": "true", "JSON": "{}", "Time": `"2026-01-01T00:00:00Z"`, "Date": `"2026-01-01"`, "Upload": "$file",
}

func literalOf(schema *ast.Schema, kind *ast.Type) string {
	switch definition := schema.Types[kind.Name()]; {
	case kind.Elem != nil:
		return "[]"
	case definition.Kind == ast.Enum:
		return definition.EnumValues[0].Name
	case definition.Kind == ast.InputObject:
		var fields []string
		for _, field := range definition.Fields {
			if field.Type.NonNull && field.DefaultValue == nil {
				fields = append(fields, field.Name+": "+literalOf(schema, field.Type))
			}
		}
		return "{" + strings.Join(fields, ", ") + "}"
	case scalarLiterals[definition.Name] != "":
		return scalarLiterals[definition.Name]
	}
	return `"1"`
}
