package schema

import (
	"entgo.io/ent"
	"entgo.io/ent/dialect/entsql"
	"entgo.io/ent/schema"
	"entgo.io/ent/schema/edge"
	"entgo.io/ent/schema/field"
	"entgo.io/ent/schema/index"

	"github.com/fieldgate/fieldgate/auth/policy"
)

// Membership gives a user one role.
type Membership struct{ ent.Schema }

func (Membership) Mixin() []ent.Mixin {
	return []ent.Mixin{
		Row{}, childOf("user", User.Type), inOrganization.OrNone().Changeable(), atLocation.Changeable(),
		withCreator, withApprover,
	}
}

func (Membership) Fields() []ent.Field {
	return []ent.Field{
		field.String("role"),
		field.Enum("approval_status").Values(approvalStatuses...),
		// Set while the membership hangs on an address whose mailbox is not proved.
		field.Bool("awaits_proof").Default(false),
	}
}

func (Membership) Edges() []ent.Edge {
	return []ent.Edge{
		edge.From("grants", Grant.Type).Ref("membership"),
	}
}

func (Membership) Indexes() []ent.Index {
	return []ent.Index{
		// NULLs are distinct in a unique index, so each way of having one needs its own.
		index.Fields("user_id", "organization_id", "location_id", "role").Unique(),
		index.Fields("user_id", "organization_id", "role").Unique().Annotations(entsql.IndexWhere("(location_id IS NULL)")),
		index.Fields("user_id", "role").Unique().Annotations(entsql.IndexWhere("(organization_id IS NULL)")),
		index.Fields("organization_id", "user_id"),
	}
}

func (Membership) Annotations() []schema.Annotation {
	return []schema.Annotation{
		policy.Traits{
			Prefix: "mem", Owner: "userId", AboutOwner: true,
			ServerSet: []string{"approvedById", "awaitsProof"},
			Hidden:    []string{"awaitsProof"},
		},
		checks(map[string]string{
			"memberships_approval_status": oneOf("approval_status", approvalStatuses),
			"memberships_location":        "location_id IS NULL OR organization_id IS NOT NULL",
		}),
	}
}
