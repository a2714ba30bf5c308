package sdl

import (
	"cmp"
	"strings"

	"github.com/vektah/gqlparser/v2/ast"

	"github.com/fieldgate/fieldgate/auth/policy"
	"github.com/fieldgate/fieldgate/internal/text"
)

// describe fills in the descriptions that would only repeat another.
func describe(schema *ast.Schema) {
	eachField(schema, func(owner *ast.Definition, field *ast.FieldDefinition) {
		if owner.Kind != ast.InputObject {
			field.Description = cmp.Or(field.Description, stockDescriptions[field.Name])
		}
		for _, arg := range field.Arguments {
			arg.Description = cmp.Or(arg.Description, stockDescriptions[arg.Name])
		}
	})
	usages := inputUsages(schema)
	eachField(schema, func(owner *ast.Definition, field *ast.FieldDefinition) {
		if owner.Kind == ast.InputObject && field.Description == "" {
			field.Description = borrowed(schema, owner, field.Name, usages[owner.Name])
		}
	})
}

// borrowed describes an input field by the output field that it stands for.
func borrowed(schema *ast.Schema, input *ast.Definition, name string, usages []usage) string {
	thing, isID := strings.CutSuffix(name, "Id")
	switch isFilter := strings.HasSuffix(input.Name, "Filter"); {
	case isFilter && name != "search":
		return "Keeps the rows whose `" + name + "` is this."
	case isID:
		return "The id of the " + text.Words(thing) + "."
	}
	var lenders []string
	for _, u := range usages {
		lenders = append(lenders, u.subject)
	}
	// An input that makes an account, as a side effect, has no User as its subject.
	for _, lender := range append(lenders, strings.TrimSuffix(input.Name, "Input"), policy.User) {
		if definition := schema.Types[lender]; definition != nil && definition.Kind == ast.Object && definition.Fields.ForName(name) != nil {
			return definition.Fields.ForName(name).Description
		}
	}
	return stockDescriptions[name]
}

// stockDescriptions saves repeating what a name means wherever it occurs.
var stockDescriptions = map[string]string{
	"id":             "Unique among all types. Treat it as opaque.",
	"can":            "Whether the viewer may do this to the object, or to one field of it.",
	"createdAt":      "When it was created.",
	"updatedAt":      "When it was last changed.",
	"organization":   "The organization that it belongs to. Null where there is none that the viewer may read.",
	"organizationId": "The id of its organization.",
	"location":       "Its location. Null where there is none that the viewer may read.",
	"locationId":     "The id of its location.",
	"createdBy":      "Who created it. Null where the viewer may not read them.",
	"createdById":    "The id of the person who created it.",
	"role":           "The role that it concerns.",
	"roleLabel":      "The role's name for people.",
	"extent":         "How far the role's access goes.",
	"gains":          "What becomes allowed.",
	"losses":         "What is no longer allowed.",
	"first":          "How many rows to answer with: 20 unless given, and at most 500.",
	"after":          "A cursor from the page before.",
	"filter":         "Narrows the list. It never widens what the viewer may read.",
	"orderBy":        "The order of the list.",
	"search":         "Words that must all occur, in any case.",
}
