// Package sharing holds the screens that say who is in an organization, and who works on which of its surveys.
package sharing

import "github.com/fieldgate/fieldgate/console/kit"

const module = "surveys"

// Routes are the package's screens.
var Routes = []kit.Route{
	{Path: "/surveys/manage/users", Screen: hub, Sections: []string{"sharing"}, Module: module},
	{Path: "/surveys/org/{id}/users", Screen: organizationUsers, Sections: []string{"sharing"}, Module: module, Subject: "Organization"},
	{Path: "/surveys/{id}/users", Screen: surveyUsers, Sections: []string{"surveys"}, Module: module, Subject: "Survey"},
}

// personFields name someone who may not have an account yet.
func personFields(role kit.Field) []kit.Field {
	return []kit.Field{
		{Name: "email", Label: "Email", Kind: kit.Email, Required: true},
		role,
		{Name: "password", Label: "First password", Kind: kit.NewPassword,
			Hint: "Left empty, someone new is mailed a link to choose their own. An existing account keeps its password."},
	}
}

// roleButtons offers each role but the present one.
func roleButtons(mutation string, row kit.Record, roles []kit.Option, who string) []kit.Block {
	var buttons []kit.Block
	for _, role := range roles {
		buttons = append(buttons, kit.If(row.Bool("mayChange") && role.Value != row.Text("role"), kit.Form{
			Mutation: mutation, Args: kit.Args{"id": row.ID(), "role": role.Value},
			Submit: "Make " + role.Label, About: "of " + who, Quiet: true, Done: who + " is now " + role.Label + ".",
		}))
	}
	return buttons
}

const rights = ` mayChange: can(action: "update", field: "role") mayRemove: can(action: "delete") `
