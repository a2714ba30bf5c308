package ledger

import (
	"cmp"
	"context"

	"github.com/fieldgate/fieldgate/auth/guard"
	"github.com/fieldgate/fieldgate/auth/policy"
	"github.com/fieldgate/fieldgate/ent"
	"github.com/fieldgate/fieldgate/ent/account"
	"github.com/fieldgate/fieldgate/internal/fault"
	"github.com/fieldgate/fieldgate/internal/model"
	"github.com/fieldgate/fieldgate/internal/money"
	"github.com/fieldgate/fieldgate/internal/rows"
)

// Begin opens the books of the organization in which the viewer means to add an account, and returns its id.
func Begin(ctx context.Context, organizationID *string) (string, error) {
	id, err := organizationFor(ctx, ent.TypeAccount, organizationID)
	if err != nil {
		return "", err
	}
	if err := guard.Require(ctx, policy.Create, &ent.Account{OrganizationID: id}); err != nil {
		return "", err
	}
	_, err = OpenBooks(ctx, id)
	return id, err
}

// organizationFor settles a new row's organization, where it must be known before the row is saved.
func organizationFor(ctx context.Context, subject string, given *string) (string, error) {
	if given == nil {
		return guard.DefaultOrganization(ctx, guard.Policy(ctx).Subject(subject), "")
	}
	_, err := rows.Referenced[*ent.Organization](ctx, *given)
	return *given, err
}

// CreateAccount adds an account. The usual ones come first, so that it cannot take one of their codes.
func CreateAccount(ctx context.Context, input model.CreateAccountInput) (*ent.Account, error) {
	organizationID, err := Begin(ctx, input.OrganizationID.Value())
	if err != nil {
		return nil, err
	}
	return codeTaken(ent.FromContext(ctx).Account.Create().SetOrganizationID(organizationID).
		SetCode(input.Code).SetName(input.Name).SetKind(input.Kind).Save(ctx))
}

func codeTaken(saved *ent.Account, err error) (*ent.Account, error) {
	if fault.Is(err, fault.Conflict) {
		return nil, fault.New(fault.Conflict, "Another account has this code.").On("code")
	}
	return saved, err
}

// UpdateAccount renames, renumbers, archives or restores an account.
func UpdateAccount(ctx context.Context, id string, input model.UpdateAccountInput) (*ent.Account, error) {
	held, err := rows.Hold[*ent.Account](ctx, policy.Update, id)
	if err != nil {
		return nil, err
	}
	if held.Purpose != nil && rows.Value(input.Archived.Value()) {
		return nil, fault.New(fault.Conflict, "Entries are posted to this account automatically, so it cannot be archived.").On("archived")
	}
	update := held.Update()
	m := update.Mutation()
	if err := cmp.Or(
		rows.Required("code", input.Code, m.SetCode), rows.Required("name", input.Name, m.SetName), rows.Required("archived", input.Archived, m.SetArchived),
	); err != nil {
		return nil, err
	}
	return codeTaken(update.Save(ctx))
}

// DeleteAccount deletes an account that has no purpose. The database refuses one that is in use.
func DeleteAccount(ctx context.Context, id string) error {
	held, err := rows.Hold[*ent.Account](ctx, policy.Delete, id)
	if err != nil {
		return err
	}
	if held.Purpose != nil {
		return fault.New(fault.Conflict, "Entries are posted to this account automatically, so it cannot be deleted.")
	}
	return ent.FromContext(ctx).Account.DeleteOne(held).Exec(ctx)
}

// Usable returns an account of the organization that the viewer may name in the input field, and that is not archived.
func Usable(ctx context.Context, organizationID, field, id string) (*ent.Account, error) {
	named, err := ownedBy[*ent.Account](ctx, organizationID, field, id)
	if err == nil && named.Archived {
		return nil, fault.Invalidf(field, "That account is archived.")
	}
	return named, err
}

func ownedBy[T policy.Row](ctx context.Context, organizationID, field, id string) (T, error) {
	named, err := rows.Referenced[T](ctx, id)
	if err != nil || guard.Text(named, policy.OrganizationID) == organizationID {
		return named, err
	}
	subject := guard.SubjectOf(ctx, named)
	attempt := fault.Attempt{Action: policy.Reference, Subject: subject.Name, SubjectID: id}
	return named, fault.Refused(attempt, "That "+subject.Traits.Noun+" belongs to another organization.").On(field)
}

// Balance sums the lines of an account that the viewer may read, in one query for all the accounts of a list.
func Balance(ctx context.Context, of *ent.Account) (money.Amount, error) {
	debits, err := guard.Computed(ctx, of, "balance", func(ids []string) (map[string]money.Amount, error) {
		sums, err := sumLines(ctx, linesOf(ctx, ids...), whole)
		byAccount := map[string]money.Amount{}
		for _, s := range sums {
			byAccount[s.AccountID] += s.Debits
		}
		return byAccount, err
	})
	return natural(of.Kind, debits), err
}

// natural turns debits less credits into an amount that is above zero on the side that raises the kind.
func natural(kind account.Kind, debits money.Amount) money.Amount {
	if kind == account.KindASSET || kind == account.KindEXPENSE {
		return debits
	}
	return -debits
}
