package survey

import (
	"context"
	"crypto/rand"
	"strings"
	"time"

	"github.com/fieldgate/fieldgate/auth"
	"github.com/fieldgate/fieldgate/auth/door"
	"github.com/fieldgate/fieldgate/auth/guard"
	"github.com/fieldgate/fieldgate/ent"
	"github.com/fieldgate/fieldgate/ent/survey"
	"github.com/fieldgate/fieldgate/ent/surveyresponse"
	"github.com/fieldgate/fieldgate/internal/account"
	"github.com/fieldgate/fieldgate/internal/audit"
	"github.com/fieldgate/fieldgate/internal/clock"
	"github.com/fieldgate/fieldgate/internal/fault"
	"github.com/fieldgate/fieldgate/internal/mail"
	"github.com/fieldgate/fieldgate/internal/member"
	"github.com/fieldgate/fieldgate/internal/model"
	"github.com/fieldgate/fieldgate/internal/store"
	"github.com/fieldgate/fieldgate/internal/survey/question"
	"github.com/fieldgate/fieldgate/internal/text"
	"github.com/fieldgate/fieldgate/internal/throttle"
)

// publicAnswers leaves room for a few classes behind one school's address.
var publicAnswers = throttle.Rule{Name: "public answers by", Most: 120, Window: 10 * time.Minute}

// giveLink gives a survey the id of its public link, if it can have one and has none.
func giveLink(ctx context.Context, s *ent.Survey) (*ent.Survey, error) {
	if s.PublicID != nil || s.IsTemplate || s.OrganizationID == nil || guard.Policy(ctx).Settings.PublicRole == nil {
		return s, nil
	}
	return s.Update().SetPublicID(strings.ToLower(rand.Text())).Save(door.Open(ctx, door.Consequence))
}

func hasLink(ctx context.Context, s *ent.Survey) bool {
	return s.PublicID != nil && guard.Policy(ctx).Settings.PublicRole != nil
}

// linked returns the published survey that a link leads to, or nil. It needs the door.
func linked(ctx context.Context, publicID string) (*ent.Survey, error) {
	if !text.Storable(publicID) {
		return nil, nil
	}
	found, err := ent.FromContext(ctx).Survey.Query().
		Where(survey.PublicID(publicID), survey.StatusEQ(survey.StatusPUBLISHED)).WithOrganization().Only(ctx)
	return found, ent.MaskNotFound(err)
}

// Public returns what a link shows, or nil.
func Public(ctx context.Context, publicID string) (*model.PublicSurvey, error) {
	found, err := linked(door.Open(ctx, door.NoViewer), publicID)
	if found == nil {
		return nil, err
	}
	shown := &model.PublicSurvey{Title: found.Title, Description: found.Description, OrganizationName: &found.Edges.Organization.Name}
	for _, q := range found.Questions {
		shown.Questions = append(shown.Questions, &q)
	}
	return shown, nil
}

// RespondPublicly takes answers through a link. Unless it comes with the address's own session,
// every error that it returns depends on the link, the answers or the client, and none on the address.
func RespondPublicly(ctx context.Context, publicID, email string, answers any) error {
	viewer := auth.ViewerFrom(ctx)
	ctx = door.Open(auth.WithViewer(ctx, nil), door.NoViewer)
	address, err := account.Address(email)
	if err != nil {
		return err
	}
	answered, err := linked(ctx, publicID)
	if err != nil {
		return err
	}
	if answered == nil {
		return notTaking().On("publicId")
	}
	checked, err := question.CheckAnswers(answered.Questions, answers, true)
	if err != nil {
		return err
	}
	if err := throttle.Take(ctx, publicAnswers.ForClient(ctx)); err != nil {
		return err
	}
	given := submission{SurveyID: answered.ID, Questions: answered.Questions, Answers: checked}
	if viewer != nil && viewer.User.Email == address {
		return store.Write(ctx, func(ctx context.Context) error { return given.record(ctx, viewer.User, false) })
	}
	return clock.Evenly(ctx, func() error {
		return respondAs(audit.By(ctx, "", *answered.OrganizationID), address, answered, given)
	})
}

// respondAs handles answers from someone who merely typed an address. Only its mailbox hears what became of them.
func respondAs(ctx context.Context, address string, answered *ent.Survey, given submission) error {
	room, err := account.AskForMail(ctx, address)
	if err != nil {
		return err
	}
	err = store.Write(ctx, func(ctx context.Context) error {
		person := member.Person{Details: account.Details{Email: address}}
		holder, _, err := person.Account(ctx, *answered.OrganizationID)
		if err != nil {
			return err
		}
		if holder.PasswordHash != nil || holder.EmailVerified {
			if !room {
				return nil
			}
			return given.hold(ctx, holder, answered.Title)
		}
		if err := given.record(ctx, holder, !account.Trusts(holder, *answered.OrganizationID)); err != nil || !room {
			return err
		}
		return account.Greet(ctx, holder, "Your answers to "+answered.Title,
			"Thank you for answering “"+answered.Title+"”. With an account you can see your results and follow your progress.")
	})
	if !fault.Is(err, fault.Conflict) {
		return err
	}
	reason := err.Error()
	return store.Write(ctx, func(ctx context.Context) error {
		if !room {
			return nil
		}
		return mail.Queue(ctx, address, "Your answers to "+answered.Title+" were not counted",
			"Answers to “"+answered.Title+"” were sent under your address, and were not counted.", reason)
	})
}

// submission is a set of checked answers, with the questions as they were asked.
type submission struct {
	SurveyID  string
	Questions []question.Question
	Answers   question.Answers
}

// record makes a submission count as a person's, and enrols them. It needs the door.
func (s submission) record(ctx context.Context, person *ent.User, awaitsProof bool) error {
	if err := account.LockMemberships(ctx); err != nil {
		return err
	}
	if err := lock(ctx, s.SurveyID); err != nil {
		return err
	}
	db := ent.FromContext(ctx)
	answered, err := db.Survey.Get(ctx, s.SurveyID)
	if ent.IsNotFound(err) {
		return notTaking()
	}
	if err != nil {
		return err
	}
	create := db.SurveyResponse.Create().SetSurveyID(answered.ID).SetNillableOrganizationID(answered.OrganizationID).
		SetRespondentID(person.ID).SetCreatedByID(person.ID).SetStatus(surveyresponse.StatusSUBMITTED).SetSubmittedAt(clock.Now(ctx))
	if !s.fits(answered.Questions) {
		return fault.New(fault.Conflict, "The survey's questions have changed since. Please answer it again.")
	}
	if err := setAnswers(ctx, create.Mutation(), answered, nil, s.Answers, true); err != nil {
		return err
	}
	ctx = audit.By(ctx, person.ID, *answered.OrganizationID)
	if err := member.Enrol(ctx, person.ID, *answered.OrganizationID, awaitsProof); err != nil {
		return err
	}
	response, err := create.Save(ctx)
	if err != nil {
		return err
	}
	return checkAdmissible(ctx, answered, response)
}

// fits reports whether the answers mean the same, and are complete, under the questions as they are now.
func (s submission) fits(current []question.Question) bool {
	for _, q := range altered(s.Questions, current) {
		if _, answered := s.Answers[q.Key]; answered {
			return false
		}
	}
	_, err := question.CheckAnswers(current, s.Answers, true)
	return err == nil
}
