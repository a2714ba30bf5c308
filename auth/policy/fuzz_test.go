package policy_test

import (
	"testing"

	"github.com/fieldgate/fieldgate/auth/policy"
	"github.com/fieldgate/fieldgate/auth/presets"
	"github.com/fieldgate/fieldgate/graph/sdl"
)

func FuzzAPolicyIsRefusedOrCanBeUsed(f *testing.F) {
	catalog, err := sdl.Catalog()
	if err != nil {
		f.Fatal(err)
	}
	for _, name := range presets.Names() {
		p, err := presets.Load(name, catalog)
		if err != nil {
			f.Fatal(err)
		}
		f.Add(p.Source)
	}
	f.Add([]byte("version: 1\nname: a\nconditions: {A: &a {match: {user: *a}}}\nroles: {B: {inherits: B, rules: [{deny: manage, subject: all, when: A}]}}"))
	f.Fuzz(func(t *testing.T, source []byte) {
		p, err := policy.Parse("fuzz.yaml", source, catalog)
		if err != nil {
			return
		}
		p.Reaches()
		for _, role := range p.Roles {
			access := p.For(policy.Actor{UserID: "me", Seats: []*policy.Seat{{Role: role, OrganizationID: "home"}}})
			if own := access.Where(policy.Read, p.Subject(policy.User), ""); policy.Is(own, policy.Never) {
				t.Fatalf("%s cannot read their own account", role.Name)
			}
		}
	})
}
