package property

import (
	"cmp"
	_ "embed"
	"flag"
	"fmt"
	"slices"
	"testing"

	"github.com/fieldgate/fieldgate/auth/presets"
	"github.com/fieldgate/fieldgate/internal/apptest"
)

var seeds = flag.Uint64("seeds", 0, "how many random worlds to try under each policy, for a longer search")

//go:embed testdata/combined.yaml
var combined string

func TestEveryPathAgreesWithAPlainReadingOfThePolicy(t *testing.T) {
	policies := map[string]apptest.Options{"combined": {Source: combined}}
	for _, name := range presets.Names() {
		policies[name] = apptest.Options{Preset: name}
	}
	const worlds = 4 // shared among the policies, to keep the run short
	for name, options := range policies {
		for seed := range cmp.Or(*seeds, max(1, worlds/uint64(len(policies)))) {
			t.Run(fmt.Sprint(name, "/seed", seed), func(t *testing.T) {
				t.Parallel()
				c := checker{T: t, world: newWorld(t, options, seed), outcomes: map[string]map[bool]int{}}
				c.eachViewer(c.checkReads)
				c.eachViewer(c.checkMutations)
				for _, path := range []string{"list", "node", "field", "can", "mutation"} {
					// A preset need not hide any field of a row that it shows.
					mustRefuse := path != "field" || options.Preset == ""
					if seen := c.outcomes[path]; seen[true] == 0 || mustRefuse && seen[false] == 0 {
						t.Errorf("%s was allowed %d times and refused %d times, which shows nothing", path, seen[true], seen[false])
					}
				}
				t.Log(c.outcomes)
			})
		}
	}
}

func TestEverySubjectOfAPresetIsCovered(t *testing.T) {
	for _, name := range presets.Names() {
		for _, subject := range apptest.Policy(t, apptest.Options{Preset: name}).Subjects() {
			covered := slices.ContainsFunc(entities, func(e entity) bool { return e.subject == subject.Name })
			// The audit log grows with each refusal that the test provokes.
			if subject.Governed() && !subject.Traits.Unaudited && !covered {
				t.Errorf("%s serves %s, which no table in this package describes", name, subject.Name)
			}
		}
	}
}

// checker compares the API's answers with the oracle's.
type checker struct {
	*testing.T
	*world
	outcomes map[string]map[bool]int
}

// session is a person in one context.
type session struct {
	*apptest.Client
	selectedOrganization string
}

func (c checker) eachViewer(check func(session, entity)) {
	for _, person := range c.people {
		s := session{selectedOrganization: pick(c.world, c.any("Organization"), row{}).text("id")}
		s.Client = person.In(pick(c.world, person.MembershipIDs[0], pick(c.world, person.MembershipIDs...)), s.selectedOrganization)
		for _, e := range c.served {
			if _, approved := c.viewerOf(s.Client, s.selectedOrganization); approved {
				check(s, e)
			}
		}
	}
}

func (c checker) count(path string, allowed bool) {
	if c.outcomes[path] == nil {
		c.outcomes[path] = map[bool]int{}
	}
	c.outcomes[path][allowed]++
}

func (c checker) agree(path, about string, v viewer, r row, got, want bool) {
	c.Helper()
	c.count(path, want)
	if got != want {
		c.Fatalf("%s: the API says %t and the policy %t\n%s\nrow: %v\nviewer: %s %+v", path, got, want, about, r, v.userID, v.seats)
	}
}
