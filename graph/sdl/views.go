package sdl

import (
	"fmt"
	"io"
	"slices"
	"strings"
	"sync"

	lru "github.com/hashicorp/golang-lru/v2"
	"github.com/vektah/gqlparser/v2/ast"
	"github.com/vektah/gqlparser/v2/formatter"

	"github.com/fieldgate/fieldgate/auth/policy"
)

// Standing is how far someone has come towards acting in a role.
type Standing int

// The standings. Each can use all that the ones before it can.
const (
	Anonymous Standing = iota
	Unapproved
	Choosing
	Acting
)

// Audience is all that decides which part of the schema someone sees.
type Audience struct {
	Standing Standing
	// Seats hold only roles, and the grants that are in force.
	Seats []policy.Seat
}

// AudienceOf returns the audience of someone who acts in a context.
func AudienceOf(actor policy.Actor) Audience {
	audience := Audience{Standing: Acting}
	for _, seat := range actor.Seats {
		kept := policy.Seat{Role: seat.Role}
		for _, grant := range seat.Grants {
			if grant.ExpiresAt == nil || actor.Now.Before(*grant.ExpiresAt) {
				grant.ID, grant.ExpiresAt = "", nil
				kept.Grants = append(kept.Grants, grant)
			}
		}
		audience.Seats = append(audience.Seats, kept)
	}
	return audience
}

// Holders returns the audience of those who hold one role and no grant.
func Holders(p *policy.Policy, role *policy.Role) Audience {
	audience := Audience{Standing: Acting, Seats: []policy.Seat{{Role: role}}}
	if everyone := p.Settings.Everyone; everyone != nil && everyone != role {
		audience.Seats = append(audience.Seats, policy.Seat{Role: everyone})
	}
	return audience
}

func (a Audience) signature() string {
	var signature strings.Builder
	fmt.Fprint(&signature, a.Standing)
	for _, seat := range a.Seats {
		fmt.Fprintf(&signature, " %s %#v", seat.Role.Name, seat.Grants)
	}
	return signature.String()
}

const cachedViews = 128

// Views gives each audience its part of a policy's schema. It does no work until it is asked.
type Views struct {
	policy *policy.Policy
	whole  func() *ast.Schema
	cache  *lru.Cache[string, *ast.Schema]
}

// NewViews returns the views of a policy.
func NewViews(p *policy.Policy) *Views {
	cache, _ := lru.New[string, *ast.Schema](cachedViews)
	return &Views{policy: p, cache: cache, whole: sync.OnceValue(func() *ast.Schema {
		schema := Served(p)
		describe(schema)
		describeUsers(schema, p)
		return schema
	})}
}

// Whole returns all that the policy serves, described. It must not be edited.
func (v *Views) Whole() *ast.Schema { return v.whole() }

// For returns the part that an audience can use. It must not be edited.
func (v *Views) For(audience Audience) *ast.Schema {
	signature := audience.signature()
	schema, cached := v.cache.Get(signature)
	if !cached {
		j := newJudge(v.policy, v.whole(), audience)
		schema = Prune(v.whole(), Keep{Field: j.field, Argument: j.argument})
		v.cache.Add(signature, schema)
	}
	return schema
}

// Print writes a schema as SDL, with only the directives that it defines.
func Print(w io.Writer, schema *ast.Schema) {
	printed := Prune(schema, Keep{})
	eachField(printed, func(_ *ast.Definition, field *ast.FieldDefinition) {
		field.Directives = slices.DeleteFunc(slices.Clone(field.Directives), func(d *ast.Directive) bool { return schema.Directives[d.Name] == nil })
	})
	formatter.NewFormatter(w, formatter.WithIndent("  ")).FormatSchema(printed)
}

func eachField(schema *ast.Schema, visit func(*ast.Definition, *ast.FieldDefinition)) {
	for _, definition := range schema.Types {
		for _, field := range definition.Fields {
			if !definition.BuiltIn && !IsMeta(field.Name) {
				visit(definition, field)
			}
		}
	}
}
