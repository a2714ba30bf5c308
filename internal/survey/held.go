package survey

import (
	"context"
	"crypto/aes"
	"crypto/cipher"
	"crypto/hkdf"
	"crypto/sha256"
	"encoding/base64"
	"encoding/json"
	"strings"
	"time"

	"github.com/fieldgate/fieldgate/auth"
	"github.com/fieldgate/fieldgate/auth/door"
	"github.com/fieldgate/fieldgate/ent"
	"github.com/fieldgate/fieldgate/ent/heldresponse"
	"github.com/fieldgate/fieldgate/internal/account"
	"github.com/fieldgate/fieldgate/internal/audit"
	"github.com/fieldgate/fieldgate/internal/clock"
	"github.com/fieldgate/fieldgate/internal/fault"
	"github.com/fieldgate/fieldgate/internal/mail"
	"github.com/fieldgate/fieldgate/internal/store"
)

const heldLife = 7 * 24 * time.Hour

// hold keeps a submission, sealed with a secret that only the account's mailbox gets. It needs the door.
func (s submission) hold(ctx context.Context, holder *ent.User, title string) error {
	held, secret, now := ent.FromContext(ctx).HeldResponse, auth.NewSecret(), clock.Now(ctx)
	sealed, err := s.seal(secret.Text)
	if err != nil {
		return err
	}
	if _, err := held.Delete().Where(heldresponse.ExpiresAtLTE(now)).Exec(ctx); err != nil {
		return err
	}
	if err := held.Create().SetSurveyID(s.SurveyID).SetUserID(holder.ID).SetEmail(holder.Email).
		SetSealed(sealed).SetSecretHash(secret.Hash).SetExpiresAt(now.Add(heldLife)).Exec(ctx); err != nil {
		return err
	}
	return mail.Queue(ctx, holder.Email, "Confirm your answers to "+title,
		"Someone answered “"+title+"” under your address. If that was you, confirm it within seven days:\n"+mail.Link(ctx, "/confirm-answers", secret.Text),
		"Otherwise ignore this message, and nothing changes.")
}

// Confirm makes a held submission count, which also proves the mailbox.
func Confirm(ctx context.Context, secret string, password *string) error {
	ctx = door.Open(ctx, door.NoViewer)
	held, err := ent.FromContext(ctx).HeldResponse.Query().
		Where(heldresponse.SecretHash(auth.HashSecret(secret)), heldresponse.ExpiresAtGT(clock.Now(ctx))).WithUser().WithSurvey().Only(ctx)
	if ent.IsNotFound(err) || err == nil && held.Email != held.Edges.User.Email {
		return account.BadLink()
	}
	if err != nil {
		return err
	}
	given, err := unseal(held.Sealed, secret)
	if err != nil {
		return err
	}
	holder := held.Edges.User
	keepsAccess := holder.EmailVerified
	if !keepsAccess {
		if keepsAccess, err = account.Holds(ctx, holder, password); err != nil {
			return err
		}
	}
	if !keepsAccess && password != nil {
		return fault.Invalidf("password", "That is not the account's password. Leave it out to be mailed a link that sets a new one.")
	}
	return store.Write(audit.By(ctx, holder.ID, *held.Edges.Survey.OrganizationID), func(ctx context.Context) error {
		if err := account.LockMemberships(ctx); err != nil {
			return err
		}
		spent, err := ent.FromContext(ctx).HeldResponse.Delete().Where(heldresponse.ID(held.ID)).Exec(ctx)
		if err != nil {
			return err
		}
		if spent == 0 {
			return account.BadLink()
		}
		prove := account.Reclaim
		if keepsAccess {
			prove = account.Prove
		}
		if err := prove(ctx, holder); err != nil {
			return err
		}
		return given.record(ctx, holder, false)
	})
}

func (s submission) seal(secret string) (string, error) {
	plain, err := json.Marshal(s)
	if err != nil {
		return "", err
	}
	box, err := boxFor(secret)
	if err != nil {
		return "", err
	}
	return base64.StdEncoding.EncodeToString(box.Seal(nil, nil, plain, nil)), nil
}

func unseal(sealed, secret string) (s submission, err error) {
	box, err := boxFor(secret)
	if err != nil {
		return s, err
	}
	content, err := base64.StdEncoding.DecodeString(sealed)
	if err != nil {
		return s, err
	}
	if content, err = box.Open(nil, nil, content, nil); err != nil {
		return s, err
	}
	err = json.Unmarshal(content, &s)
	return s, err
}

// boxFor derives a key that the stored hash of the secret does not give away.
func boxFor(secret string) (cipher.AEAD, error) {
	key, err := hkdf.Key(sha256.New, []byte(strings.TrimSpace(secret)), nil, "held answers", 32)
	if err != nil {
		return nil, err
	}
	block, err := aes.NewCipher(key)
	if err != nil {
		return nil, err
	}
	return cipher.NewGCMWithRandomNonce(block)
}
