package importer

import (
	"context"
	"regexp"
	"slices"
	"strings"

	"github.com/fieldgate/fieldgate/auth/guard"
	"github.com/fieldgate/fieldgate/auth/policy"
	"github.com/fieldgate/fieldgate/ent"
	"github.com/fieldgate/fieldgate/internal/account"
	"github.com/fieldgate/fieldgate/internal/member"
	"github.com/fieldgate/fieldgate/internal/model"
	"github.com/fieldgate/fieldgate/internal/rows"
	"github.com/fieldgate/fieldgate/internal/sheet"
	"github.com/fieldgate/fieldgate/internal/text"
)

var rosterLayout = sheet.Layout{
	Columns: []sheet.Column{
		email, firstName, lastName, fullName, phone,
		{Name: "role", Also: []string{"user role", "role name", "access level", "rolle"}},
		{Name: "location", Also: []string{"location name", "site", "branch", "chapter", "office", "local association", "lokallag"}},
	},
	Needs: [][]string{{email.Name}},
}

// Members gives each person on a roster their role, as addMember does. New accounts are mailed a link to choose a password.
func Members(ctx context.Context, organizationID *string, request Request) (*Report, error) {
	return Run(ctx, request, rosterLayout, func(*sheet.Table) (Step, error) {
		id, err := organizationFor(ctx, policy.Membership, organizationID)
		if err != nil {
			return nil, err
		}
		locations := &directory[*ent.Location]{column: "location", field: "name", organizationID: id}
		return func(row sheet.Row) (Outcome, error) { return addMember(ctx, row, id, locations) }, account.LockMemberships(ctx)
	})
}

func addMember(ctx context.Context, row sheet.Row, organizationID string, locations *directory[*ent.Location]) (Outcome, error) {
	if addressIn(row) == "" {
		return 0, row.Problem(email.Name, "The email is missing.")
	}
	address, err := account.Address(addressIn(row))
	if err != nil {
		return 0, err
	}
	number, err := row.Digits(phone.Name)
	if err != nil {
		return 0, err
	}
	role, err := roleIn(guard.Policy(ctx), row)
	if err != nil {
		return 0, err
	}
	locationID, err := locations.find(ctx, row)
	if err != nil {
		return 0, err
	}
	first, last := namesIn(row)
	input := model.AddMemberInput{
		Email: given(address), FirstName: given(first), LastName: given(last), Phone: given(number),
		OrganizationID: given(organizationID), LocationID: given(locationID),
	}
	if role != nil {
		if input.Role = given(role.Name); role.Scope != policy.ScopeOrganization {
			input.OrganizationID = given("")
		}
	}
	if held, err := holds(ctx, address, input); held || err != nil {
		return Unchanged, err
	}
	_, err = member.Add(ctx, input)
	return Added, err
}

// holds reports whether the viewer can see that the person has such a membership. An empty cell matches any.
func holds(ctx context.Context, address string, input model.AddMemberInput) (bool, error) {
	holder, err := account.Find(ctx, address)
	if holder == nil || err != nil {
		return false, err
	}
	count, err := rows.From[*ent.Membership](ctx).Equal(policy.UserID, holder.ID).Equal(policy.OrganizationID, input.OrganizationID.Value()).
		Equal(policy.RoleColumn, input.Role.Value()).Equal(policy.LocationID, input.LocationID.Value()).Count()
	return count > 0, err
}

// roleIn finds a role by its name, its label or an alias. It is nil for an empty cell.
func roleIn(p *policy.Policy, row sheet.Row) (*policy.Role, error) {
	written := row.Line("role")
	if written == "" {
		return nil, nil
	}
	var labels []string
	var meant []*policy.Role
	for _, role := range p.Roles {
		if role.Name == written {
			return role, nil
		}
		labels = append(labels, role.Label)
		if slices.ContainsFunc(append([]string{role.Name, role.Label}, role.Aliases...), func(name string) bool { return sheet.Fold(name) == sheet.Fold(written) }) {
			meant = append(meant, role)
		}
	}
	switch len(meant) {
	case 0:
		return nil, row.Problem("role", "There is no role “%s”. Use %s.", text.Clip(written, 60), text.List(labels, "or"))
	case 1:
		return meant[0], nil
	}
	return nil, row.Problem("role", "“%s” could be the role %s or %s. Write one of those.", written, meant[0].Name, meant[1].Name)
}

var suffixed = regexp.MustCompile(`^([^,]+) ([^ ,]+,? (?:[JS]r\.?|II|III|IV|Ph\.?D\.?|M\.?D\.?))$`)

// namesIn also takes a whole name, as "Ana Silva" or "Silva, Ana". Beside a last name, "name" is the first.
func namesIn(row sheet.Row) (first, last string) {
	first, last, whole := row.Line(firstName.Name), row.Line(lastName.Name), row.Line(fullName.Name)
	switch space := strings.LastIndex(whole, " "); {
	case first != "" && last == "" && !strings.Contains(whole, first):
		return first, whole
	case first != "" && last != "" || whole == "":
		return first, last
	case last != "" && !strings.Contains(whole, last):
		return whole, last
	case suffixed.MatchString(whole):
		parts := suffixed.FindStringSubmatch(whole)
		return parts[1], parts[2]
	case strings.Contains(whole, ","):
		last, first, _ = strings.Cut(whole, ",")
		return strings.TrimSpace(first), last
	case space > 0:
		return whole[:space], whole[space+1:]
	}
	return whole, ""
}
