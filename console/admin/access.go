package admin

import (
	"slices"
	"strings"

	"github.com/fieldgate/fieldgate/auth/policy"
	"github.com/fieldgate/fieldgate/console/kit"
	"github.com/fieldgate/fieldgate/internal/fault"
	"github.com/fieldgate/fieldgate/internal/text"
)

func access(p *kit.Page) kit.View {
	rows := p.Get("accessMatrix", nil, "rows { subject action fields label cells { roleLabel extent words } }").List("rows")
	return kit.View{Title: p.Title(), Blocks: []kit.Block{
		question(p, rows),
		kit.Section{Title: "What each role may do", Intro: "“You” is whoever holds the role. Grants to single people are on their own pages.",
			Blocks: []kit.Block{matrix(rows)}},
	}}
}

func matrix(rows []kit.Record) kit.Table {
	table := kit.Table{Caption: "Access by role", Head: []string{"Action"}, Export: true}
	for i, row := range rows {
		cells := kit.Texts(row.Text("label"))
		for _, cell := range row.List("cells") {
			if i == 0 {
				table.Head = append(table.Head, cell.Text("roleLabel"))
			}
			shown := kit.Cell{Text: cell.Text("words")}
			if shown.Text == "Yes" {
				shown.Tone = kit.Good
			}
			cells = append(cells, shown)
		}
		table.Rows = append(table.Rows, kit.TableRow{Cells: cells})
	}
	return table
}

// question asks about one row of the matrix, which travels as "action subject field…".
func question(p *kit.Page, rows []kit.Record) kit.Section {
	deeds := []kit.Option{}
	for _, row := range rows {
		words := append([]string{row.Text("action"), row.Text("subject")}, row.Texts("fields")...)
		deeds = append(deeds, kit.Option{Value: strings.Join(words, " "), Label: row.Text("label")})
	}
	form, asked := p.Filter(
		kit.Field{Name: "as", Label: "Person", Options: membershipOptions(p), None: "Me"},
		kit.Field{Name: "to", Label: "Wants to", Options: deeds, None: "Choose…"},
		kit.Field{Name: "id", Label: "Record id (optional)"},
	)
	section := kit.Section{Title: "Why can this person (not) do this?", Blocks: []kit.Block{form},
		Intro: "Counts their role, approval and grants. To ask about one record, paste the id from the end of its page's address."}
	if words := strings.Fields(p.Param("to")); len(words) >= 2 {
		delete(asked, "to")
		asked["action"], asked["subject"] = words[0], words[1]
		section.Blocks = append(section.Blocks, answer(p, asked, words[2:])...)
	}
	return section
}

// answer gives the first refusal among the fields, or else the last allowance.
func answer(p *kit.Page, asked kit.Args, fields []string) []kit.Block {
	var decision kit.Record
	for i := range max(1, len(fields)) {
		if i < len(fields) {
			asked["field"] = fields[i]
		}
		var err error
		if decision, err = p.Try("explain", kit.Args{"input": asked}, "allowed reason failedConditions"); err != nil {
			return []kit.Block{kit.Notice{Tone: kit.Waiting, Text: "That cannot be answered. " + fault.From(err).Message}}
		}
		if !decision.Bool("allowed") {
			break
		}
	}
	verdict := kit.Notice{Tone: kit.Bad, Text: "No."}
	if decision.Bool("allowed") {
		verdict = kit.Notice{Tone: kit.Good, Text: "Yes."}
	}
	if asked["as"] == nil {
		verdict.Text += " " + decision.Text("reason")
	} else {
		verdict.Text += " They would be told: “" + decision.Text("reason") + "”"
	}
	var unmet []string
	for _, name := range decision.Texts("failedConditions") {
		if condition := p.Policy().Condition(name); condition != nil {
			name = condition.Says
		}
		unmet = append(unmet, "“"+name+"”")
	}
	return []kit.Block{verdict, kit.If(len(unmet) > 0, kit.Prose("Not met: "+text.List(unmet, "and")+"."))}
}

func membershipOptions(p *kit.Page) []kit.Option {
	options := []kit.Option{}
	if !p.May(policy.Read, policy.Membership) {
		return options
	}
	const selection = "id role user { name } organization { name }"
	memberships := p.Get("memberships", kit.Args{"first": longestPicker}, "nodes { "+selection+" }").List("nodes")
	if id := p.Param("as"); id != "" && !slices.ContainsFunc(memberships, func(m kit.Record) bool { return m.ID() == id }) {
		memberships = append(memberships, p.Get("membership", kit.Args{"id": id}, selection))
	}
	for _, m := range memberships {
		label := NameOf(m.At("user")) + ", " + p.RoleLabel(m.Text("role"))
		if p.SpansOrganizations() && m.Has("organization") {
			label += ", " + m.Text("organization.name")
		}
		options = append(options, kit.Option{Value: m.ID(), Label: label})
	}
	slices.SortFunc(options, func(a, b kit.Option) int { return strings.Compare(strings.ToLower(a.Label), strings.ToLower(b.Label)) })
	return options
}
