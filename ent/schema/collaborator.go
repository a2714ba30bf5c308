package schema

import (
	"entgo.io/ent"
	"entgo.io/ent/schema"
	"entgo.io/ent/schema/field"
	"entgo.io/ent/schema/index"

	"github.com/fieldgate/fieldgate/auth/policy"
)

var collaboratorRoles = []string{"CREATOR", "VIEWER"}

// Collaborator gives a member a part in one survey. What the part allows is for the policy to say.
type Collaborator struct{ ent.Schema }

func (Collaborator) Mixin() []ent.Mixin {
	return []ent.Mixin{Row{}, childOf("survey", Survey.Type), childOf("user", User.Type), inOrganization, withCreator}
}

func (Collaborator) Fields() []ent.Field {
	return []ent.Field{
		field.Enum("role").Values(collaboratorRoles...),
		// Set while the row hangs on an address whose mailbox is not proved.
		field.Bool("awaits_proof").Default(false),
	}
}

func (Collaborator) Indexes() []ent.Index {
	return []ent.Index{index.Fields("survey_id", "user_id").Unique()}
}

func (Collaborator) Annotations() []schema.Annotation {
	return []schema.Annotation{
		policy.Traits{
			Prefix: "col", Module: "surveys", Owner: "userId", AboutOwner: true, Parent: "survey",
			NotOwn:    []string{policy.Create, policy.Update, policy.Delete},
			ServerSet: []string{"awaitsProof"},
			Hidden:    []string{"awaitsProof"},
		},
		checks(map[string]string{"collaborators_role": oneOf("role", collaboratorRoles)}),
	}
}
