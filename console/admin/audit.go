package admin

import (
	"maps"
	"slices"

	"github.com/fieldgate/fieldgate/auth/policy"
	"github.com/fieldgate/fieldgate/console/kit"
)

func auditLog(p *kit.Page) kit.View {
	list := events(p)
	people := []kit.Option{}
	if p.May(policy.Read, policy.User) {
		for _, user := range p.Get("users", kit.Args{"first": longestPicker, "orderBy": "NAME"}, "nodes { id name }").List("nodes") {
			people = append(people, kit.Option{Value: user.ID(), Label: NameOf(user)})
		}
	}
	for _, id := range []string{p.Param("actorId"), p.Param("targetUserId")} {
		if id != "" && !slices.ContainsFunc(people, func(o kit.Option) bool { return o.Value == id }) {
			people = append(people, kit.Option{Value: id, Label: newNarrator(p).named(id)})
		}
	}
	intro, reads := "Every change, refusal and sign-in.", readsFilter(p)
	if !reads.Omit {
		intro = "Every change, refusal and sign-in. Reads are recorded too: choose them under Show."
	}
	list.Filters = []kit.Field{
		reads,
		{Name: "actorId", Label: "Done by", Options: people, None: "Anyone"},
		{Name: "targetUserId", Label: "Concerning", Options: people, None: "Anyone"},
		{Name: "action", Label: "Action", Options: actionOptions(p)},
		{Name: "subject", Label: "Kind of record", Options: SubjectOptions(p)},
		{Name: "allowed", Label: "Outcome", Kind: kit.Boolean, Options: []kit.Option{{Value: "true", Label: "Done"}, {Value: "false", Label: "Refused"}}},
		{Name: "since", Label: "From", Kind: kit.DateTime},
		{Name: "until", Label: "Until", Kind: kit.DateTime},
	}
	return kit.View{Title: p.Title(), Intro: intro + " Times are in " + p.Policy().Settings.TimeZone.String() + ".", Blocks: []kit.Block{list}}
}

// readsFilter starts with reads left out, since they would bury the rest.
func readsFilter(p *kit.Page) kit.Field {
	return kit.Field{
		Name: "reads", Label: "Show", Kind: kit.Boolean, Value: "false", None: "Everything", Omit: len(p.Policy().Settings.AuditReads) == 0,
		Options: []kit.Option{{Value: "false", Label: "All but reads"}, {Value: "true", Label: "Reads"}},
	}
}

// History is the latest of what has happened to a person. It is nil for a viewer who may not read the log.
func History(p *kit.Page, userID string) kit.Block {
	if !p.AtLeast(policy.Admin) || !p.May(policy.Read, "AuditEvent") {
		return nil
	}
	list := events(p)
	list.Args, list.Brief = kit.Args{"targetUserId": userID, "reads": false}, 10
	return kit.Section{Title: "History", Blocks: []kit.Block{list}, Actions: []kit.Block{
		kit.If(p.HasSection("audit"), kit.Link{Label: "Full history", Href: "/audit?targetUserId=" + userID}),
		kit.If(p.HasSection("audit"), kit.Link{Label: "What they did", Href: "/audit?actorId=" + userID}),
	}}
}

func events(p *kit.Page) kit.List {
	n := newNarrator(p)
	return kit.List{
		Caption: "Audit log", Field: "auditEvents", Empty: kit.Empty{Title: "Nothing is recorded yet"},
		Select: "at actorId action subject subjectId targetUserId allowed details requestId organization { name }",
		Columns: []kit.Column{
			{Label: "What happened", Cell: n.headline},
			{Label: "Details", Cell: n.details},
			{Label: "By", Cell: n.actor},
			{Label: "Organization", Path: "organization.name", ExportOnly: !p.SpansOrganizations()},
			{Label: "When", Path: "at", Format: kit.AsTime},
			{Label: "Record id", Path: "subjectId", ExportOnly: true},
			{Label: "Request id", Path: "requestId", ExportOnly: true},
		},
	}
}

// SubjectOptions offers the kinds of record that rules govern.
func SubjectOptions(p *kit.Page) []kit.Option {
	var options []kit.Option
	for _, subject := range p.Policy().Subjects() {
		if subject.Governed() {
			options = append(options, kit.Option{Value: subject.Name, Label: kit.Words(subject.Traits.Noun)})
		}
	}
	return options
}

func actionOptions(p *kit.Page) []kit.Option {
	var options []kit.Option
	for _, action := range slices.Concat(p.Policy().ActionNames(), slices.Sorted(maps.Keys(accountEvents))) {
		if action != policy.Manage {
			options = append(options, kit.Option{Value: action, Label: kit.Words(action)})
		}
	}
	return options
}
