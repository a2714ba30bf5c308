// Package schema declares the stored entities, and what each tells the policy engine about itself.
package schema

import (
	"entgo.io/ent"
	"entgo.io/ent/dialect/entsql"
	"entgo.io/ent/schema/edge"
	"entgo.io/ent/schema/field"
	"entgo.io/ent/schema/index"
	"entgo.io/ent/schema/mixin"

	"github.com/fieldgate/fieldgate/auth/guard"
)

// Row gives an entity its id, its timestamps and its privacy policy. Every entity has it.
type Row struct{ mixin.Schema }

// Fields are set by guard.Hook.
func (Row) Fields() []ent.Field {
	return []ent.Field{
		field.String("id").Immutable().Annotations(bytewise()),
		field.Time("created_at").Immutable(),
		field.Time("updated_at"),
	}
}

// Policy hands every query and mutation to the loaded policy.
func (Row) Policy() ent.Policy { return guard.Privacy{} }

// Link is a foreign key: the column <Name>_id, its edge and its index.
type Link struct {
	mixin.Schema
	Name string
	// To is the target's Type method, as in User.Type.
	To any
	// OnDelete is what deleting the target does to this row. By default it is refused.
	OnDelete          entsql.ReferenceOption
	Optional, Mutable bool
}

// Fields returns the key column.
func (l Link) Fields() []ent.Field {
	key := field.String(l.Name + "_id").Annotations(bytewise())
	if l.Optional {
		key.Optional().Nillable()
	}
	if !l.Mutable {
		key.Immutable()
	}
	return []ent.Field{key}
}

// Edges returns the edge to the target.
func (l Link) Edges() []ent.Edge {
	onDelete := l.OnDelete
	if onDelete == "" {
		onDelete = entsql.NoAction
	}
	link := edge.To(l.Name, l.To).Unique().Field(l.Name + "_id").Annotations(entsql.OnDelete(onDelete))
	if !l.Optional {
		link.Required()
	}
	if !l.Mutable {
		link.Immutable()
	}
	return []ent.Edge{link}
}

// Indexes lets a list that is scoped by the key be read in id order with no sort.
func (l Link) Indexes() []ent.Index { return []ent.Index{index.Fields(l.Name+"_id", "id")} }

// OrNone makes the key optional.
func (l Link) OrNone() Link {
	l.Optional = true
	return l
}

// Changeable lets an update change the key.
func (l Link) Changeable() Link {
	l.Mutable = true
	return l
}

// childOf ties a row to one that it is deleted with.
func childOf(name string, to any) Link { return Link{Name: name, To: to, OnDelete: entsql.Cascade} }

// mention points at a row that this one outlives.
func mention(name string, to any) Link {
	return Link{Name: name, To: to, OnDelete: entsql.SetNull, Optional: true}
}

// use points at a row that cannot be deleted while this one names it.
func use(name string, to any) Link { return Link{Name: name, To: to} }

// The keys that the policy engine fills in and scopes by.
var (
	inOrganization = childOf("organization", Organization.Type)
	atLocation     = Link{Name: "location", To: Location.Type, Optional: true}
	withApprover   = mention("approved_by", User.Type).Changeable()
	withCreator    = mention("created_by", User.Type)
)
