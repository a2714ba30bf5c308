package openid

import (
	"context"

	"github.com/fieldgate/fieldgate/auth"
	"github.com/fieldgate/fieldgate/auth/door"
	"github.com/fieldgate/fieldgate/auth/guard"
	"github.com/fieldgate/fieldgate/auth/policy"
	"github.com/fieldgate/fieldgate/ent"
	"github.com/fieldgate/fieldgate/ent/externalidentity"
	"github.com/fieldgate/fieldgate/internal/account"
	"github.com/fieldgate/fieldgate/internal/audit"
	"github.com/fieldgate/fieldgate/internal/fault"
	"github.com/fieldgate/fieldgate/internal/member"
	"github.com/fieldgate/fieldgate/internal/store"
)

// Identity is a person as a provider's ID token describes them.
type Identity struct {
	Issuer    string  `json:"-"`
	Subject   string  `json:"-"`
	Email     string  `json:"email"`
	Verified  truth   `json:"email_verified"`
	FirstName *string `json:"given_name"`
	LastName  *string `json:"family_name"`
}

// truth is a Boolean claim, which some providers send as a string.
type truth bool

func (t *truth) UnmarshalJSON(written []byte) error {
	*t = string(written) == "true" || string(written) == `"true"`
	return nil
}

// SignIn starts a session for the account that an identity is linked to, or can be.
func SignIn(ctx context.Context, sessions account.Sessions, identity Identity) (*auth.Session, error) {
	ctx = door.Open(ctx, door.NoViewer)
	holder, err := store.WriteValue(ctx, func(ctx context.Context) (*ent.User, error) { return accountOf(ctx, identity) })
	if err != nil && !fault.Is(err, fault.Internal) {
		return nil, account.RefuseSignIn(ctx, nil, err)
	}
	if err != nil {
		return nil, err
	}
	return sessions.Admit(ctx, holder)
}

func accountOf(ctx context.Context, identity Identity) (*ent.User, error) {
	if err := account.LockMemberships(ctx); err != nil {
		return nil, err
	}
	db := ent.FromContext(ctx)
	linked, err := db.ExternalIdentity.Query().Where(externalidentity.Issuer(identity.Issuer), externalidentity.Subject(identity.Subject)).QueryUser().Only(ctx)
	if !ent.IsNotFound(err) {
		return linked, err
	}
	if _, err := account.Address(identity.Email); err != nil || !identity.Verified {
		return nil, fault.New(fault.Unauthenticated, "Your provider has not confirmed your email address, so it cannot sign you in here.")
	}
	holder, err := account.Find(ctx, identity.Email)
	switch {
	case err != nil:
	case holder == nil:
		holder, err = register(ctx, identity)
	case !holder.EmailVerified:
		// Whoever set the password may not be the owner of the address.
		err = account.TakeOver(audit.By(ctx, holder.ID, ""), holder, "")
	}
	if err != nil {
		return nil, err
	}
	if err := db.ExternalIdentity.Create().SetUserID(holder.ID).SetIssuer(identity.Issuer).SetSubject(identity.Subject).Exec(ctx); err != nil {
		return nil, err
	}
	if err := audit.Account(audit.By(ctx, holder.ID, ""), "linkIdentity", holder.ID, true); err != nil {
		return nil, err
	}
	return db.User.Get(ctx, holder.ID)
}

// register makes an account where signing up asks for nothing more. Joining an organization takes the sign-up form.
func register(ctx context.Context, identity Identity) (*ent.User, error) {
	settings := guard.Policy(ctx).Settings
	if settings.SignUp == nil || settings.SignUp.Scope != policy.ScopePersonal {
		return nil, fault.New(fault.Unauthenticated, "No account here has that email address.")
	}
	details := account.Details{Email: identity.Email, FirstName: identity.FirstName, LastName: identity.LastName}
	if details.Check() != nil {
		details.FirstName, details.LastName = nil, nil
	}
	holder, err := account.Create(ctx, details)
	if err != nil {
		return nil, err
	}
	ctx = audit.By(ctx, holder.ID, "")
	if settings.SignUp != settings.Everyone {
		_, err = member.Join(ctx, member.Joining{Place: member.Place{Role: settings.SignUp}, UserID: holder.ID})
	}
	if err != nil {
		return nil, err
	}
	return holder, account.Prove(ctx, holder)
}
