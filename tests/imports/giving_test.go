package imports_test

import (
	"testing"

	"github.com/fieldgate/fieldgate/internal/apptest"
	"github.com/fieldgate/fieldgate/internal/fault"
)

const (
	importDonors    = `mutation($file: Upload!, $organizationId: ID) { report: importDonors(file: $file, organizationId: $organizationId) ` + report + " }"
	importDonations = `mutation($file: Upload!, $options: ImportOptions) { report: importDonations(file: $file, options: $options) ` + report + " }"

	donors = "First name,Last name,Email,Street,City,Subscribed,Shoe size\nAna,Silva,ana@example.org,1 Quay St,Porto,no,38\nBen,Ode,,,,,\n"
	gifts  = "Date,Donor,Email,Amount,Method\n03/04/2020,A. Silva,ANA@example.org,\"$1,250.50\",Check\n" +
		"05/04/2020,Ben Ode,,20,cash\n05/04/2020,Ben Ode,,20,cash\n06/04/2020,Cy New,cy@example.org,5,Credit card\n"
)

func TestDonorsAndTheirGifts(t *testing.T) {
	t.Parallel()
	s := apptest.Start(t, apptest.Options{Preset: "sponsorship"})
	own, other := s.Organization("Pantry"), s.Organization("Tutors")
	staff, dayFirst := s.Person("Nora", apptest.Seat{Role: "NONPROFIT_USER", OrganizationID: own}), apptest.Vars{"options": apptest.Vars{"dateOrder": "DAY_FIRST"}}

	want(t, staff.Upload(importDonors, donors), "report.[added,notes]", `[2,["These columns were not read: “Shoe size”."]]`)
	unchanged(t, s, func() {
		want(t, staff.Upload(importDonors, donors), "report.[added,unchanged]", "[0,2]")
		staff.Upload(importDonors, donors, apptest.Vars{"organizationId": other}).Fails(t, fault.Forbidden)
		want(t, staff.Upload(importDonations, gifts), "report.problems.#.[row,column]", `[[2,"Date"]]`)
		want(t, staff.Upload(importDonations, gifts+"07/04/2020,Di,,(5.00),\n", dayFirst), "report.problems.#.[row,column]", `[[6,"Amount"]]`)
	})
	want(t, staff.Upload(importDonations, gifts, dayFirst), "report.[added,problems]", "[4,[]]")
	unchanged(t, s, func() { want(t, staff.Upload(importDonations, gifts, dayFirst), "report.[added,unchanged]", "[0,4]") })

	result := staff.Do(`{ donors { nodes { name address acceptsMail totalGiven } } incomeStatement(from: "2020-04-01", to: "2020-04-30") { income } }`)
	want(t, result, "donors.nodes.#.[name,totalGiven]", `[["Ana Silva","1250.50"],["Ben Ode","40.00"],["Cy New","5.00"]]`)
	want(t, result, "donors.nodes.0.[address,acceptsMail]", `["1 Quay St\nPorto",false]`)
	want(t, result, "incomeStatement.income", "1295.50")
}

func TestDonorsAndGiftsAsOtherSystemsExportThem(t *testing.T) {
	t.Parallel()
	s := apptest.Start(t, apptest.Options{Preset: "sponsorship"})
	for _, c := range []struct{ mutation, file, donors, notes string }{
		{importDonors, "Name,Newsletter\nAna,x\nBen,\n", `[["Ana",true,"0.00"],["Ben",false,"0.00"]]`, `[]`},
		{importDonors, "Name,Do Not Email\nAna,Yes\nBen,\n", `[["Ana",false,"0.00"],["Ben",true,"0.00"]]`, `[]`},
		{importDonors, "Donor\nName,Joined\nAna,2019\nTotal: 1 donor,\n", `[["Ana",true,"0.00"]]`, `["These columns were not read: “Joined”.","Row 4 is a total, and was left out."]`},
		{importDonors, "Name,First name,Last name\nAcme Foundation,Jane,Doe\n\"Ode, Ben\",Ben,Ode\n", `[["Acme Foundation",true,"0.00"],["Ben Ode",true,"0.00"]]`, `[]`},
		{
			importDonations, "Date,Name,Address,Amount,Method\n2020-03-01,Jo,1 Oak St,1,Check #1002\n2020-03-01,Jo,9 Elm Rd,2,Zelle\n2020-03-02,Jo,1 Oak St,4,\n",
			`[["Jo",true,"5.00"],["Jo",true,"2.00"]]`, `[]`,
		},
		{
			importDonations, "Date,Name,Email,Amount\n2020-03-01,Jo,a@example.org,1\n2020-03-01,Jo,,2\n2020-03-01,Jo,b@example.org,4\n",
			`[["Jo",true,"3.00"],["Jo",true,"4.00"]]`, `[]`,
		},
		{
			importDonations, "Date,Name,From Email Address,Status,Currency,Gross\n2020-03-01,Jo,a@example.org,Completed,USD,1\n" +
				"2020-03-01,Di,b@example.org,Denied,JPY,500\n2020-03-01,Mary,a@example.org,Completed,USD,2\n",
			`[["Jo",true,"3.00"]]`,
			`["These rows were left out, since their status says that the money is not there: 3.","These rows go to the donor who has their email, under another name: 4."]`,
		},
	} {
		staff := s.Person("Nora", apptest.Seat{Role: "NONPROFIT_USER", OrganizationID: s.Organization("For " + c.donors)})
		want(t, staff.Upload(c.mutation, c.file), "report.[problems,notes]", "[[],"+c.notes+"]")
		want(t, staff.Do(`{ donors { nodes { name acceptsMail totalGiven } } }`), "donors.nodes.#.[name,acceptsMail,totalGiven]", c.donors)
		unchanged(t, s, func() { want(t, staff.Upload(c.mutation, c.file), "report.[added,problems]", "[0,[]]") })
	}
}

func TestASuffixStaysWithTheLastName(t *testing.T) {
	t.Parallel()
	s := apptest.Start(t, apptest.Options{Preset: "sponsorship"})
	staff := s.Person("Nora", apptest.Seat{Role: "NONPROFIT_USER", OrganizationID: s.Organization("Pantry")})
	staff.Upload(`mutation($file: Upload!) { importMembers(file: $file) { added } }`, "Email,Name\nm@example.org,\"Martin King, Jr.\"\n").OK(t)
	want(t, staff.Do(`{ users(filter: {search: "Martin"}) { nodes { firstName lastName } } }`), "users.nodes.0.[firstName,lastName]", `["Martin","King, Jr."]`)
}
