package resolve

import (
	"context"

	"github.com/fieldgate/fieldgate/auth"
	"github.com/fieldgate/fieldgate/internal/account"
	"github.com/fieldgate/fieldgate/internal/member"
	"github.com/fieldgate/fieldgate/internal/model"
)

func (mutation) SignUp(ctx context.Context, input model.SignUpInput) (*bool, error) {
	return done(member.SignUp(ctx, input))
}

func (query) SignUpOptions(ctx context.Context) ([]*model.SignUpOption, error) {
	return member.SignUpOptions(ctx)
}

func (m mutation) SignIn(ctx context.Context, email, password string) (*auth.Session, error) {
	return m.sessions.SignIn(ctx, email, password)
}

func (m mutation) RefreshSession(ctx context.Context, refreshToken string) (*auth.Session, error) {
	return m.sessions.Refresh(ctx, refreshToken)
}

func (m mutation) SwitchContext(ctx context.Context, membershipID string, organizationID *string) (*auth.Session, error) {
	return m.sessions.Switch(ctx, membershipID, organizationID)
}

func (mutation) SignOut(ctx context.Context, everywhere bool) (*bool, error) {
	return done(account.SignOut(ctx, everywhere))
}

func (mutation) EndSession(ctx context.Context, id string) (*string, error) {
	return account.EndSession(ctx, id)
}

func (mutation) RequestPasswordReset(ctx context.Context, email string) (*bool, error) {
	return done(account.RequestReset(ctx, email))
}

func (mutation) ResetPassword(ctx context.Context, token, password string) (*bool, error) {
	return done(account.ResetPassword(ctx, token, password))
}

func (mutation) ChangePassword(ctx context.Context, current, next string) (*bool, error) {
	return done(account.ChangePassword(ctx, current, next))
}

func (mutation) RequestEmailVerification(ctx context.Context) (*bool, error) {
	return done(account.RequestVerification(ctx))
}

func (mutation) VerifyEmail(ctx context.Context, token string, password *string) (*bool, error) {
	return done(account.VerifyEmail(ctx, token, password))
}

func (mutation) AcceptInvitation(ctx context.Context, token string, password, firstName, lastName *string) (*bool, error) {
	return done(member.Accept(ctx, token, password, account.Details{FirstName: firstName, LastName: lastName}))
}
