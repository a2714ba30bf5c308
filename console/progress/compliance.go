package progress

import (
	"slices"

	"github.com/fieldgate/fieldgate/console/admin"
	"github.com/fieldgate/fieldgate/console/kit"
)

// longestCall is how many people one call of assignSurvey takes.
const longestCall = 500

// overseen reads a survey whose report the viewer may see. Asking first keeps a refusal out of the audit log.
func overseen(p *kit.Page, report, selection string) kit.Record {
	allowed := p.Get("survey", p.ID(), `can(action: "read", field: "`+report+`")`).Bool("can")
	p.Require(allowed && p.Policy().Settings.SelfRespondent, "You cannot see this survey's "+report+".")
	return p.Get("survey", p.ID(), "id title status isTemplate organizationId "+selection)
}

func backTo(survey kit.Record) kit.Link {
	return kit.Link{Label: survey.Text("title"), Href: survey.URL("/surveys/{id}")}
}

func assignable(p *kit.Page, survey kit.Record) bool {
	return survey.Has("organizationId") && !survey.Bool("isTemplate") && survey.Text("status") != "CLOSED" && p.May("create", "SurveyAssignment")
}

func compliance(p *kit.Page) kit.View {
	p.Require(p.May("read", "SurveyAssignment"), "You cannot see who is asked to take a survey.")
	survey := overseen(p, "compliance", "compliance { assigned completed overdue }")
	waiting := survey.Int("compliance.assigned") - survey.Int("compliance.completed")
	return kit.View{
		Title: "Compliance", Back: backTo(survey),
		Actions: []kit.Block{
			kit.If(assignable(p, survey), kit.Link{Label: "Assign", Href: survey.URL("/surveys/{id}/assign"), Primary: true}),
			kit.If(waiting > 0 && survey.Text("status") == "PUBLISHED" && p.May("update", "SurveyAssignment"), kit.Form{
				Name: "remind", Submit: "Send reminders", Quiet: true,
				Confirm: kit.Sure("A mail and a notification go to the " + people(waiting) + " yet to take it."),
				Do: func(kit.Input) (kit.Record, error) {
					reminded, err := p.Call("sendReminders", kit.Args{"surveyId": survey.ID()})
					if err == nil {
						p.Flash("Reminded " + people(reminded.Int("")) + ".")
					}
					return reminded, err
				},
			}),
		},
		Blocks: []kit.Block{
			kit.Stats{
				stat(p, "Assigned", survey, "compliance.assigned", kit.AsNumber), stat(p, "Completed", survey, "compliance.completed", kit.AsNumber),
				stat(p, "Overdue", survey, "compliance.overdue", kit.AsNumber),
			},
			assignments(survey),
		},
	}
}

func assignments(survey kit.Record) kit.List {
	return kit.List{
		Caption: "Assignments", Field: "surveyAssignments", Args: kit.Args{"surveyId": survey.ID()},
		Select: `id state dueOn remindedAt user { name email } withdraw: can(action: "delete")`,
		Columns: []kit.Column{
			{Label: "Person", Cell: func(row kit.Record) kit.Cell { return kit.Cell{Text: admin.NameOf(row.At("user"))} }},
			{Label: "Email", Path: "user.email", ExportOnly: true},
			{Label: "State", Path: "state", Format: kit.AsStatus},
			{Label: "Due", Path: "dueOn", Format: kit.AsDate},
			{Label: "Last reminded", Path: "remindedAt", Format: kit.AsTime},
		},
		Actions: func(row kit.Record) []kit.Block {
			return []kit.Block{kit.If(row.Bool("withdraw"), kit.Form{
				Mutation: "deleteSurveyAssignment", Args: kit.Args{"id": row.ID()}, Submit: "Withdraw", About: "from " + admin.NameOf(row.At("user")), Quiet: true,
				Confirm: kit.Sure("They are no longer asked to take it. What they have answered stays."), Done: "The assignment is withdrawn.",
			})}
		},
		Empty: kit.Empty{Title: "Nobody is asked to take it yet"},
	}
}

func assign(p *kit.Page) kit.View {
	survey := overseen(p, "compliance", "")
	p.Require(assignable(p, survey), "This survey cannot be assigned.")
	filters, filter := p.Filter(kit.Search("Find members"))
	filter["organizationId"] = survey.Text("organizationId")
	var members []kit.Option
	var everyone []string
	for _, membership := range p.All("memberships", kit.Args{"filter": filter}, "user { id name email }") {
		if id := membership.Text("user.id"); id != "" && !slices.Contains(everyone, id) {
			members, everyone = append(members, kit.Option{Value: id, Label: admin.NameOf(membership.At("user"))}), append(everyone, id)
		}
	}
	next := survey.URL("/surveys/{id}/compliance")
	return kit.View{Title: "Assign", Back: backTo(survey), Narrow: true, Blocks: []kit.Block{
		kit.If(survey.Text("status") == "DRAFT", kit.Notice{Text: "This is a draft. Nobody sees it until it is published.", Tone: kit.Waiting}),
		filters,
		kit.If(len(members) == 0, kit.Empty{Title: "Nobody matches"}),
		kit.If(len(members) > 0, kit.Form{
			Name: "assign", Submit: "Assign", Also: []kit.Option{{Value: "everyone", Label: "Assign to everyone listed"}},
			Cancel: next, Next: next, Done: "The survey is assigned.",
			Fields: []kit.Field{
				{Name: "userIds", Label: "Who should take it", Kind: kit.Checkboxes, Options: members, Required: true},
				{Name: "dueOn", Label: "Due on", Kind: kit.Date, Hint: "This also moves the day for those already asked."},
			},
			Do: func(in kit.Input) (kit.Record, error) {
				chosen, _ := in["userIds"].([]string)
				if in.Text(kit.Intent) != "" {
					chosen = everyone
				}
				return survey, assignAll(p, survey, chosen, in.Text("dueOn"))
			},
		}),
	}}
}

func assignAll(p *kit.Page, survey kit.Record, userIDs []string, dueOn string) error {
	for some := range slices.Chunk(userIDs, longestCall) {
		values := kit.Args{"surveyId": survey.ID(), "userIds": some}
		if dueOn != "" {
			values["dueOn"] = dueOn
		}
		if _, err := p.Call("assignSurvey", values); err != nil {
			return err
		}
	}
	return nil
}
