package seed

import (
	"fmt"
	"time"

	"github.com/fieldgate/fieldgate/ent"
	accountrow "github.com/fieldgate/fieldgate/ent/account"
	expenserow "github.com/fieldgate/fieldgate/ent/expense"
	"github.com/fieldgate/fieldgate/internal/expense"
	"github.com/fieldgate/fieldgate/internal/fault"
	"github.com/fieldgate/fieldgate/internal/ledger"
	"github.com/fieldgate/fieldgate/internal/model"
	"github.com/fieldgate/fieldgate/internal/money"
	"github.com/fieldgate/fieldgate/internal/settings"
)

// The books open before anything posts to them, and the fees wait for the gifts.
func init() { networkSteps[1], networkSteps[94] = playBooks, playDistributions }

// treasurer keeps one organization's books.
type treasurer struct {
	*stage
	organizationID string
	by             *ent.Membership
	// accounts holds ids by code.
	accounts map[string]string
}

func (s *stage) treasurerOf(organization *ent.Organization, by *ent.Membership) treasurer {
	t := treasurer{s, organization.ID, by, map[string]string{}}
	for _, a := range must(s.db.Account.Query().Where(accountrow.OrganizationID(organization.ID)).All(s.backstage())) {
		t.accounts[a.Code] = a.ID
	}
	return t
}

func playBooks(s *stage, n *network) {
	must(settings.UpdatePlatform(s.as(n.operator), model.UpdatePlatformSettingsInput{
		SponsorID: given(n.sponsor.ID), PortalName: given(n.sponsor.Name), PortalColour: given("#1f6f54"),
	}))
	s.treasurerOf(n.sponsor, n.operator).enter("Opening balance", 85_000, "1000", "3000", nil)
	for i, sponsored := range n.rich() {
		s.treasurerOf(sponsored.organization, sponsored.admin).keepYear(i, n.operator)
	}
	for i, sponsored := range n.light() {
		t := s.treasurerOf(sponsored.organization, sponsored.admin)
		s.daysAgo(360-10*i, 10)
		t.enter("Community foundation grant", 4000+500*s.random.IntN(30), "1000", "4100", nil)
		s.daysAgo(330-10*i, 10)
		t.enter("Programme supplies", 900+25*s.random.IntN(100), "5000", "1000", nil)
	}
}

func (t treasurer) keepYear(number int, operator *ent.Membership) {
	t.daysAgo(networkAge-5, 10)
	must(settings.UpdateOwn(t.as(t.by), nil, model.UpdateOrganizationSettingsInput{
		Address: given(fmt.Sprintf("%d Mill Street\nSeattle, WA 98101", 14+100*number)), TaxNumber: given(fmt.Sprintf("00-000000%d", number+1)),
		PaymentURL: given("https://pay.example.com/give"), ReceiptNote: given("No goods or services were provided in return for this gift."),
	}))
	restricted := must(ledger.CreateFund(t.as(t.by), model.CreateFundInput{
		Name: []string{"Delivery van", "Scholarships"}[number], Description: given("Given for this use alone."), Restricted: true,
	}))
	reserve := must(ledger.CreateFund(t.as(t.by), model.CreateFundInput{Name: "Operating reserve", Description: given("Three months of costs, set aside by the board.")}))
	t.enter("Opening balance", 18_000, "1000", "3000", nil)
	t.enter("Opening reserve", 9000, "1000", "3000", &reserve.ID)
	for days := 365; days > 0; days -= 30 * (number + 1) {
		t.daysAgo(days, 10)
		t.enter("County service contract", 5200+100*t.random.IntN(25), "1000", "4200", nil)
		t.enter("Payroll", 3400, "5100", "1000", nil)
		t.approveBill(t.bill("Rent", "Mill Street Properties", 1150, "5200", nil))
	}
	t.daysAgo(140, 11)
	t.enter("Grant from the Hartley Foundation", 20_000, "1000", "4100", &restricted.ID)
	t.daysAgo(70, 11)
	t.approveBill(t.bill("First payment from the grant", "Northgate Services", 7800, "5000", &restricted.ID))
	t.daysAgo(40, 11)
	t.enter("Insurance premium, due next quarter", 640, "5000", "2000", nil)
	must(ledger.Reverse(t.as(t.by), t.enter("Bank charges, entered twice", 35, "5500", "1000", nil).ID, nil, nil))
	t.decideClaim(operator, t.claim(t.by, "86.40", "Train fare to the regional conference"), expenserow.StatusAPPROVED, "Thank you for the receipt.")
	t.daysAgo(2, 11)
	t.claim(t.by, "42.15", "Printer paper and stamps")
	t.bill("Leaflets for the winter appeal", "Corner Print Shop", 310, "5400", nil)
}

func (t treasurer) enter(memo string, whole int, debit, credit string, fundID *string) *ent.JournalEntry {
	defer t.later()
	amount := money.Amount(100 * whole)
	lines := []*model.JournalLineInput{{AccountID: t.accounts[debit], Debit: given(amount)}, {AccountID: t.accounts[credit], Credit: given(amount)}}
	if fundID != nil {
		lines[0].FundID, lines[1].FundID = given(*fundID), given(*fundID)
	}
	return must(ledger.PostByHand(t.as(t.by), model.PostJournalEntryInput{Date: t.day(), Memo: given(memo), OrganizationID: given(t.organizationID), Lines: lines}))
}

func (t treasurer) bill(description, payee string, whole int, code string, fundID *string) *ent.Expense {
	defer t.later()
	input := model.SubmitExpenseInput{
		Kind: expenserow.KindBILL, Date: t.day(), Amount: money.Amount(100 * whole), Description: description, Payee: given(payee), AccountID: given(t.accounts[code]),
	}
	if fundID != nil {
		input.FundID = given(*fundID)
	}
	return must(expense.Submit(t.as(t.by), input))
}

func (t treasurer) approveBill(bill *ent.Expense) {
	must(expense.Review(t.as(t.by), bill.ID, expenserow.StatusAPPROVED, nil))
}

// playDistributions leaves last month for the visitor to post.
func playDistributions(s *stage, n *network) {
	zone := s.policy.Settings.TimeZone
	year, month, _ := s.present.In(zone).Date()
	for ago := time.Month(12); ago > 1; ago-- {
		s.moment = time.Date(year, month-ago+1, 3, 9, 0, 0, 0, zone)
		charged := time.Date(year, month-ago, 1, 0, 0, 0, 0, zone).Format("2006-01")
		// A month may have had no income.
		if _, err := ledger.Distribute(s.as(n.operator), charged, nil); !fault.Is(err, fault.Conflict) {
			check(err)
		}
	}
}
