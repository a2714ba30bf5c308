package auth

import (
	"context"
	"crypto/sha256"
	"errors"
	"slices"
	"time"

	"github.com/golang-jwt/jwt/v5"

	"github.com/fieldgate/fieldgate/auth/policy"
	"github.com/fieldgate/fieldgate/internal/clock"
	"github.com/fieldgate/fieldgate/internal/fault"
)

// AccessTokenLife is how long an access token lasts. Revocation does not wait for it.
const AccessTokenLife = 15 * time.Minute

var signingMethod = jwt.SigningMethodHS256

type claims struct {
	jwt.RegisteredClaims
	SessionID      string `json:"sid"`
	MembershipID   string `json:"mid,omitempty"`
	OrganizationID string `json:"org,omitempty"`
	// Role and Permissions are for clients. The server never reads them.
	Role        string   `json:"role,omitempty"`
	Permissions []string `json:"permissions"`
}

// Session is what a client gets by signing in.
type Session struct {
	AccessToken, RefreshToken string
	ExpiresAt                 time.Time
	Viewer                    *Viewer
}

// Issue signs an access token for a viewer.
func (r *Keyring) Issue(ctx context.Context, viewer *Viewer, refreshToken string) (*Session, error) {
	keys, err := r.current(ctx, keyRefresh)
	if err != nil {
		return nil, err
	}
	now, identity := clock.Now(ctx).Truncate(time.Second), viewer.Identity()
	session := &Session{RefreshToken: refreshToken, ExpiresAt: now.Add(AccessTokenLife), Viewer: viewer}
	c := claims{
		RegisteredClaims: jwt.RegisteredClaims{
			Subject: identity.UserID, IssuedAt: jwt.NewNumericDate(now), ExpiresAt: jwt.NewNumericDate(session.ExpiresAt),
		},
		SessionID: identity.SessionID, MembershipID: identity.MembershipID, OrganizationID: identity.OrganizationID,
		Permissions: permissions(viewer.Access),
	}
	if viewer.Context != nil {
		c.Role = viewer.Context.Role()
	}
	token := jwt.NewWithClaims(signingMethod, c)
	token.Header["kid"] = keys[0].id
	session.AccessToken, err = token.SignedString(keys[0].secret)
	return session, err
}

// permissions lists "action:Subject" for what is allowed on some row.
func permissions(access *policy.Access) []string {
	summary := []string{}
	for _, subject := range access.Policy.Subjects() {
		offered := slices.DeleteFunc(access.Policy.Actions(subject), func(action string) bool { return action == policy.Reference })
		possible := slices.DeleteFunc(slices.Clone(offered), func(action string) bool { return !access.Possible(action, subject) })
		if len(possible) == len(offered) && len(offered) > 1 {
			possible = []string{policy.Manage}
		}
		for _, action := range possible {
			if subject.Governed() {
				summary = append(summary, action+":"+subject.Name)
			}
		}
	}
	return summary
}

// verified is a token whose signature has been checked.
type verified struct {
	identity  Identity
	keyID     string
	expiresAt time.Time
}

// Verify returns whom an access token stands for.
func (r *Keyring) Verify(ctx context.Context, accessToken string) (Identity, error) {
	digest := sha256.Sum256([]byte(accessToken))
	if known, seen := r.verified.Get(digest); seen && clock.Now(ctx).Before(known.expiresAt) {
		if secret, _ := r.find(ctx, known.keyID); secret != nil {
			return known.identity, nil
		}
	}
	token, err := r.parse(ctx, accessToken)
	if err == nil {
		r.verified.Add(digest, token)
	}
	return token.identity, err
}

func (r *Keyring) parse(ctx context.Context, accessToken string) (verified, error) {
	var c claims
	var keyID string
	var lookupErr error
	_, err := jwt.ParseWithClaims(accessToken, &c, func(token *jwt.Token) (any, error) {
		keyID, _ = token.Header["kid"].(string)
		var secret []byte
		if secret, lookupErr = r.find(ctx, keyID); secret == nil {
			return nil, jwt.ErrTokenUnverifiable
		}
		return secret, nil
	}, jwt.WithValidMethods([]string{signingMethod.Alg()}), jwt.WithExpirationRequired(), jwt.WithStrictDecoding(),
		jwt.WithTimeFunc(func() time.Time { return clock.Now(ctx) }))
	switch {
	case lookupErr != nil:
		return verified{}, lookupErr
	case errors.Is(err, jwt.ErrTokenExpired):
		return verified{}, fault.New(fault.Unauthenticated, "The access token has expired. Refresh the session.")
	case err != nil:
		return verified{}, fault.New(fault.Unauthenticated, "The access token is not valid. Sign in again.")
	}
	identity := Identity{UserID: c.Subject, SessionID: c.SessionID, MembershipID: c.MembershipID, OrganizationID: c.OrganizationID}
	return verified{identity, keyID, c.ExpiresAt.Time}, nil
}
