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
	"github.com/fieldgate/fieldgate/internal/apptest/web"
)

func TestAnAdminManagesAPerson(t *testing.T) {
	t.Parallel()
	s := apptest.Start(t, apptest.Options{Preset: "fieldwork"})
	org := s.Organization("Harbor")
	pier, park := s.Location(org, "Pier"), s.Location(org, "Park")
	vera := s.Person("Vera", apptest.Seat{Role: "VOLUNTEER", OrganizationID: org, LocationID: pier, Status: "PENDING"})
	admin := s.Person("Ada", apptest.Seat{Role: "ADMIN", OrganizationID: org})
	b, page := web.SignIn(t, s.URL, admin.Email), "/people/"+vera.UserID

	b.Get("/home").Shows("1 request to join")
	b.Get("/approvals").Submit("Approve").Shows("is approved.", "Nobody is waiting")
	preview := b.Get(page).Enter("Save changes", "role=MANAGER&locationId="+park).Shows("What they gain", "What they lose")
	if role := admin.Do(`query($id: ID!) { user(id: $id) { role } }`, apptest.Vars{"id": vera.UserID}).OK(t).Get("user.role").String(); role != "VOLUNTEER" {
		t.Fatalf("the role is %s before the change is confirmed", role)
	}
	preview.Submit("Save changes").Shows("Manager at Harbor", "Role: Volunteer → Manager", "Location: Pier → Park", "Approval status: Pending → Approved")

	b.Get("/access?to=read+Location&as=" + vera.MembershipID).Shows("Yes. They would be told")
	b.Get("/memberships/"+vera.MembershipID+"/grant").Enter("Add grant", "effect=DENY&action=create&subject=ReferralSeed").Shows("The grant is added.", "Create any")
	b.Get("/access?to=create+ReferralSeed&as=" + vera.MembershipID).Shows("No. They would be told")
	b.Get(page).Row("Create any").Submit("Withdraw").Shows("The grant is withdrawn.").Lacks("Create any")

	b.Get("/people/new").Enter("Add person", "email=new@example.org&firstName==Nia&role=VOLUNTEER").Shows("The person is added.", "new@example.org")
	b.Get("/people?export=people&role=VOLUNTEER").Holds("'=Nia,new@example.org").Lacks("Vera")
	b.Get("/invitations/new").Enter("Send invitation", "email=guest@example.org&role=MANAGER").Shows("guest@example.org").
		Submit("Withdraw").Shows("No open invitations")
	b.Get("/people/"+admin.UserID).Lacks(">Remove<", "Add a grant", "Withdraw approval", "Delete account", `name="role"`, ">Move<")
	b.Get("/audit?export=audit-log").Holds("Role: Volunteer → Manager")
	b.Get("/audit?allowed=false").Shows("Nothing matches")
}

func TestAPlatformRoleManagesOrganizationsAndAccounts(t *testing.T) {
	t.Parallel()
	s := apptest.Start(t, apptest.Options{Preset: "fieldwork"})
	harbor, valley := s.Organization("Harbor"), s.Organization("Valley")
	vera := s.Person("Vera", apptest.Seat{Role: "VOLUNTEER", OrganizationID: harbor})
	b, page := web.SignIn(t, s.URL, s.Person("Sam", apptest.Seat{Role: "SUPER_ADMIN"}).Email), "/people/"+vera.UserID

	b.Get("/people/new").Enter("Add person", "email=ops@example.org&role=SUPER_ADMIN&organizationId="+harbor).Shows("The person is added.").Lacks("Super admin at")
	b.Get(page+"/edit").Enter("Save", "phone=555+0100").Shows("Phone: 555 ", " → 555 0100")
	b.Get("/memberships/"+vera.MembershipID+"/move").Enter("Move", "organizationId="+valley).Get(page).Shows("Volunteer at Valley").
		Submit("Remove").Submit("Remove").Shows("The role is removed.").Get(page).Lacks("Volunteer at").
		Submit("Delete account").Submit("Delete account").Shows("The account is deleted.").Lacks("Vera")

	b.Get("/organizations/new").Enter("Create organization", "name=Ridge").Shows("The organization is created.", "Ridge")
	b.Get("/locations/new").Enter("Create location", "name=Pier&organizationId="+harbor).Shows("The location is created.", "Pier")
	b.Get("/locations/"+s.Location(valley, "Mill")).Enter("Save", "name=Old+mill").Shows("Old mill")
	b.Get("/locations/" + s.Location(valley, "Barn")).Submit("Delete").Submit("Delete").Shows("The location is deleted.").Lacks("Barn")
	b.Get("/organizations/"+harbor).Enter("Delete organization", "confirmName=Harbour").Holds(`aria-invalid="true"`).
		Enter("Delete organization", "confirmName=Harbor").Get("/organizations").Shows("Valley").Lacks("Harbor")
	b.Get("/audit?allowed=false").Shows("Nothing matches")
}

func TestAListPagesAndExportsEveryRow(t *testing.T) {
	t.Parallel()
	s := apptest.Start(t, apptest.Options{Preset: "fieldwork"})
	org := s.Organization("Harbor")
	for i := range 30 {
		s.Location(org, fmt.Sprintf("Site %02d", i))
	}
	b := web.SignIn(t, s.URL, s.Person("Ada", apptest.Seat{Role: "ADMIN", OrganizationID: org}).Email)
	second := b.Get("/locations").Shows("30 in all", "Site 24").Lacks("Site 25").Follow("Next").Shows("Site 29").Lacks("Site 24")
	b.Get(second.URL.String()+"&export=locations").Holds("Site 00", "Site 29")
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
			b := web.SignIn(t, s.URL, who.Email).Get("/profile")
			for _, path := range []string{"/home", "/people", "/approvals", "/invitations", "/access", "/organizations", "/locations", "/audit"} {
				if !strings.Contains(b.Body, `href="`+path+`"`) {
					continue
				}
				page := b.Get(path).Is(http.StatusOK)
				for _, other := range everyone {
					if link := "/people/" + other.UserID; path == "/people" && strings.Contains(page.Body, link) {
						b.Get(link).Is(http.StatusOK)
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
