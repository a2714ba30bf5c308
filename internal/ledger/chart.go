package ledger

import (
	"context"
	"fmt"

	"github.com/fieldgate/fieldgate/auth/door"
	"github.com/fieldgate/fieldgate/auth/guard"
	"github.com/fieldgate/fieldgate/ent"
	"github.com/fieldgate/fieldgate/ent/account"
	"github.com/fieldgate/fieldgate/internal/rows"
	"github.com/fieldgate/fieldgate/internal/store"
)

// usualAccounts are what a nonprofit's books begin with.
var usualAccounts = []struct {
	code, name string
	kind       account.Kind
	purpose    account.Purpose
}{
	{"1000", "Bank account", account.KindASSET, account.PurposeBANK},
	{"1100", "Undeposited cheques", account.KindASSET, account.PurposeUNDEPOSITED},
	{"1500", "Equipment", account.KindASSET, ""},
	{"2000", "Accounts payable", account.KindLIABILITY, ""},
	{"3000", "Opening net assets", account.KindNET_ASSETS, account.PurposeNET_ASSETS},
	{"4000", "Donations", account.KindINCOME, account.PurposeDONATIONS},
	{"4100", "Grants", account.KindINCOME, ""},
	{"4200", "Programme income", account.KindINCOME, ""},
	{"4900", "Sponsorship fees earned", account.KindINCOME, account.PurposeFEES_EARNED},
	{"5000", "Programme costs", account.KindEXPENSE, account.PurposeEXPENSES},
	{"5100", "Salaries", account.KindEXPENSE, ""},
	{"5200", "Rent and utilities", account.KindEXPENSE, ""},
	{"5300", "Travel", account.KindEXPENSE, ""},
	{"5400", "Fundraising", account.KindEXPENSE, ""},
	{"5500", "Bank charges", account.KindEXPENSE, ""},
	{"5900", "Sponsorship fees paid", account.KindEXPENSE, account.PurposeFEES_PAID},
}

// Chart holds the ids of an organization's accounts that have a purpose.
type Chart map[account.Purpose]string

// OpenBooks returns an organization's chart, and gives it the usual accounts if it has none yet.
// It is nil under a policy that keeps no books.
func OpenBooks(ctx context.Context, organizationID string) (Chart, error) {
	if !guard.Policy(ctx).HasModule(Module) {
		return nil, nil
	}
	ctx = door.Open(ctx, door.Consequence)
	chart, err := readChart(ctx, organizationID)
	if len(chart) > 0 || err != nil {
		return chart, err
	}
	if err := store.Lock(ctx, "chart of "+organizationID); err != nil {
		return nil, err
	}
	if chart, err = readChart(ctx, organizationID); len(chart) > 0 || err != nil {
		return chart, err
	}
	if err := ent.FromContext(ctx).Account.MapCreateBulk(usualAccounts, func(create *ent.AccountCreate, i int) {
		usual := usualAccounts[i]
		create.SetOrganizationID(organizationID).SetCode(usual.code).SetName(usual.name).SetKind(usual.kind).SetNillablePurpose(rows.OrNil(usual.purpose))
	}).Exec(ctx); err != nil {
		return nil, fmt.Errorf("open the usual accounts: %w", err)
	}
	return readChart(ctx, organizationID)
}

func readChart(ctx context.Context, organizationID string) (Chart, error) {
	accounts, err := ent.FromContext(ctx).Account.Query().Where(account.OrganizationID(organizationID), account.PurposeNotNil()).All(ctx)
	chart := Chart{}
	for _, a := range accounts {
		chart[*a.Purpose] = a.ID
	}
	return chart, err
}
