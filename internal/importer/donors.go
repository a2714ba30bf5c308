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
		{Name: "postcode", Also: []string{"postal code", "zip", "zip code"}},
		{Name: "country"},
		{Name: "accepts mail", Also: []string{"accepts email", "subscribed", "opt in", "email opt in", "newsletter"}},
	}
	donorLayout = sheet.Layout{Columns: append(slices.Clone(donorColumns), notes), Needs: [][]string{{fullName.Name, lastName.Name, firstName.Name}}}

	answers = map[string]bool{"yes": true, "y": true, "true": true, "1": true, "x": true, "no": false, "n": false, "false": false, "0": false}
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
	if written := row.Text("accepts mail"); written != "" {
		accepts, known := answers[sheet.Fold(written)]
		if !known {
			return nil, row.Problem("accepts mail", "Write yes or no.")
		}
		input.AcceptsMail = graphql.OmittableOf(&accepts)
	}
	return giving.CreateDonor(ctx, input)
}

func donorName(row sheet.Row) string {
	if row.Text(firstName.Name)+row.Text(lastName.Name) == "" {
		return row.Line(fullName.Name)
	}
	first, last := namesIn(row)
	return cmp.Or(strings.TrimSpace(first+" "+last), row.Line(fullName.Name))
}

func postalAddress(row sheet.Row) string {
	place := strings.Join(strings.Fields(row.Text("city")+" "+row.Text("state")+" "+row.Text("postcode")), " ")
	lines := []string{row.Text("address"), row.Text("address 2"), place, row.Text("country")}
	return strings.Join(slices.DeleteFunc(lines, func(line string) bool { return line == "" }), "\n")
}
