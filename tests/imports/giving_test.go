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
