// Package collaborator shares an organization's surveys with people.
package collaborator

import (
	"context"

	"github.com/fieldgate/fieldgate/auth/door"
	"github.com/fieldgate/fieldgate/auth/guard"
	"github.com/fieldgate/fieldgate/auth/policy"
	"github.com/fieldgate/fieldgate/ent"
	"github.com/fieldgate/fieldgate/ent/collaborator"
	"github.com/fieldgate/fieldgate/ent/membership"
	"github.com/fieldgate/fieldgate/internal/account"
	"github.com/fieldgate/fieldgate/internal/fault"
	"github.com/fieldgate/fieldgate/internal/member"
	"github.com/fieldgate/fieldgate/internal/model"
	"github.com/fieldgate/fieldgate/internal/notify"
	"github.com/fieldgate/fieldgate/internal/rows"
)

// List narrows the collaborators that the viewer may read.
func List(ctx context.Context, filter *model.CollaboratorFilter) *rows.Query[*ent.Collaborator] {
	f := rows.Value(filter)
	return rows.From[*ent.Collaborator](ctx).InOrganization(f.OrganizationID.Value()).Equal("surveyId", f.SurveyID.Value()).
		Equal(policy.UserID, f.UserID.Value()).Equal("role", f.Role.Value())
}

// Username returns the address that a collaborator is known by. It comes with the row, unless a rule denies it.
func Username(ctx context.Context, c *ent.Collaborator) (string, error) {
	link := guard.SubjectOf(ctx, c).Link("user")
	person, err := guard.First[*ent.User](guard.FollowAll(door.Open(ctx, door.HiddenRows), c, link))
	if person == nil {
		return "", err
	}
	if denied, err := guard.Denies(ctx, policy.Read, person, "email"); denied || err != nil {
		return "", err
	}
	return person.Email, nil
}

// Add shares a survey with a person, who joins its organization if they are new to it.
func Add(ctx context.Context, input model.AddCollaboratorInput) (*ent.Collaborator, error) {
	person, err := member.NewPerson(ctx, input.UserID.Value(), input.Email.Value(), input.Password.Value(), account.Details{})
	if err != nil {
		return nil, err
	}
	// The person must not leave the organization between the check and the write.
	if err := account.LockMemberships(ctx); err != nil {
		return nil, err
	}
	shared, err := rows.Get[*ent.Survey](ctx, input.SurveyID)
	if err != nil {
		return nil, err
	}
	if shared.OrganizationID == nil {
		attempt := fault.Attempt{Action: policy.Create, Subject: ent.TypeCollaborator}
		return nil, fault.Refused(attempt, "A personal survey cannot be shared. Only an organization's surveys have collaborators.")
	}
	organizationID := *shared.OrganizationID
	holder, isNew, err := person.Account(ctx, organizationID)
	if err != nil {
		return nil, err
	}
	trusted := isNew || account.Trusts(holder, organizationID)
	added, err := ent.FromContext(ctx).Collaborator.Create().SetSurveyID(shared.ID).SetUserID(holder.ID).
		SetRole(input.Role).SetAwaitsProof(!trusted).Save(guard.Supplied(ctx, policy.UserID))
	if fault.Is(err, fault.Conflict) {
		return nil, fault.New(fault.Conflict, "This survey is already shared with that person.")
	}
	if err != nil {
		return nil, err
	}
	welcomed, err := admit(ctx, holder, isNew, organizationID)
	if err != nil {
		return nil, err
	}
	// Someone whose membership is pending or rejected cannot read the survey, so they do not get its title either.
	approved, err := ent.FromContext(ctx).Membership.Query().Where(
		membership.UserID(holder.ID), membership.OrganizationID(organizationID), membership.ApprovalStatusEQ(membership.ApprovalStatusAPPROVED),
	).Exist(door.Open(ctx, door.Consequence))
	if !approved {
		return added, err
	}
	news := "The survey “" + shared.Title + "” was shared with you."
	if trusted {
		err = notify.Send(ctx, holder.ID, "%s", news)
	}
	if err != nil || welcomed {
		return added, err
	}
	return added, account.Greet(ctx, holder, "A survey was shared with you", news)
}

// admit gives the default role to someone from outside the organization. A member keeps the role that they have.
func admit(ctx context.Context, holder *ent.User, isNew bool, organizationID string) (welcomed bool, err error) {
	ctx = door.Open(ctx, door.Consequence)
	inside, err := ent.FromContext(ctx).Membership.Query().
		Where(membership.UserID(holder.ID), membership.OrganizationID(organizationID)).Exist(ctx)
	if inside || err != nil {
		return false, err
	}
	// Sharing a survey must not hand out authority over people.
	role := guard.Policy(ctx).Settings.DefaultRole
	if role == nil || role.Scope != policy.ScopeOrganization || role.Rank > policy.Member {
		return false, fault.Invalidf("email", "This person is not in the survey's organization. Add them to it first.")
	}
	_, err = member.Welcome(ctx, holder, isNew, member.Place{Role: role, OrganizationID: organizationID})
	return true, err
}

// Update changes a person's part in a survey.
func Update(ctx context.Context, id string, role collaborator.Role) (*ent.Collaborator, error) {
	held, err := rows.Hold[*ent.Collaborator](ctx, policy.Update, id)
	if err != nil {
		return nil, err
	}
	return held.Update().SetRole(role).Save(ctx)
}
