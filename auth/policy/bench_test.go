package policy_test

import (
	"testing"
	"time"

	"github.com/fieldgate/fieldgate/auth/policy"
	"github.com/fieldgate/fieldgate/auth/presets"
	"github.com/fieldgate/fieldgate/ent"
	"github.com/fieldgate/fieldgate/graph/sdl"
)

// BenchmarkDecision is whether a mentor may update the note of an activity: the organization and two conditions.
func BenchmarkDecision(b *testing.B) {
	catalog, err := sdl.Catalog()
	if err != nil {
		b.Fatal(err)
	}
	p, err := presets.Load("mentoring", catalog)
	if err != nil {
		b.Fatal(err)
	}
	actor := policy.Actor{UserID: "me", Now: time.Now(), Seats: []*policy.Seat{{Role: p.Role("PEER_MENTOR"), OrganizationID: "home", LocationID: "here"}}}
	row, subject := &ent.Activity{OrganizationID: "home", UserID: new("me"), Status: "PENDING"}, p.Subject("Activity")
	decide := func(access *policy.Access) {
		if allowed, err := policy.Eval(access.Where(policy.Update, subject, "note"), row, nil); !allowed {
			b.Fatal("refused", err)
		}
	}
	b.Run("first in a request", func(b *testing.B) {
		for b.Loop() {
			decide(p.For(actor))
		}
	})
	b.Run("each further row", func(b *testing.B) {
		access := p.For(actor)
		for b.Loop() {
			decide(access)
		}
	})
}
