package property

import (
	"github.com/fieldgate/fieldgate/ent/campaign"
)

var outreach = []entity{
	{
		subject: "Campaign", list: "campaigns", fields: []field{{name: "recipients"}, {name: "organizationId"}},
		count: 10, build: func(b *builder) {
			organization := b.any("Organization").text("id")
			b.db.Campaign.Create().SetOrganizationID(organization).SetNillableCreatedByID(b.someone(organization)).
				SetSubject(b.unique("Subject")).SetBody(b.unique("Body")).SetAudience(campaign.AudienceEVERYONE).SetCreatedAt(b.moment()).SaveX(b.ctx)
		},
		mutations: []mutation{
			{
				action: "update", field: field{name: "body"}, value: freshText,
				document: `mutation($id: ID!, $value: String) { updateCampaign(id: $id, input: {body: $value}) { id } }`,
			},
			{action: "delete", document: `mutation($id: ID!) { deleteCampaign(id: $id) }`},
		},
	},
	{
		subject: "VideoPage", list: "videoPages", fields: []field{{name: "message"}, {name: "publicId"}},
		count: 10, build: func(b *builder) {
			organization := b.any("Organization").text("id")
			b.db.VideoPage.Create().SetOrganizationID(organization).SetNillableCreatedByID(b.someone(organization)).
				SetTitle(b.unique("Title")).SetMessage(b.unique("Message")).SetVideoURL("https://video.example.org/thanks").
				SetPublicID(b.unique("link")).SetCreatedAt(b.moment()).SaveX(b.ctx)
		},
		mutations: []mutation{
			{
				action: "update", field: field{name: "message"}, value: freshText,
				document: `mutation($id: ID!, $value: String) { updateVideoPage(id: $id, input: {message: $value}) { id } }`,
			},
			{action: "delete", document: `mutation($id: ID!) { deleteVideoPage(id: $id) }`},
		},
	},
}
