package schema

import (
	"entgo.io/ent"
	"entgo.io/ent/dialect/entsql"
	"entgo.io/ent/schema"
	"entgo.io/ent/schema/field"
	"entgo.io/ent/schema/index"

	"github.com/fieldgate/fieldgate/auth/guard"
	"github.com/fieldgate/fieldgate/auth/policy"
)

// AuditEvent records a change, a refusal or a sign-in. It has no foreign keys, so it outlives what it names.
type AuditEvent struct{ ent.Schema }

func (AuditEvent) Mixin() []ent.Mixin {
	return []ent.Mixin{Row{}}
}

func (AuditEvent) Fields() []ent.Field {
	return []ent.Field{
		looseID("organization_id"),
		looseID("actor_id"),
		field.String("action").Immutable(),
		field.String("subject").Immutable(),
		looseID("subject_id"),
		looseID("target_user_id"),
		field.Bool("allowed").Immutable(),
		// changes holds rows' values, which each reader sees only as far as they may read the row.
		field.JSON("changes", map[string]guard.Difference{}).Optional().Immutable(),
		// facts holds what is no row's value, such as the field that was refused.
		field.JSON("facts", map[string]string{}).Optional().Immutable(),
		looseID("request_id"),
	}
}

func (AuditEvent) Indexes() []ent.Index {
	return []ent.Index{
		index.Fields("organization_id", "id"),
		index.Fields("actor_id", "id"),
		index.Fields("subject_id"),
		index.Fields("target_user_id", "id").Annotations(entsql.IndexWhere("(target_user_id IS NOT NULL)")),
	}
}

func (AuditEvent) Annotations() []schema.Annotation {
	return []schema.Annotation{
		policy.Traits{
			Prefix: "aud", Unaudited: true,
			Without: []string{policy.Create, policy.Update, policy.Delete},
			Hidden:  []string{"changes", "facts"},
			Derived: map[string]string{"actor": "actorId", "organization": "organizationId", "targetUser": "targetUserId"},
		},
	}
}
