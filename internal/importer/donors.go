package importer

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"github.com/99designs/gqlgen/graphql"

	"github.com/fieldgate/fieldgate/auth/policy"
	"github.com/fieldgate/fieldgate/ent"
	"github.com/fieldgate/fieldgate/internal/giving"
	"github.com/fieldgate/fieldgate/internal/model"
	"github.com/fieldgate/fieldgate/internal/rows"
	"github.com/fieldgate/fieldgate/internal/sheet"
	"github.com/fieldgate/fieldgate/internal/store"
)

var (
	notes = sheet.Column{Name: "notes", Also: []string{"note", "comments", "comment", "memo"}}

	donorColumns = []sheet.Column{
		fullName, firstName, lastName, email, phone,
		{Name: "address", Also: []string{"mailing address", "postal address", "street address", "street", "address 1", "address line 1"}},
		{Name: "address 2", Also: []string{"address line 2"}},
		{Name: "city", Also: []string{"town"}},
		{Name: "state", Also: []string{"province", "county"}},
		{Name: "postcode", Also: []string{"postal code", "zip", "zip code", "zip/postal code"}},
		{Name: "country"},
		{Name: "accepts mail", Also: []string{"accepts email", "subscribed", "opt in", "email opt in", "newsletter"}, Kind: sheet.Flags},
		{Name: "declines mail", Also: []string{"do not email", "do not mail", "do not contact", "unsubscribed", "opt out", "opted out", "email opt out"}, Kind: sheet.Flags},
	}
	donorLayout = sheet.Layout{Columns: append(slices.Clone(donorColumns), notes), Needs: [][]string{{fullName.Name, lastName.Name, firstName.Name}}}
)

// Donors adds the donors whom an organization has no record of yet.
func Donors(ctx context.Context, organizationID *string, request Request) (*Report, error) {
	return Run(ctx, request, donorLayout, func(*sheet.Table) (Step, error) {
		known, err := readDonors(ctx, ent.TypeDonor, organizationID)
		return func(row sheet.Row) (Outcome, error) {
			if len(known.byIdentity[identityIn(row)]) > 0 {
				return Unchanged, nil
			}
			added, err := known.create(ctx, row, row.Text(notes.Name))
			if err == nil {
				known.remember(added)
			}
			return Added, err
		}, err
	})
}

// identity tells namesakes apart by their email, or else by their address. With neither, the name stands for all of them.
type identity struct{ name, email, address string }

func identityIn(row sheet.Row) identity {
	who := identity{name: sheet.Fold(donorName(row)), email: addressIn(row)}
	if who.email == "" {
		who.address = sheet.Fold(postalAddress(row))
	}
	return who
}

// donorIndex holds those of an organization's donors that the viewer may read.
type donorIndex struct {
	organizationID string
	byIdentity     map[identity][]*ent.Donor
	byEmail        map[string][]*ent.Donor
}

// readDonors also makes an organization's imports take turns, so that a file sent twice at once is added once.
func readDonors(ctx context.Context, subject string, named *string) (*donorIndex, error) {
	id, err := organizationFor(ctx, subject, named)
	if err != nil {
		return nil, err
	}
	if err := store.Lock(ctx, "giving imports of "+id); err != nil {
		return nil, err
	}
	donors, err := rows.From[*ent.Donor](ctx).Equal(policy.OrganizationID, id).Where("email", policy.Always).All(rows.Oldest)
	index := &donorIndex{id, map[identity][]*ent.Donor{}, map[string][]*ent.Donor{}}
	for _, donor := range donors {
		index.remember(donor)
	}
	return index, err
}

func (x *donorIndex) remember(d *ent.Donor) {
	name, address := sheet.Fold(d.Name), rows.Value(d.Email)
	x.byEmail[address] = append(x.byEmail[address], d)
	ways := map[identity]bool{{name: name}: true, {name: name, email: address}: true, {name: name, address: sheet.Fold(rows.Value(d.Address))}: true}
	for who := range ways {
		x.byIdentity[who] = append(x.byIdentity[who], d)
	}
}

func (x *donorIndex) create(ctx context.Context, row sheet.Row, note string) (*ent.Donor, error) {
	if donorName(row) == "" {
		return nil, row.Problem(fullName.Name, "The name is missing, and a new donor needs one.")
	}
	number, err := row.Digits(phone.Name)
	if err != nil {
		return nil, err
	}
	input := model.CreateDonorInput{
		OrganizationID: given(x.organizationID), Name: donorName(row), Email: given(addressIn(row)),
		Phone: given(number), Address: given(postalAddress(row)), Notes: given(note),
	}
	accepts, acceptsErr := row.Flag("accepts mail")
	declines, err := row.Flag("declines mail")
	if err = cmp.Or(acceptsErr, err); err != nil {
		return nil, err
	}
	if rows.Value(declines) {
		accepts = new(false)
	}
	input.AcceptsMail = graphql.OmittableOf(accepts)
	return giving.CreateDonor(ctx, input)
}

func donorName(row sheet.Row) string {
	first, last, whole := row.Line(firstName.Name), row.Line(lastName.Name), row.Line(fullName.Name)
	// Beside the name of a firm, the first and last names are its contact's.
	if first+last == "" || first != "" && last != "" && whole != "" && !strings.Contains(sheet.Fold(whole), sheet.Fold(last)) {
		return whole
	}
	first, last = namesIn(row)
	return cmp.Or(strings.TrimSpace(first+" "+last), whole)
}

func postalAddress(row sheet.Row) string {
	place := strings.Join(strings.Fields(row.Text("city")+" "+row.Text("state")+" "+row.Text("postcode")), " ")
	lines := []string{row.Text("address"), row.Text("address 2"), place, row.Text("country")}
	return strings.Join(slices.DeleteFunc(lines, func(line string) bool { return line == "" }), "\n")
}
