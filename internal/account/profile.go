package account

import (
	"context"
	"strings"

	"github.com/fieldgate/fieldgate/auth/guard"
	"github.com/fieldgate/fieldgate/auth/policy"
	"github.com/fieldgate/fieldgate/ent"
	"github.com/fieldgate/fieldgate/internal/model"
	"github.com/fieldgate/fieldgate/internal/rows"
	"github.com/fieldgate/fieldgate/internal/text"
)

// NameColumns make up a person's name, and SearchColumns are where a search for one looks.
var (
	NameColumns   = []string{"firstName", "lastName"}
	SearchColumns = []string{"firstName", "lastName", "email", "phone"}
)

// Name returns as much of a person's name as the viewer may read.
func Name(ctx context.Context, person *ent.User) (string, error) {
	var parts []string
	for _, column := range NameColumns {
		shown, err := guard.Shows(ctx, person, column)
		if err != nil {
			return "", err
		}
		if part := guard.Text(person, column); shown && part != "" {
			parts = append(parts, part)
		}
	}
	if len(parts) == 0 {
		return text.Unnamed, nil
	}
	return strings.Join(parts, " "), nil
}

// Update changes a person's details. A new email waits for the proof of its mailbox.
func Update(ctx context.Context, id string, input model.UpdateUserInput) (*ent.User, error) {
	person, err := rows.Hold[*ent.User](ctx, policy.Update, id)
	if err != nil {
		return nil, err
	}
	update := person.Update()
	m := update.Mutation()
	rows.Optional(input.FirstName, m.SetFirstName, m.ClearFirstName)
	rows.Optional(input.LastName, m.SetLastName, m.ClearLastName)
	rows.Optional(input.Phone, m.SetPhone, m.ClearPhone)
	updated, err := update.Save(ctx)
	email, sent := input.Email.ValueOK()
	if err != nil || !sent {
		return updated, err
	}
	if err := guard.Require(ctx, policy.Update, person, "email"); err != nil {
		return nil, err
	}
	if email == nil {
		return nil, rows.NotNull("email")
	}
	return updated, requestEmailChange(ctx, updated, *email)
}
