package bank

import (
	"cmp"
	"context"

	"github.com/fieldgate/fieldgate/auth/door"
	"github.com/fieldgate/fieldgate/auth/policy"
	"github.com/fieldgate/fieldgate/ent"
	"github.com/fieldgate/fieldgate/ent/reconciliation"
	"github.com/fieldgate/fieldgate/ent/statementline"
	"github.com/fieldgate/fieldgate/internal/clock"
	"github.com/fieldgate/fieldgate/internal/fault"
	"github.com/fieldgate/fieldgate/internal/model"
	"github.com/fieldgate/fieldgate/internal/money"
	"github.com/fieldgate/fieldgate/internal/review"
	"github.com/fieldgate/fieldgate/internal/rows"
)

// Start opens a reconciliation where the account's last one ended.
func Start(ctx context.Context, input model.StartReconciliationInput) (*ent.Reconciliation, error) {
	if err := requireBankAccount(ctx, input.AccountID); err != nil {
		return nil, err
	}
	if err := lockAccount(ctx, input.AccountID); err != nil {
		return nil, err
	}
	last, err := lastClosed(ctx, input.AccountID)
	if err != nil {
		return nil, err
	}
	opening := cmp.Or(input.OpeningBalance.Value(), &last.ClosingBalance)
	started, err := ent.FromContext(ctx).Reconciliation.Create().SetAccountID(input.AccountID).
		SetEndsOn(input.EndsOn).SetOpeningBalance(*opening).SetClosingBalance(input.ClosingBalance).Save(ctx)
	if fault.Is(err, fault.Conflict) {
		return nil, fault.New(fault.Conflict, "This account has an open reconciliation. Close or discard that one first.").On("accountId")
	}
	if err != nil {
		return nil, err
	}
	return started, checkFollows(ctx, started)
}

// lastClosed returns an empty reconciliation for an account that has had none.
func lastClosed(ctx context.Context, accountID string) (*ent.Reconciliation, error) {
	last, err := ent.FromContext(ctx).Reconciliation.Query().Where(reconciliation.AccountID(accountID), reconciliation.ClosedAtNotNil()).
		Order(ent.Desc(reconciliation.FieldEndsOn)).First(door.Open(ctx, door.HiddenRows))
	return cmp.Or(last, &ent.Reconciliation{}), ent.MaskNotFound(err)
}

// checkFollows runs after the write that it judges, so that permission is settled first.
func checkFollows(ctx context.Context, r *ent.Reconciliation) error {
	if err := review.CheckPast(ctx, &r.EndsOn); err != nil {
		return fault.From(err).On("endsOn")
	}
	last, err := lastClosed(ctx, r.AccountID)
	switch {
	case err != nil:
		return err
	case r.EndsOn <= last.EndsOn:
		return fault.Invalidf("endsOn", "The account is reconciled up to %s. This statement must end later.", last.EndsOn.Words())
	case last.ID != "" && r.OpeningBalance != last.ClosingBalance:
		return fault.Invalidf("openingBalance", "The last statement closed at %s, so this one must open there.", last.ClosingBalance)
	}
	later, err := r.QueryLines().Where(statementline.DateGT(r.EndsOn)).Exist(door.Open(ctx, door.HiddenRows))
	if later {
		return fault.Invalidf("endsOn", "The statement has lines after that day. Remove them first.")
	}
	return err
}

// holdOpen returns a reconciliation that cannot be closed until the transaction ends.
func holdOpen(ctx context.Context, action, id string) (*ent.Reconciliation, error) {
	seen, err := rows.Get[*ent.Reconciliation](ctx, id)
	if err != nil {
		return nil, err
	}
	if err := lockAccount(ctx, seen.AccountID); err != nil {
		return nil, err
	}
	held, err := rows.Hold[*ent.Reconciliation](ctx, action, id)
	if err == nil && held.ClosedAt != nil {
		return nil, fault.New(fault.Conflict, "This reconciliation is closed, and can no longer be changed.")
	}
	return held, err
}

// Update corrects an open reconciliation.
func Update(ctx context.Context, id string, input model.UpdateReconciliationInput) (*ent.Reconciliation, error) {
	held, err := holdOpen(ctx, policy.Update, id)
	if err != nil {
		return nil, err
	}
	update := held.Update()
	m := update.Mutation()
	if err := cmp.Or(
		rows.Required("endsOn", input.EndsOn, m.SetEndsOn),
		rows.Required("openingBalance", input.OpeningBalance, m.SetOpeningBalance),
		rows.Required("closingBalance", input.ClosingBalance, m.SetClosingBalance),
	); err != nil {
		return nil, err
	}
	updated, err := update.Save(ctx)
	if err != nil {
		return nil, err
	}
	return updated, checkFollows(ctx, updated)
}

// Discard deletes an open reconciliation with its lines.
func Discard(ctx context.Context, id string) error {
	held, err := holdOpen(ctx, policy.Delete, id)
	if err != nil {
		return err
	}
	return ent.FromContext(ctx).Reconciliation.DeleteOne(held).Exec(ctx)
}

// Difference is how much of the statement's change in balance the matched lines that the viewer may read leave unexplained.
func Difference(ctx context.Context, r *ent.Reconciliation) (money.Amount, error) {
	lines, err := r.Lines(ctx)
	return difference(r, lines), err
}

func difference(r *ent.Reconciliation, lines []*ent.StatementLine) money.Amount {
	left := r.ClosingBalance - r.OpeningBalance
	for _, line := range lines {
		if line.Matched {
			left -= line.Amount
		}
	}
	return left
}

// Close fixes a reconciliation. Unmatched lines stop it even where they cancel out.
func Close(ctx context.Context, id string) (*ent.Reconciliation, error) {
	held, err := holdOpen(ctx, policy.Update, id)
	if err != nil {
		return nil, err
	}
	lines, err := held.QueryLines().All(door.Open(ctx, door.HiddenRows))
	if err != nil {
		return nil, err
	}
	if left := difference(held, lines); left != 0 {
		return nil, fault.New(fault.Conflict, "The difference is %s. A reconciliation closes only at zero.", left)
	}
	for _, line := range lines {
		if !line.Matched {
			return nil, fault.New(fault.Conflict, "Some of the statement's lines are not matched yet.")
		}
	}
	return held.Update().SetClosedAt(clock.Now(ctx)).Save(ctx)
}
