package importer

import (
	"context"
	"regexp"
	"strings"

	"github.com/99designs/gqlgen/graphql"

	"github.com/fieldgate/fieldgate/auth/guard"
	"github.com/fieldgate/fieldgate/auth/policy"
	"github.com/fieldgate/fieldgate/ent"
	"github.com/fieldgate/fieldgate/internal/fault"
	"github.com/fieldgate/fieldgate/internal/rows"
	"github.com/fieldgate/fieldgate/internal/sheet"
	"github.com/fieldgate/fieldgate/internal/text"
)

// The columns that several kinds of file have.
var (
	email     = sheet.Column{Name: "email", Also: []string{"email address", "mail", "mail address", "donor email", "primary email", "work email", "email 1", "from email address", "e-post", "courriel", "correo"}}
	firstName = sheet.Column{Name: "first name", Also: []string{"given name", "forename", "first", "fname", "fornavn", "vorname", "prénom"}}
	lastName  = sheet.Column{Name: "last name", Also: []string{"surname", "family name", "last", "lname", "etternavn", "nachname"}}
	fullName  = sheet.Column{Name: "name", Also: []string{"full name", "donor name", "donor", "member name", "volunteer name", "display name", "navn"}}
	phone     = sheet.Column{Name: "phone", Also: []string{
		"phone number", "phone no", "telephone", "telephone number", "tel", "mobile", "mobile phone", "mobile number", "cell", "cell phone", "contact number", "telefon", "mobil",
	}}
)

// Mail programs copy an address as Ana Silva <ana@example.org>, and links as mailto:ana@example.org.
var wrappedAddress = regexp.MustCompile(`^[^<>@]*<([^<>]+)>$|^(?i:mailto:)(.+)$`)

func addressIn(row sheet.Row) string {
	return text.NormalEmail(wrappedAddress.ReplaceAllString(row.Text(email.Name), "$1$2"))
}

// given is an input field that is left out where its cell is empty.
func given(value string) graphql.Omittable[*string] {
	if value == "" {
		return graphql.Omittable[*string]{}
	}
	return graphql.OmittableOf(&value)
}

// organizationFor returns the organization that was named, or else the one in which the viewer creates such rows.
func organizationFor(ctx context.Context, subject string, named *string) (string, error) {
	if named != nil {
		_, err := rows.Referenced[*ent.Organization](ctx, *named)
		return *named, err
	}
	id, err := guard.DefaultOrganization(ctx, guard.Policy(ctx).Subject(subject), "")
	if err == nil && id == "" {
		return "", fault.Invalidf(policy.OrganizationID, "Say which organization to import into, with organizationId.")
	}
	return id, err
}

// directory finds an organization's rows by name. It reads them when a cell first names one.
type directory[T policy.Row] struct {
	// column is the file's, and field the row's.
	column, field  string
	organizationID string
	loaded         []T
}

// find returns the id of the row that a cell names, or "" for an empty cell.
func (d *directory[T]) find(ctx context.Context, row sheet.Row) (id string, err error) {
	written := row.Line(d.column)
	if written == "" {
		return "", nil
	}
	if d.loaded == nil {
		if d.loaded, err = rows.From[T](ctx).Equal(policy.OrganizationID, d.organizationID).All(rows.Oldest); err != nil {
			return "", err
		}
	}
	var names, alike, same []string
	for _, candidate := range d.loaded {
		name := guard.Text(candidate, d.field)
		if names = append(names, name); name == written {
			same = append(same, guard.IDOf(candidate))
		} else if sheet.Fold(name) == sheet.Fold(written) {
			alike = append(alike, guard.IDOf(candidate))
		}
	}
	if len(same) == 0 {
		same = alike
	}
	switch {
	case len(same) == 1:
		return same[0], nil
	case len(same) > 1:
		return "", row.Problem(d.column, "More than one %s is called “%s”. Rename one of them first.", d.column, written)
	case len(names) == 0:
		return "", row.Problem(d.column, "There is no %s “%s”. Add it first.", d.column, text.Clip(written, 60))
	}
	return "", row.Problem(d.column, "There is no %s “%s”. Add it first, or use one of: %s.", d.column, text.Clip(written, 60), text.Clip(strings.Join(names, ", "), 200))
}
