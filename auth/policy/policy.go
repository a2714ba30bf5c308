package policy

import (
	"cmp"
	"slices"
	"time"
)

// Policy is a checked and compiled policy file.
type Policy struct {
	Name string
	// File names the source in messages.
	File       string
	Source     []byte
	Modules    []string
	Settings   Settings
	Groups     map[string][]string
	Conditions []*Condition
	Roles      []*Role
	// Navigation is nil where the file leaves the sections as they are.
	Navigation []NavigationEntry
	Catalog    *Catalog
}

// Settings are the switches of a policy file. A nil role or a zero limit means none.
type Settings struct {
	// Combined applies all of a person's memberships at once.
	Combined         bool
	ApprovalRequired bool

	SignUp, DefaultRole, Everyone, Founder, PublicRole *Role

	MembershipsPerUser, MembershipsPerOrganization, LocationsPerUser int

	TimeZone *time.Location
	// LocationFollowsResponses takes $location from the newest response a person created.
	LocationFollowsResponses bool
	// SelfRespondent means that people answer surveys for themselves.
	SelfRespondent bool
	// DeniedGoesHome makes the console redirect where it would otherwise explain.
	DeniedGoesHome bool
	// AuditReads names the subjects whose reads are recorded.
	AuditReads []string
	// ContactKinds gives, by role, the kind of contact record that each holder has in their organization.
	ContactKinds map[string]string
}

// Scope is how far a role's rules reach.
type Scope string

// The scopes.
const (
	ScopeOrganization Scope = "organization"
	ScopePlatform     Scope = "platform"
	ScopePersonal     Scope = "personal"
)

// Role is a named set of rules.
type Role struct {
	Name, Label string
	Rank        Rank
	Scope       Scope
	Inherits    []*Role
	// Assigns names the roles that a holder may give and change. It is not inherited.
	Assigns []string
	Aliases []string

	HoldersPerOrganization, OrganizationsPerUser int

	// Rules are the role's own; AllRules adds the inherited ones.
	Rules []*Rule
	Line  int

	clauses clauseIndex
}

// Rule is one entry under a role's rules, or one grant.
type Rule struct {
	Deny                                     bool
	Actions, Subjects, Fields, When, WhenAny []Name
	Because                                  string
	// Role and Line place a rule in its file. A grant has a GrantID instead.
	Role    string
	Line    int
	GrantID string
}

// Name is a word of a policy file, with its line.
type Name struct {
	Text string
	Line int
}

// Condition is a named test on a row.
type Condition struct {
	Name string
	// Says completes the sentence "only when …".
	Says  string
	Match []Match
	Line  int
}

// Match tests a column against Values or, with Nested, follows an edge.
type Match struct {
	Name   Name
	Values []Literal
	Nested []Match
}

// Literal is a value as written: a variable, null or text.
type Literal struct {
	Name
	Null bool
}

// Role returns the role with that name or alias, or nil.
func (p *Policy) Role(name string) *Role {
	for _, role := range p.Roles {
		if role.Name == name || slices.Contains(role.Aliases, name) {
			return role
		}
	}
	return nil
}

// RoleNames lists the roles that pass keep, in the file's order. A nil keep passes all.
func (p *Policy) RoleNames(keep func(*Role) bool) []string {
	var names []string
	for _, role := range p.Roles {
		if keep == nil || keep(role) {
			names = append(names, role.Name)
		}
	}
	return names
}

// Condition returns the condition with that name, or nil.
func (p *Policy) Condition(name string) *Condition {
	for _, condition := range p.Conditions {
		if condition.Name == name {
			return condition
		}
	}
	return nil
}

// HasModule reports whether a module is served. The core, "", always is.
func (p *Policy) HasModule(module string) bool {
	return module == "" || slices.Contains(p.Modules, module)
}

// Subject returns the served subject with that name, or nil.
func (p *Policy) Subject(name string) *Subject {
	if subject := p.Catalog.Subject(name); subject != nil && p.serves(subject) {
		return subject
	}
	return nil
}

// Subjects lists the served subjects.
func (p *Policy) Subjects() []*Subject {
	return slices.DeleteFunc(slices.Clone(p.Catalog.Subjects), func(s *Subject) bool { return !p.serves(s) })
}

func (p *Policy) serves(subject *Subject) bool {
	return !subject.Traits.Internal && p.HasModule(subject.Traits.Module)
}

// Actions lists what can be done to a subject.
func (p *Policy) Actions(subject *Subject) []string {
	actions := slices.DeleteFunc(slices.Clone(standardActions), func(action string) bool {
		return slices.Contains(subject.Traits.Without, action)
	})
	for _, verb := range subject.Traits.Verbs {
		if p.HasModule(cmp.Or(verb.Module, subject.Traits.Module)) && (verb.Name != HandOver || p.FormerFounder() != nil) {
			actions = append(actions, verb.Name)
		}
	}
	return actions
}

// FormerFounder returns the role of someone who has handed an organization over: the first of the
// highest rank that the founder assigns. It is nil unless each organization has just one founder.
func (p *Policy) FormerFounder() *Role {
	founder := p.Settings.Founder
	if founder == nil || founder.HoldersPerOrganization != 1 {
		return nil
	}
	var highest *Role
	for _, role := range p.Roles {
		fits := role != founder && role.Scope == ScopeOrganization && slices.Contains(founder.Assigns, role.Name)
		if fits && (highest == nil || role.Rank > highest.Rank) {
			highest = role
		}
	}
	return highest
}

// ActionNames lists every action that a rule may name.
func (p *Policy) ActionNames() []string {
	names := append(slices.Clone(standardActions), Manage)
	for _, subject := range p.Subjects() {
		for _, action := range p.Actions(subject) {
			if !slices.Contains(names, action) {
				names = append(names, action)
			}
		}
	}
	return names
}

// AllRules returns the role's inherited rules, then its own, each once.
func (r *Role) AllRules() []*Rule {
	var rules []*Rule
	seen := map[*Role]bool{}
	var visit func(*Role)
	visit = func(role *Role) {
		if seen[role] {
			return
		}
		seen[role] = true
		for _, parent := range role.Inherits {
			visit(parent)
		}
		rules = append(rules, role.Rules...)
	}
	visit(r)
	return rules
}

// Day returns the first instant of the calendar day that holds at, and that of the next day.
func (s Settings) Day(at time.Time) (start, next time.Time) {
	year, month, day := at.In(s.TimeZone).Date()
	return s.StartOfDay(year, month, day), s.StartOfDay(year, month, day+1)
}

// StartOfDay returns the first instant of a calendar day in the policy's time zone.
func (s Settings) StartOfDay(year int, month time.Month, day int) time.Time {
	start := time.Date(year, month, day, 0, 0, 0, 0, s.TimeZone)
	// Where clocks skip midnight, time.Date can land in the evening before.
	if start.Hour() > 12 {
		_, start = start.ZoneBounds()
	}
	// Where midnight comes twice, it can pick the second.
	if before := start.Add(-time.Nanosecond); before.Day() == start.Day() {
		_, offset := before.Zone()
		start = time.Date(year, month, day, 0, 0, 0, 0, time.FixedZone("", offset))
	}
	return start.UTC()
}
