package policy

// The keys of a policy file. The parser and the JSON Schema both read them here.
var (
	settingKeys = []string{
		"context", "approval", "signUp", "defaultRole", "everyone", "founder", "publicRole", "membershipsPerUser",
		"membershipsPerOrganization", "locationsPerUser", "timeZone", "location", "respondent", "onDenied", "auditReads", "contactKinds",
	}
	conditionKeys = []string{"says", "match"}
	roleKeys      = []string{"label", "rank", "scope", "inherits", "assigns", "aliases", "holdersPerOrganization", "organizationsPerUser", "rules"}
	ruleKeys      = []string{"allow", "deny", "subject", "fields", "when", "whenAny", "because"}
)

// choices holds the values of each key that takes one of a few.
var choices = map[string][]string{
	"context":    {"single", "combined"},
	"approval":   {"required", "automatic"},
	"location":   {"membership", "latestResponse"},
	"respondent": {"none", "self"},
	"onDenied":   {"explain", "home"},
	"rank":       rankNames,
	"scope":      {string(ScopeOrganization), string(ScopePlatform), string(ScopePersonal)},
}

func (r *reader) choice(e entry) string { return r.oneOf(e, choices[e.key.Text]...) }
