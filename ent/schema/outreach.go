package schema

import (
	"entgo.io/ent"
	"entgo.io/ent/schema"
	"entgo.io/ent/schema/field"
	"entgo.io/ent/schema/index"

	"github.com/fieldgate/fieldgate/auth/policy"
	"github.com/fieldgate/fieldgate/internal/text"
)

// Campaign is one message to many, sent once.
type Campaign struct{ ent.Schema }

func (Campaign) Mixin() []ent.Mixin {
	return []ent.Mixin{Row{}, inOrganization, withCreator}
}

func (Campaign) Fields() []ent.Field {
	return []ent.Field{
		line("subject"),
		field.Text("body").Validate(text.Paragraph),
		field.Enum("audience").Values("DONORS", "PROSPECTS", "VOLUNTEERS", "EVERYONE"),
		optionalTime("sent_at"),
		field.Int("recipients").Default(0),
	}
}

func (Campaign) Annotations() []schema.Annotation {
	return []schema.Annotation{
		policy.Traits{
			Prefix: "cmp", Module: "outreach", ServerSet: []string{"recipients"},
			Verbs: []policy.Verb{{Name: "send", Columns: []string{"sentAt"}}},
		},
	}
}

// Subscriber is an address that an organization has mailed, and whether it has asked for no more.
type Subscriber struct{ ent.Schema }

func (Subscriber) Mixin() []ent.Mixin {
	return []ent.Mixin{Row{}, inOrganization}
}

func (Subscriber) Fields() []ent.Field {
	return []ent.Field{
		field.String("email").Immutable(),
		// Each message's link must keep working, and all that it can do is unsubscribe, so it is stored as it is.
		field.String("token").Unique().Immutable().Sensitive(),
		optionalTime("unsubscribed_at"),
	}
}

func (Subscriber) Indexes() []ent.Index {
	return []ent.Index{
		index.Fields("organization_id", "email").Unique(),
	}
}

func (Subscriber) Annotations() []schema.Annotation {
	return []schema.Annotation{
		policy.Traits{Prefix: "sub", Module: "outreach", Internal: true},
	}
}

// VideoPage is a public page with a message and a link to a video.
type VideoPage struct{ ent.Schema }

func (VideoPage) Mixin() []ent.Mixin {
	return []ent.Mixin{Row{}, inOrganization, withCreator}
}

func (VideoPage) Fields() []ent.Field {
	return []ent.Field{
		line("title"),
		optionalParagraph("message"),
		field.Text("video_url").Validate(text.Paragraph),
		publicID(),
	}
}

func (VideoPage) Annotations() []schema.Annotation {
	return []schema.Annotation{
		policy.Traits{Prefix: "vid", Module: "outreach", ServerSet: []string{"publicId"}},
	}
}
