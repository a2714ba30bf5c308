package people

import (
	"maps"
	"slices"
	"strings"

	"github.com/fieldgate/fieldgate/auth/policy"
	"github.com/fieldgate/fieldgate/console/admin"
	"github.com/fieldgate/fieldgate/console/kit"
	"github.com/fieldgate/fieldgate/internal/text"
)

const grantsSelection = ` grants { id effect action subject fields conditions expiresAt canWithdraw: can(action: "delete") }`

// everything is the subject of a rule that covers every kind of record.
const everything = "all"

func mayGrant(p *kit.Page, m kit.Record) bool {
	return p.AtLeast(policy.Admin) && !isViewer(p, m.Text("userId")) && p.May(policy.Create, policy.GrantSubject)
}

func grants(p *kit.Page, m kit.Record) []kit.Block {
	table := p.TableOf("Grants", m.List("grants"), []kit.Column{
		{Label: "Grant", Cell: func(grant kit.Record) kit.Cell { return describeGrant(p, grant) }},
		{Label: "Effect", Path: "effect", Format: kit.AsStatus},
		{Label: "Until", Path: "expiresAt", Format: asExpiry},
	}, func(grant kit.Record) []kit.Block {
		return []kit.Block{kit.If(grant.Bool("canWithdraw"), kit.Form{Mutation: "removeGrant", Args: kit.Args{"id": grant.ID()},
			Submit: "Withdraw", About: describeGrant(p, grant).Text, Quiet: true, Done: "The grant is withdrawn."})}
	})
	var links kit.Links
	if mayGrant(p, m) {
		links = append(links, kit.Link{Label: "Add a grant", Href: m.URL("/memberships/{id}/grant")})
	}
	if p.HasSection("access") {
		links = append(links, kit.Link{Label: "Check their access", Href: m.URL("/access?as={id}")})
	}
	return []kit.Block{kit.If(len(table.Rows) > 0, table), links}
}

func describeGrant(p *kit.Page, grant kit.Record) kit.Cell {
	object := "any " + p.Noun(grant.Text("subject"))
	if fields := grant.Texts("fields"); len(fields) > 0 {
		for i, field := range fields {
			fields[i] = text.Words(field)
		}
		object = "the " + text.List(fields, "and") + " of " + object
	}
	cell := kit.Cell{Text: kit.Words(grant.Text("action")) + " " + object}
	if conditions := grant.Texts("conditions"); len(conditions) > 0 {
		for i, name := range conditions {
			if condition := p.Policy().Condition(name); condition != nil {
				conditions[i] = condition.Says
			}
		}
		cell.Note = "When " + text.List(conditions, "and")
	}
	return cell
}

func addGrant(p *kit.Page) kit.View {
	m := p.Get("membership", p.ID(), "id userId user { id name }")
	p.Require(mayGrant(p, m), "You may not give this person a grant.")
	var actions, conditions []kit.Option
	for _, action := range p.Policy().ActionNames() {
		actions = append(actions, kit.Option{Value: action, Label: kit.Words(action)})
	}
	for _, condition := range p.Policy().Conditions {
		conditions = append(conditions, kit.Option{Value: condition.Name, Label: text.Capitalize(condition.Says)})
	}
	fieldsHint := "Names from the API, with commas between them. Empty means the whole record."
	if groups := slices.Sorted(maps.Keys(p.Policy().Groups)); len(groups) > 0 {
		fieldsHint += " A group works too: " + text.List(groups, "or") + "."
	}
	return kit.View{Title: "Add a grant", Back: backTo(m), Narrow: true,
		Intro: "One more rule for this person, on top of their role. You can allow only what you may do yourself.",
		Blocks: []kit.Block{kit.Form{Name: "addGrant", Submit: "Add grant", Done: "The grant is added.", Next: backTo(m).Href, Cancel: backTo(m).Href,
			Fields: []kit.Field{
				{Name: "effect", Label: "Effect", Kind: kit.Radios, Required: true, Value: "ALLOW", Options: p.EnumOptions("Effect")},
				{Name: "action", Label: "Action", Required: true, Options: actions},
				{Name: "subject", Label: "Kind of record", Required: true, Options: append(admin.SubjectOptions(p), kit.Option{Value: everything, Label: "Every kind"})},
				{Name: "conditions", Label: "Only when", Hint: "All that you tick must hold. “You” means them.", Kind: kit.Checkboxes, Options: conditions, Omit: len(conditions) == 0},
				{Name: "fields", Label: "Only these fields", Hint: fieldsHint},
				{Name: "expiresAt", Label: "Until", Kind: kit.DateTime, Hint: "In " + p.Policy().Settings.TimeZone.String() + "."},
			},
			Do: func(in kit.Input) (kit.Record, error) {
				if in["membershipId"] = m.ID(); in.Text("fields") != "" {
					in["fields"] = strings.Fields(strings.ReplaceAll(in.Text("fields"), ",", " "))
				}
				return p.Call("addGrant", in)
			},
		}},
	}
}
