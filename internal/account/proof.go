package account

import (
	"context"

	"github.com/fieldgate/fieldgate/ent"
)

// Claim hands an account what a module keeps under its address. It is called through the door, in the proof's transaction.
type Claim func(ctx context.Context, proved *ent.User) error

type claimsKey struct{}

// WithClaims makes every proof of a mailbox run the claims.
func WithClaims(ctx context.Context, claims ...Claim) context.Context {
	return context.WithValue(ctx, claimsKey{}, claims)
}

func runClaims(ctx context.Context, proved *ent.User) error {
	claims, _ := ctx.Value(claimsKey{}).([]Claim)
	for _, claim := range claims {
		if err := claim(ctx, proved); err != nil {
			return err
		}
	}
	return nil
}
