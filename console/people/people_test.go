package people_test

import (
	"context"
	"fmt"
	"net/http"
	"strings"
	"testing"

	"github.com/fieldgate/fieldgate/ent"
	"github.com/fieldgate/fieldgate/ent/auditevent"
	"github.com/fieldgate/fieldgate/internal/apptest"
)

func TestAnAdminManagesAPerson(t *testing.T) {
	t.Parallel()
	s := apptest.Start(t, apptest.Options{Preset: "fieldwork"})
	org := s.Organization("Harbor")
	pier, park := s.Location(org, "Pier"), s.Location(org, "Park")
	vera := s.Person("Vera", apptest.Seat{Role: "VOLUNTEER", OrganizationID: org, LocationID: pier, Status: "PENDING"})
	admin := s.Person("Ada", apptest.Seat{Role: "ADMIN", OrganizationID: org})
	b, page := signIn(t, s, admin), "/people/"+vera.UserID

	b.open("/home").shows("1 request to join")
	b.open("/approvals").press("Approve").shows("is approved.", "Nobody is waiting")
	b.open(page).press("Save changes", "role", "MANAGER", "locationId", park).shows("What they gain", "What they lose")
	if role := admin.Do(`query($id: ID!) { user(id: $id) { role } }`, apptest.Vars{"id": vera.UserID}).OK(t).Get("user.role").String(); role != "VOLUNTEER" {
		t.Fatalf("the role is %s before the change is confirmed", role)
	}
	b.press("Save changes").shows("Manager at Harbor", "Role: Volunteer → Manager", "Location: Pier → Park", "Approval status: Pending → Approved")

	question := "/access?to=read+Location&as=" + vera.MembershipID
	b.open(question).shows("Yes. They would be told")
	b.open("/memberships/"+vera.MembershipID+"/grant").press("Add grant", "effect", "DENY", "action", "create", "subject", "ReferralSeed").shows("The grant is added.", "Create any")
	b.open("/access?to=create+ReferralSeed&as=" + vera.MembershipID).shows("No. They would be told")
	b.open(page).press("Withdraw").shows("The grant is withdrawn.").hides("Create any")

	b.open("/people/new").press("Add person", "email", "new@example.org", "firstName", "=Nia", "role", "VOLUNTEER").shows("The person is added.", "new@example.org")
	b.open("/people?export=people&role=VOLUNTEER").shows("'=Nia,new@example.org").hides("Vera")
	b.open("/invitations/new").press("Send invitation", "email", "guest@example.org", "role", "MANAGER").shows("guest@example.org")
	b.press("Withdraw").shows("No open invitations")
	b.open("/people/"+admin.UserID).hides(">Remove<", "Add a grant", "Withdraw approval", "Delete account", `name="role"`, ">Move<")
	b.open("/audit?export=audit-log").shows("Role: Volunteer → Manager")
	b.open("/audit?allowed=false").shows("Nothing matches")
}

func TestAPlatformRoleManagesOrganizationsAndAccounts(t *testing.T) {
	t.Parallel()
	s := apptest.Start(t, apptest.Options{Preset: "fieldwork"})
	harbor, valley := s.Organization("Harbor"), s.Organization("Valley")
	vera := s.Person("Vera", apptest.Seat{Role: "VOLUNTEER", OrganizationID: harbor})
	b, page := signIn(t, s, s.Person("Sam", apptest.Seat{Role: "SUPER_ADMIN"})), "/people/"+vera.UserID

	b.open("/people/new").press("Add person", "email", "ops@example.org", "role", "SUPER_ADMIN", "organizationId", harbor).shows("The person is added.").hides("Super admin at")
	b.open(page+"/edit").press("Save", "phone", "555 0100").shows("Phone: 555 ", " → 555 0100")
	b.open("/memberships/"+vera.MembershipID+"/move").press("Move", "organizationId", valley).open(page).shows("Volunteer at Valley")
	b.press("Remove").press("Remove").shows("The role is removed.").open(page).hides("Volunteer at")
	b.press("Delete account").press("Delete account").shows("The account is deleted.").hides("Vera")

	b.open("/organizations/new").press("Create organization", "name", "Ridge").shows("The organization is created.", "Ridge")
	b.open("/locations/new").press("Create location", "name", "Pier", "organizationId", harbor).shows("The location is created.", "Pier")
	b.open("/locations/"+s.Location(valley, "Mill")).press("Save", "name", "Old mill").shows("Old mill")
	b.open("/locations/" + s.Location(valley, "Barn")).press("Delete").press("Delete").shows("The location is deleted.").hides("Barn")
	b.open("/organizations/"+harbor).press("Delete organization", "confirmName", "Harbour").shows(`aria-invalid="true"`)
	b.press("Delete organization", "confirmName", "Harbor").open("/organizations").shows("Valley").hides("Harbor")
	b.open("/audit?allowed=false").shows("Nothing matches")
}

func TestAListPagesAndExportsEveryRow(t *testing.T) {
	t.Parallel()
	s := apptest.Start(t, apptest.Options{Preset: "fieldwork"})
	org := s.Organization("Harbor")
	for i := range 30 {
		s.Location(org, fmt.Sprintf("Site %02d", i))
	}
	b := signIn(t, s, s.Person("Ada", apptest.Seat{Role: "ADMIN", OrganizationID: org}))
	b.open("/locations").shows("30 in all", "Site 24").hides("Site 25")
	_, next, _ := strings.Cut(b.page, `href="/locations?after-`)
	next, _, _ = strings.Cut(next, `"`)
	b.open("/locations?after-" + next).shows("Site 29").hides("Site 24")
	b.open(b.path+"&export=locations").shows("Site 00", "Site 29")
}

func TestLookingAroundIsNeverRefused(t *testing.T) {
	t.Parallel()
	for _, preset := range []string{"fieldwork", "mentoring"} {
		s := apptest.Start(t, apptest.Options{Preset: preset})
		org := s.Organization("Harbor")
		var everyone []*apptest.Client
		for _, role := range s.Policy.Roles {
			seat := apptest.Seat{Role: role.Name}
			if role.Scope == "organization" {
				seat.OrganizationID = org
			}
			everyone = append(everyone, s.Person(role.Name, seat))
		}
		for _, who := range everyone {
			b := signIn(t, s, who)
			navigation := b.open("/profile").page
			paths := []string{"/home", "/people", "/approvals", "/invitations", "/access", "/organizations", "/locations", "/audit"}
			for i := 0; i < len(paths); i++ {
				if !strings.Contains(navigation, `href="`+paths[i]+`"`) {
					continue
				}
				if b.open(paths[i]); b.status != http.StatusOK {
					t.Errorf("%s as %s: %s answers %d: %s", preset, who.Email, paths[i], b.status, b.main())
				}
				for _, other := range everyone {
					if link := "/people/" + other.UserID; paths[i] == "/people" && strings.Contains(b.page, link) {
						paths, navigation = append(paths, link), navigation+`href="`+link+`"`
					}
				}
			}
		}
		// One refusal on purpose shows that the others would have been counted.
		everyone[0].Do(`{ auditEvents { totalCount } }`)
		s.Arrange(func(ctx context.Context, db *ent.Client) {
			if refused := db.AuditEvent.Query().Where(auditevent.Allowed(false)).AllX(ctx); len(refused) != 1 {
				t.Errorf("%s: want one refusal, got %v", preset, refused)
			}
		})
	}
}
