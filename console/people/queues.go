package people

import (
	"time"

	"github.com/fieldgate/fieldgate/auth/policy"
	"github.com/fieldgate/fieldgate/console/admin"
	"github.com/fieldgate/fieldgate/console/kit"
)

const canDecide = ` canDecide: can(action: "update", field: "approvalStatus")`

func approvals(p *kit.Page) kit.View {
	location := p.LocationFilter()
	return kit.View{Title: p.Title(), Intro: "People cannot sign in to a role until it is approved.", Blocks: []kit.Block{kit.List{
		Caption: "Approvals", Field: "memberships",
		Select: "id role approvalStatus createdAt user { id name email } organization { name } location { name }" + canDecide,
		Args:   kit.Args{"approvalStatus": "PENDING"}, Filters: []kit.Field{kit.Search("Search"), location},
		Empty: kit.Empty{Title: "Nobody is waiting", Text: "People who sign up appear here."},
		Columns: []kit.Column{
			{Label: "Name", Cell: func(m kit.Record) kit.Cell { return kit.Cell{Text: admin.NameOf(m.At("user"))} }, Link: "/people/{user.id}", Note: "user.email"},
			{Label: "Email", Path: "user.email", ExportOnly: true},
			{Label: "Role", Path: "role", Format: kit.AsRole},
			{Label: "Organization", Path: "organization.name", Omit: !p.SpansOrganizations()},
			{Label: "Location", Path: "location.name", Omit: len(location.Options) == 0},
			{Label: "Asked", Path: "createdAt", Format: kit.AsDate},
		},
		Actions: func(m kit.Record) []kit.Block {
			if !m.Bool("canDecide") {
				return []kit.Block{kit.Cell{Text: "For someone else to decide", Tone: kit.Plain}}
			}
			return decisions(m, admin.NameOf(m.At("user")))
		},
	}}}
}

// decisions are the buttons that approve and reject a membership.
func decisions(m kit.Record, name string) []kit.Block {
	status := m.Text("approvalStatus")
	reject := kit.Form{Mutation: "updateMembership", Args: kit.Args{"id": m.ID(), "approvalStatus": "REJECTED"},
		Submit: "Reject", About: name, Quiet: true, Done: name + " is rejected."}
	if status == "APPROVED" {
		reject.Submit, reject.About, reject.Done = "Withdraw approval", "from "+name, "The approval is withdrawn."
		reject.Confirm = kit.Sure("They lose this role at once. It can be approved again later.")
	}
	return []kit.Block{
		kit.If(m.Bool("canDecide") && status != "APPROVED", kit.Form{Mutation: "updateMembership", Args: kit.Args{"id": m.ID(), "approvalStatus": "APPROVED"},
			Submit: "Approve", About: name, Done: name + " is approved."}),
		kit.If(m.Bool("canDecide") && status != "REJECTED", reject),
	}
}

func invitations(p *kit.Page) kit.View {
	return kit.View{
		Title:   p.Title(),
		Actions: []kit.Block{kit.If(mayCreate(p, policy.Invitation), kit.Link{Label: "Invite by email", Href: "/invitations/new", Primary: true})},
		Blocks: []kit.Block{kit.List{
			Caption: "Invitations", Field: "invitations", Filters: []kit.Field{kit.Search("Search by email")},
			Select: `id email role expiresAt organization { name } location { name } canCancel: can(action: "delete")`,
			Empty:  kit.Empty{Title: "No open invitations", Text: "An invitation stays here until it is accepted."},
			Columns: []kit.Column{
				{Label: "Email", Path: "email"},
				{Label: "Role", Path: "role", Format: kit.AsRole, Note: "location.name"},
				{Label: "Organization", Path: "organization.name", Omit: !p.SpansOrganizations()},
				{Label: "Works until", Path: "expiresAt", Format: asExpiry},
			},
			Actions: func(row kit.Record) []kit.Block {
				return []kit.Block{kit.If(row.Bool("canCancel"), kit.Form{Mutation: "cancelInvitation", Args: kit.Args{"id": row.ID()},
					Submit: "Withdraw", About: "the invitation to " + row.Text("email"), Quiet: true, Done: "The invitation is withdrawn."})}
			},
		}},
	}
}

func asExpiry(p *kit.Page, value kit.Record) kit.Cell {
	cell := kit.AsTime(p, value)
	if at, err := time.Parse(time.RFC3339, value.Text("")); err == nil && !at.After(p.Now()) {
		cell.Text, cell.Note, cell.Tone = "Expired", cell.Text, kit.Plain
	}
	return cell
}
