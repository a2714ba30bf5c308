package office

// reach is a cell of the tables.
type reach int

const (
	none reach = iota
	// birthright is none, but for what every policy shows: one's own account and the name of one's organization.
	birthright
	self
	ownOrganization
	everywhere
)

var roles = [4]string{"fiscal_sponsor", "nonprofit_user", "donor", "volunteer"}

var (
	staff       = [4]reach{everywhere, ownOrganization, none, none}
	sponsorOnly = [4]reach{everywhere, none, none, none}
	andDonor    = [4]reach{everywhere, ownOrganization, self, none}
	andHelper   = [4]reach{everywhere, ownOrganization, none, self}
)

const year = `from: "2025-03-01", to: "2026-03-18", organizationId: $in`

// entry is a feature, which has a path, or a kind of data, which has none.
type entry struct {
	name string
	// path is where staff go, and selfPath where those go who reach only their own.
	path, selfPath string
	// list is a connection of the subject's rows, of one kind if that is set.
	list, subject, kind string
	// report is a root field that takes the organization as $in.
	report string
	// api is set where the feature's rows are read beyond its page, or it has none to list.
	page, api [4]reach
}

var matrix = []entry{
	{name: "Dashboard", path: "/overview", report: `dashboard(` + year + `) { cards { total { count amount minutes } } }`, page: staff},
	{name: "Donors CRM", path: "/donors", list: "donors", subject: "Donor", page: staff, api: andDonor},
	{name: "Donations Manager", path: "/donations", list: "donations", subject: "Donation", page: staff, api: andDonor},
	{name: "Donor Page Builder", path: "/appeals", list: "appeals", subject: "Appeal", page: staff},
	{name: "Donor Portal", path: "/portals", selfPath: "/portal", list: "recurringGifts", subject: "RecurringGift", page: andDonor},
	{name: "Personnel CRM", path: "/staff", list: "contacts", subject: "Contact", kind: "STAFF", page: staff, api: andHelper},
	{name: "Volunteers CRM", path: "/volunteers", list: "contacts", subject: "Contact", kind: "VOLUNTEER", page: staff, api: andHelper},
	{name: "Hour Tracking", path: "/activities", selfPath: "/activities", list: "activities", subject: "Activity", page: andHelper},
	{name: "Email Campaigns", path: "/campaigns", list: "campaigns", subject: "Campaign", page: staff},
	{name: "Prospects List", path: "/prospects", list: "contacts", subject: "Contact", kind: "PROSPECT", page: staff, api: andHelper},
	{name: "VideoBomb Manager", path: "/videos", list: "videoPages", subject: "VideoPage", page: staff},
	{name: "Chart of Accounts", path: "/accounts", list: "accounts", subject: "Account", page: staff},
	{name: "General Ledger", path: "/general-ledger", list: "journalLines", subject: "JournalLine", page: staff},
	{name: "Journal Entries", path: "/journal", list: "journalEntries", subject: "JournalEntry", page: staff},
	{name: "Expenses Manager", path: "/bills", list: "expenses", subject: "Expense", kind: "BILL", page: staff},
	{name: "Reimbursements", path: "/expenses", list: "expenses", subject: "Expense", kind: "REIMBURSEMENT", page: staff},
	{name: "Check Deposits", path: "/deposits", list: "deposits", subject: "Deposit", page: staff},
	{name: "Reconciliation", path: "/reconciliations", list: "reconciliations", subject: "Reconciliation", page: staff},
	{name: "Balance Sheet", path: "/reports/balance-sheet", report: `balanceSheet(asOf: "2026-03-18", organizationId: $in) { assets netAssets }`, page: staff},
	{name: "Income Statement", path: "/reports/income-statement", report: `incomeStatement(` + year + `) { income expenses }`, page: staff},
	{name: "Profit & Loss", path: "/reports/profit-and-loss", report: `profitAndLoss(` + year + `) { months { net } }`, page: staff},
	{name: "Volunteer Hours Report", path: "/activities/report", report: `activityReport(filter: {organizationId: $in}) { count minutes }`, page: staff, api: andHelper},
	{name: "User Management", path: "/people", list: "memberships", subject: "Membership", page: staff, api: [4]reach{everywhere, ownOrganization, birthright, birthright}},
	{name: "Nonprofit Management", path: "/organizations", page: sponsorOnly},
	{name: "Settings", path: "/settings", page: staff},
	{name: "Distribution Manager", path: "/distributions", list: "distributions", subject: "Distribution", page: sponsorOnly},

	{name: "data/Donors", list: "donors", subject: "Donor", api: andDonor},
	{name: "data/Donations", list: "donations", subject: "Donation", api: andDonor},
	{name: "data/Personnel", list: "contacts", subject: "Contact", kind: "STAFF", api: andHelper},
	{name: "data/Volunteers", list: "contacts", subject: "Contact", kind: "VOLUNTEER", api: andHelper},
	{name: "data/Hour Entries", list: "activities", subject: "Activity", api: andHelper},
	{name: "data/Financial Transactions", list: "journalEntries", subject: "JournalEntry", api: staff},
	{name: "data/Campaigns", list: "campaigns", subject: "Campaign", api: staff},
	{name: "data/Reports", report: `fundBalances(asOf: "2026-03-18", organizationId: $in) { total }`, api: staff},
	{name: "data/Users", list: "users", subject: "User", api: [4]reach{everywhere, ownOrganization, birthright, birthright}},
	{name: "data/Organizations", list: "organizations", subject: "Organization", api: [4]reach{everywhere, ownOrganization, birthright, birthright}},
}

// changes are the features that are about changing a row, tried on the home nonprofit and on the bait.
var changes = map[string]string{
	"Nonprofit Management": `mutation($in: ID!) { updateOrganization(id: $in, input: {description: "Changed"}) { id } }`,
	"Settings":             `mutation($in: ID) { updateOrganizationSettings(organizationId: $in, input: {receiptNote: "Changed"}) { id } }`,
}
