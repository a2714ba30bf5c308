// Command generator runs ent's generator with the additions that package guard relies on.
package main

import (
	_ "embed"
	"encoding/json"
	"fmt"
	"log"
	"strings"
	"text/template"

	"entgo.io/ent/entc"
	"entgo.io/ent/entc/gen"
	"entgo.io/ent/schema/field"

	"github.com/fieldgate/fieldgate/auth/policy"
	"github.com/fieldgate/fieldgate/internal/text"
)

//go:embed rows.tmpl
var rowsTemplate string

func main() {
	rows := gen.MustParse(gen.NewTemplate("rows").Funcs(template.FuncMap{
		"apiName": text.Camel, "traits": traits, "describe": describe,
	}).Parse(rowsTemplate))
	err := entc.Generate("./schema", &gen.Config{
		IDType:    &field.TypeInfo{Type: field.TypeString},
		Features:  []gen.Feature{gen.FeatureModifier},
		Templates: []*gen.Template{rows},
	})
	if err != nil {
		log.Fatal(err)
	}
}

func traits(node *gen.Type) (declared policy.Traits, err error) {
	encoded, err := json.Marshal(node.Annotations[declared.Name()])
	if err != nil {
		return declared, err
	}
	err = json.Unmarshal(encoded, &declared)
	return declared, err
}

// describe writes a node's policy.Entity as Go source.
func describe(node *gen.Type) (string, error) {
	declared, err := traits(node)
	if err != nil {
		return "", err
	}
	entity := policy.Entity{Name: node.Name, Table: node.Table(), Traits: declared}
	for _, f := range append([]*gen.Field{node.ID}, node.Fields...) {
		column := policy.Column{
			Name: text.Camel(f.Name), SQL: f.StorageKey(), Kind: kind(f), Values: f.EnumValues(),
			Nullable: f.Optional, Immutable: f.Immutable, HasDefault: f.Default,
		}
		if f.Default {
			column.Default = fmt.Sprint(f.DefaultValue())
		}
		if f.Sensitive() {
			entity.Traits.Hidden = append(entity.Traits.Hidden, column.Name)
		}
		if f.Optional && !f.Nillable && column.Kind != policy.KindOpaque {
			return "", fmt.Errorf("%s.%s is optional, so it must be Nillable for rules to tell null from empty", node.Name, f.Name)
		}
		entity.Columns = append(entity.Columns, column)
	}
	for _, e := range node.Edges {
		if e.M2M() {
			return "", fmt.Errorf("%s.%s is many-to-many, which ent loads past privacy rules; make the join an entity", node.Name, e.Name)
		}
		edge := policy.Edge{Name: text.Camel(e.Name), Target: e.Type.Name, Local: policy.ID, Remote: text.Camel(e.Rel.Column())}
		if e.OwnFK() {
			edge.Local, edge.Remote = edge.Remote, edge.Local
		}
		entity.Edges = append(entity.Edges, edge)
	}
	return strings.NewReplacer("policy.Column{Name", "\n{Name", "policy.Edge{Name", "\n{Name", "policy.Entity", "").
		Replace(fmt.Sprintf("%#v", entity)), nil
}

func kind(f *gen.Field) policy.Kind {
	switch {
	case f.IsEnum():
		return policy.KindEnum
	case f.Type.String() == "calendar.Date":
		return policy.KindDate
	case f.Type.String() == "money.Amount":
		return policy.KindMoney
	case f.IsString() && (f.Name == policy.ID || strings.HasSuffix(f.Name, "_id")):
		return policy.KindID
	case f.IsString() && f.Name == policy.RoleColumn:
		return policy.KindRole
	case f.IsString():
		return policy.KindText
	case f.IsBool():
		return policy.KindBool
	case f.IsTime():
		return policy.KindTime
	case f.Type.Type.Integer():
		return policy.KindInt
	}
	return policy.KindOpaque
}
