package seed

import (
	"fmt"
	"strings"

	"github.com/fieldgate/fieldgate/ent"
	activityrow "github.com/fieldgate/fieldgate/ent/activity"
	contactrow "github.com/fieldgate/fieldgate/ent/contact"
	expenserow "github.com/fieldgate/fieldgate/ent/expense"
	"github.com/fieldgate/fieldgate/internal/activity"
	"github.com/fieldgate/fieldgate/internal/calendar"
	"github.com/fieldgate/fieldgate/internal/contact"
	"github.com/fieldgate/fieldgate/internal/expense"
	"github.com/fieldgate/fieldgate/internal/model"
	"github.com/fieldgate/fieldgate/internal/money"
	"github.com/fieldgate/fieldgate/internal/rows"
)

var visits = []struct {
	kind, note string
	minutes    []int
}{
	{"Home visit", "Talked through daily routines.", []int{60, 90, 120}},
	{"Home visit", "", []int{45, 75, 90}},
	{"Phone call", "A short check-in.", []int{15, 20, 30}},
	{"Hospital visit", "Met before discharge.", []int{45, 60}},
	{"Outing", "Tried the route to the town centre together.", []int{120, 150, 180}},
}

func (s *stage) mentor(name, email string, association *ent.Location) *ent.Membership {
	return s.appoint(s.person(name, email), "PEER_MENTOR", at(association))
}

func (s *stage) day() calendar.Date { return calendar.Of(s.moment, s.policy.Settings.TimeZone) }

// visit registers an activity of the day: by proxy, where by is not the mentor.
func (s *stage) visit(by, mentor *ent.Membership) *ent.Activity {
	defer s.later()
	made := pick(s, visits...)
	input := model.LogActivityInput{
		UserID: given(mentor.UserID), Date: s.day(), Kind: given(made.kind), Minutes: pick(s, made.minutes...),
		// Chance may give one person two alike on a day.
		NotADuplicate: true,
	}
	if made.note != "" {
		input.Note = given(made.note)
	}
	return must(activity.Log(s.as(by), input))
}

// gathering registers one meeting for all who came, in bulk.
func (s *stage) gathering(by *ent.Membership, mentors ...*ent.Membership) {
	defer s.later()
	var inputs []*model.LogActivityInput
	for _, mentor := range mentors {
		inputs = append(inputs, &model.LogActivityInput{UserID: given(mentor.UserID), Date: s.day(), Kind: given("Group meeting"), Minutes: 120})
	}
	must(activity.LogAll(s.as(by), inputs))
}

func (s *stage) settle(by *ent.Membership, logged ...*ent.Activity) {
	for _, one := range logged {
		s.judge(by, one, activityrow.StatusAPPROVED)
	}
}

func (s *stage) judge(by *ent.Membership, logged *ent.Activity, status activityrow.Status) {
	defer s.later()
	must(activity.Review(s.as(by), logged.ID, status))
}

func (s *stage) contact(by *ent.Membership, name, notes string) *ent.Contact {
	defer s.later()
	s.people++
	return must(contact.Create(s.as(by), model.CreateContactInput{
		Kind: contactrow.KindCLIENT, Name: name, Notes: given(notes),
		Email: given(strings.ReplaceAll(name, " ", ".") + "@example.com"), Phone: given(fmt.Sprintf("+1 206 555 01%02d", s.people%100)),
	}))
}

// care makes a contact and assigns them to a mentor.
func (s *stage) care(by, mentor *ent.Membership, name, notes string) *ent.Assignment {
	cared := s.contact(by, name, notes)
	return must(contact.Assign(s.as(by), cared.ID, mentor.UserID, new("Get in touch every other week.")))
}

func (s *stage) handOver(by *ent.Membership, running *ent.Assignment, to *ent.Membership, note string) {
	defer s.later()
	must(contact.EndAssignment(s.as(by), running.ID))
	must(contact.Assign(s.as(by), running.ContactID, to.UserID, &note))
}

func (s *stage) claim(by *ent.Membership, amount, description string) *ent.Expense {
	defer s.later()
	return must(expense.Submit(s.as(by), model.SubmitExpenseInput{
		Kind: expenserow.KindREIMBURSEMENT, Date: s.day(), Amount: must(money.Parse(amount)), Description: description,
	}))
}

func (s *stage) decideClaim(by *ent.Membership, claim *ent.Expense, status expenserow.Status, comment string) {
	defer s.later()
	must(expense.Review(s.as(by), claim.ID, status, rows.OrNil(comment)))
}
