package seed

import (
	"maps"
	"slices"

	"github.com/fieldgate/fieldgate/ent"
)

// network is the cast of the sponsorship demo.
type network struct {
	// sponsor is the sponsor's own organization, beside the nonprofits.
	sponsor *ent.Organization
	// operator is fiscal_sponsor@example.org, who reaches every organization.
	operator *ent.Membership
	// donor is donor@example.org, and volunteer is volunteer@example.org, in the first nonprofit.
	donor, volunteer *ent.Membership
	// nonprofits are all 34. The first is that of nonprofit_user@example.org.
	nonprofits []nonprofit
}

// nonprofit is a sponsored organization, and the user who runs it.
type nonprofit struct {
	organization *ent.Organization
	admin        *ent.Membership
}

// rich returns the nonprofits that have rows of every subject.
func (n *network) rich() []nonprofit { return n.nonprofits[:2] }

// light returns those that have a few rows, spread over the year.
func (n *network) light() []nonprofit { return n.nonprofits[2:] }

// networkSteps run in the order of their keys, once the cast is there. Each part's file adds its own in init.
var networkSteps = map[int]func(*stage, *network){}

// networkAge is how many days ago the cast was made. Nothing else is older.
const networkAge = 400

var nonprofitNames = [][2]string{
	{"Riverbend Food Pantry", "Nora Whitfield"}, {"Bright Path Tutoring", "Samuel Adeyemi"},
	{"Alder Creek Land Trust", "Helen Brandt"}, {"Anchor House", "Victor Reyes"},
	{"Bicycles for All", "Joanna Pike"}, {"Cedar Street Clinic", "Imran Qureshi"},
	{"Clean Shores", "Maren Olsen"}, {"Common Table", "Luis Ferreira"},
	{"Eastside Youth Choir", "Denise Carter"}, {"Elder Companions", "Walter Kim"},
	{"First Chapter Books", "Abigail Stone"}, {"Foster Family Circle", "Renee Dubois"},
	{"Fresh Start Reentry", "Curtis Hale"}, {"Good Neighbor Repairs", "Pavel Horak"},
	{"Harvest Gleaners", "Rosa Jimenez"}, {"Hilltop Community Garden", "Edith Mwangi"},
	{"Home Again Animal Rescue", "Tessa Boyd"}, {"Kids Code Club", "Arjun Mehta"},
	{"Lantern Theatre", "Simone Laurent"}, {"Little Steps Preschool", "Carla Rossi"},
	{"Meals at Home", "George Papadakis"}, {"New Roots Refugee Aid", "Leila Nasser"},
	{"Night Shelter Network", "Dennis Oakley"}, {"Open Door Legal Aid", "Miriam Katz"},
	{"Prairie Seed Library", "Anders Holm"}, {"Quiet Minds Counseling", "Yuki Tanaka"},
	{"Ride to Care", "Frank Delgado"}, {"Safe Water Partners", "Chidi Eze"},
	{"Second Wind Athletics", "Bridget Nolan"}, {"Summit Trail Keepers", "Owen Fraser"},
	{"Tool Share", "Marta Kowalska"}, {"Veterans Workshop", "Ray Sutton"},
	{"Warm Coats", "Irene Popescu"}, {"Young Parents Project", "Naomi Fields"},
}

func init() {
	scripts["sponsorship"] = script{
		modules: []string{"activities", "contacts", "expenses", "giving", "ledger", "outreach", "settings", "dashboard"},
		accounts: []Account{
			{"Donor", "donor@example.org", "DONOR"},
			{"Volunteer", "volunteer@example.org", "VOLUNTEER"},
			{"Nonprofit user", "nonprofit_user@example.org", "NONPROFIT_USER"},
			{"Fiscal sponsor", "fiscal_sponsor@example.org", "FISCAL_SPONSOR"},
		},
		play: func(s *stage) {
			n := s.castNetwork()
			for _, order := range slices.Sorted(maps.Keys(networkSteps)) {
				s.daysAgo(networkAge-5, 9)
				networkSteps[order](s, n)
			}
		},
	}
}

func (s *stage) castNetwork() *network {
	s.daysAgo(networkAge, 9)
	n := &network{operator: s.appoint(s.person("Frances Sinclair", "fiscal_sponsor@example.org"), "FISCAL_SPONSOR", nowhere)}
	n.sponsor = s.organization(n.operator, "InFocus Ministries", "The fiscal sponsor, which keeps the books of every nonprofit here.")
	for i, names := range nonprofitNames {
		email := ""
		if i == 0 {
			email = "nonprofit_user@example.org"
		}
		sponsored := s.organization(n.operator, names[0], "A nonprofit sponsored by "+n.sponsor.Name+".")
		n.nonprofits = append(n.nonprofits, nonprofit{sponsored, s.appoint(s.person(names[1], email), "NONPROFIT_USER", in(sponsored))})
	}
	n.volunteer = s.appoint(s.person("Vincent Moreau", "volunteer@example.org"), "VOLUNTEER", in(n.nonprofits[0].organization))
	n.donor = s.appoint(s.person("Dorota Wiśniewska", "donor@example.org"), "DONOR", nowhere)
	return n
}
