package schema

import (
	"entgo.io/ent"
	"entgo.io/ent/schema"
	"entgo.io/ent/schema/field"
	"entgo.io/ent/schema/index"

	"github.com/fieldgate/fieldgate/auth/policy"
)

// MailToken is a secret that was mailed to an address, and so proves that mailbox.
type MailToken struct{ ent.Schema }

func (MailToken) Mixin() []ent.Mixin {
	return []ent.Mixin{Row{}, childOf("user", User.Type)}
}

func (MailToken) Fields() []ent.Field {
	return []ent.Field{
		field.Enum("purpose").Values("VERIFY", "RESET").Immutable(),
		field.String("email").Immutable(),
		field.Time("expires_at").Immutable(),
		secretHash(),
	}
}

func (MailToken) Annotations() []schema.Annotation {
	return []schema.Annotation{
		policy.Traits{Prefix: "mtk", Internal: true},
	}
}

// OutboxMessage is mail waiting to be sent. It is deleted once sent, since its body can hold a secret.
type OutboxMessage struct{ ent.Schema }

func (OutboxMessage) Mixin() []ent.Mixin {
	return []ent.Mixin{Row{}}
}

func (OutboxMessage) Fields() []ent.Field {
	return []ent.Field{
		field.String("recipient").Immutable(),
		field.String("subject").Immutable(),
		field.Text("body").Immutable().Sensitive(),
		field.String("unsubscribe_url").Optional().Nillable().Immutable().Sensitive(),
		field.Int("attempts").Default(0),
		field.Time("due_at"),
	}
}

func (OutboxMessage) Indexes() []ent.Index {
	return []ent.Index{
		index.Fields("due_at"),
	}
}

func (OutboxMessage) Annotations() []schema.Annotation {
	return []schema.Annotation{
		policy.Traits{Prefix: "msg", Internal: true},
	}
}
