package seed

import (
	"fmt"
	"strings"

	"github.com/fieldgate/fieldgate/ent"
	"github.com/fieldgate/fieldgate/ent/donation"
	"github.com/fieldgate/fieldgate/ent/fund"
	"github.com/fieldgate/fieldgate/ent/recurringgift"
	"github.com/fieldgate/fieldgate/internal/giving"
	"github.com/fieldgate/fieldgate/internal/model"
	"github.com/fieldgate/fieldgate/internal/money"
)

func init() { networkSteps[20] = (*stage).gifts }

var giverNames = []string{
	"Margaret Ellison", "Νίκος Αλεξίου", "Оксана Шевченко", "Tomás Ó Briain", "Hana Dvořáková", "Desmond Achebe", "Ingrid Sæther", "Calloway Family Trust",
}

func (s *stage) gifts(n *network) {
	own := must(s.db.User.Get(s.backstage(), n.donor.UserID))
	for i, charity := range n.rich() {
		s.daysAgo(380, 10)
		s.richGiving(charity, own, i)
	}
	for i, charity := range n.light() {
		s.daysAgo(380, 10)
		giver := must(s.db.Donor.Create().SetOrganizationID(charity.organization.ID).SetName(giverNames[i%len(giverNames)]).Save(s.backstage()))
		for third := range 3 {
			s.daysAgo(355-120*third-s.random.IntN(110), 11)
			gift := must(s.db.Donation.Create().SetOrganizationID(giver.OrganizationID).SetDonorID(giver.ID).SetDate(s.day()).
				SetAmount(money.Amount(10+s.random.IntN(40)) * 100_00).SetMethod(donation.MethodBANK_TRANSFER).Save(s.backstage()))
			check(giving.Post(s.backstage(), gift))
		}
	}
}

// richGiving gives a nonprofit an appeal, a year of gifts, and a recurring gift from the demo's donor.
func (s *stage) richGiving(charity nonprofit, own *ent.User, index int) {
	input := model.CreateAppealInput{
		Title: []string{"Fill the shelves for winter", "A tutor for every child"}[index], Goal: given(money.Amount(20_000_00)), Published: given(true),
		Text:       given("More families came to us this year than ever before.\n\nEvery gift, of any size, helps us to turn nobody away."),
		PaymentURL: given("https://pay.example.org/" + fmt.Sprint(index+1)),
	}
	if restricted := must(s.db.Fund.Query().Where(fund.OrganizationID(charity.organization.ID), fund.Restricted(true)).IDs(s.backstage())); len(restricted) > 0 {
		input.FundID = given(restricted[0])
	}
	appeal := must(giving.CreateAppeal(s.as(charity.admin), input))
	must(giving.CreateAppeal(s.as(charity.admin), model.CreateAppealInput{Title: "Spring open day"}))

	var givers []*ent.Donor
	for i, name := range giverNames {
		givers = append(givers, must(giving.CreateDonor(s.as(charity.admin), model.CreateDonorInput{
			Name: name, Email: given(fmt.Sprintf("giver%d@example.org", i+1)), AcceptsMail: given(i != 3), Address: given(fmt.Sprintf("%d Mill Lane\nRiverbend", 12+7*i)),
		})))
	}
	bank := must(giving.AddPaymentMethod(s.as(charity.admin), model.AddPaymentMethodInput{DonorID: givers[0].ID, Brand: "Riverbend Savings", LastFour: "0917"}))
	must(giving.CreateRecurring(s.as(charity.admin), model.CreateRecurringGiftInput{
		DonorID: givers[0].ID, Amount: 500_00, Frequency: recurringgift.FrequencyYEARLY, PaymentMethodID: given(bank.ID),
	}))
	for i := range 18 - 6*index {
		s.daysAgo(360-i*(20+10*index), 11)
		gift := model.RecordDonationInput{
			DonorID: givers[i%len(givers)].ID, Date: s.day(), Amount: money.Amount(4+s.random.IntN(30)) * 100_00,
			Method: given([]donation.Method{donation.MethodCARD, donation.MethodBANK_TRANSFER, donation.MethodCHEQUE}[i%3]),
		}
		if i%3 == 2 {
			gift.Reference = given(fmt.Sprint(1040 + i))
		} else if i > 5 {
			gift.AppealID = given(appeal.ID)
		}
		if recorded := must(giving.Record(s.as(charity.admin), gift)); i == 3 {
			must(giving.Refund(s.as(charity.admin), recorded.ID, nil))
		}
	}
	s.regularGiver(charity, own, index)
}

func (s *stage) regularGiver(charity nonprofit, own *ent.User, index int) {
	s.daysAgo(370, 10)
	giver := must(giving.CreateDonor(s.as(charity.admin), model.CreateDonorInput{
		Name: strings.TrimSpace(*own.FirstName + " " + *own.LastName), Email: given(own.Email), Address: given("48 Orchard Road\nRiverbend"),
		Notes: given("Met at the autumn fair. Might consider a legacy gift."),
	}))
	card := must(giving.AddPaymentMethod(s.as(charity.admin), model.AddPaymentMethodInput{DonorID: giver.ID, Brand: "Visa", LastFour: "4242", ProviderReference: given("pm_demo")}))
	promise := must(giving.CreateRecurring(s.as(charity.admin), model.CreateRecurringGiftInput{
		DonorID: giver.ID, Amount: []money.Amount{50_00, 120_00}[index], PaymentMethodID: given(card.ID),
		Frequency: []recurringgift.Frequency{recurringgift.FrequencyMONTHLY, recurringgift.FrequencyQUARTERLY}[index],
	}))
	for {
		year, month, day := must(giving.NextOn(s.as(charity.admin), promise)).Parts()
		due := s.policy.Settings.StartOfDay(year, month, day)
		if due.After(s.present) {
			return
		}
		s.moment = due
		must(giving.RecordInstalment(s.as(charity.admin), promise.ID, nil, donation.MethodCARD, nil))
	}
}
