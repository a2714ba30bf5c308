package home

import (
	"maps"

	"github.com/fieldgate/fieldgate/auth/policy"
	"github.com/fieldgate/fieldgate/console/kit"
)

// summary is what the home page says about a section. A section without one gets a plain card.
type summary struct {
	About string
	// Field, if set, is a connection of Subject whose rows are counted, narrowed by Args.
	Field, Subject string
	Args           kit.Args
	// AtLeast is the rank that Field and Args need.
	AtLeast policy.Rank
	// One and Many follow the count. Many defaults to One.
	One, Many string
	// Waiting makes a count above zero a notice, and completes its sentence.
	Waiting string
}

// summaries are keyed by section. Each module adds its own.
var summaries = map[string]summary{
	"people": {About: "Who belongs here, and in which role.", Field: "users", Subject: "User", One: "person", Many: "people"},
	"approvals": {About: "Decide who may join.", Field: "memberships", Subject: "Membership", AtLeast: policy.Manager,
		Args: kit.Args{"filter": kit.Args{"approvalStatus": "PENDING"}}, One: "request", Many: "requests", Waiting: "to join, waiting for approval"},
	"sharing":       {About: "Who is in the organization, and who works on which survey."},
	"invitations":   {About: "Ask someone to join, by email.", Field: "invitations", Subject: "Invitation", AtLeast: policy.Manager, One: "unanswered"},
	"access":        {About: "What each role may do, and why."},
	"organizations": {About: "Each keeps its own people and records.", Field: "organizations", Subject: "Organization", One: "in all"},
	"locations":     {About: "The places where people work.", Field: "locations", Subject: "Location", One: "in all"},
	"audit":         {About: "Every change, refusal and sign-in."},

	"dashboard": {About: "Your surveys, and how things stand."},
	"impact":    {About: "First attempts against the latest."},
	"responses": {About: "Record answers, and look back at them.", Field: "responses", Subject: "SurveyResponse", One: "recorded"},
	"surveys":   {About: "Write and publish the questions.", Field: "surveys", Subject: "Survey", One: "in all"},
	"seeds":     {About: "The codes that start a referral chain.", Field: "referralSeeds", Subject: "ReferralSeed", One: "in all"},
	"chains":    {About: "Who referred whom, wave by wave."},

	"activities":     {About: "Log time given, and look back at it.", Field: "activities", Subject: "Activity", One: "logged"},
	"contacts":       {About: "People, and how to reach them.", Field: "contacts", Subject: "Contact", One: "person", Many: "people"},
	"assignments":    {About: "Who has whom in their care.", Field: "assignments", Subject: "Assignment", Args: kit.Args{"active": true}, One: "active"},
	"expenses":       {About: "Money laid out, to be paid back.", Field: "expenses", Subject: "Expense", Args: kit.Args{"status": "PENDING", "kind": "REIMBURSEMENT"}, One: "pending"},
	"bills":          {About: "What vendors ask to be paid.", Field: "expenses", Subject: "Expense", Args: kit.Args{"status": "PENDING", "kind": "BILL"}, One: "pending"},
	"proxy":          {About: "Register an activity for someone else."},
	"bulk":           {About: "Register many activities at once."},
	"activityReport": {About: "Time by month, person, kind or place."},
	"queue": {About: "Approve or reject activities and expenses.", Field: "activities", Subject: "Activity",
		Args: kit.Args{"filter": kit.Args{"status": "PENDING"}}, One: "activity", Many: "activities", Waiting: "waiting for approval"},
}

func (s summary) count(p *kit.Page) (count int, known bool) {
	if s.Field == "" || !p.AtLeast(s.AtLeast) || !p.May(policy.Read, s.Subject) {
		return 0, false
	}
	args := kit.Args{"first": 0}
	maps.Copy(args, s.Args)
	rows, err := p.Try(s.Field, args, "totalCount")
	return rows.Int("totalCount"), err == nil
}
