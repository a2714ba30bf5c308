package policy

import (
	"maps"
	"slices"
)

// The standard actions, and the shorthands for every action and every subject.
const (
	Read      = "read"
	Create    = "create"
	Update    = "update"
	Delete    = "delete"
	Reference = "reference"
	Manage    = "manage"
	All       = "all"
)

// HandOver is the verb that passes an organization's founder role on.
const HandOver = "handOver"

var standardActions = []string{Read, Create, Update, Delete, Reference}

// The core subjects and columns, whose meaning is the same under every policy.
const (
	User         = "User"
	Membership   = "Membership"
	Organization = "Organization"
	Location     = "Location"
	GrantSubject = "Grant"
	Invitation   = "Invitation"

	ID             = "id"
	OrganizationID = "organizationId"
	LocationID     = "locationId"
	UserID         = "userId"
	CreatedByID    = "createdById"
	CreatedAt      = "createdAt"
	UpdatedAt      = "updatedAt"
	RoleColumn     = "role"
	ApprovalStatus = "approvalStatus"
)

// Subject is an entity as rules see it.
type Subject struct {
	Name, Table string
	Traits      Traits
	Columns     []*Column

	columns map[string]*Column
	links   map[string]*Link
	// twins maps every field name to the one name that rules are kept under:
	// location and locationId are both locationId.
	twins map[string]string
	// shown holds the fields that come with any readable row.
	shown  FieldSet
	guards map[string]map[string]Guard
	// floors holds, by action, the lowest rank that some root field admits.
	floors map[string]Rank
}

// Link is an Edge with its ends resolved.
type Link struct {
	Name          string
	Target        *Subject
	Local, Remote *Column
}

// FieldSet holds fields by their canonical names.
type FieldSet map[string]bool

// Names returns the fields in order.
func (f FieldSet) Names() []string { return slices.Sorted(maps.Keys(f)) }

// Column returns the column with that name, or nil.
func (s *Subject) Column(name string) *Column { return s.columns[name] }

// Link returns the edge with that name, or nil.
func (s *Subject) Link(name string) *Link { return s.links[name] }

// Children returns the edge that a field names if it leads to rows whose parent this subject is, or nil.
func (s *Subject) Children(field string) *Link {
	link := s.Link(field)
	if link == nil {
		return nil
	}
	if back := link.Target.Link(link.Target.Traits.Parent); back == nil || back.Local != link.Remote {
		return nil
	}
	return link
}

// LinkThrough returns the edge for which column is the foreign key, or nil.
func (s *Subject) LinkThrough(column string) *Link {
	for _, link := range s.links {
		if column != ID && link.Local.Name == column {
			return link
		}
	}
	return nil
}

// Field returns the canonical name of a field.
func (s *Subject) Field(name string) (string, bool) {
	canonical, ok := s.twins[name]
	return canonical, ok
}

// FieldNames lists every name that a rule may use, twins included.
func (s *Subject) FieldNames() []string { return slices.Sorted(maps.Keys(s.twins)) }

// AlwaysShown reports whether a field comes with any readable row.
func (s *Subject) AlwaysShown(field string) bool { return s.shown[s.twins[field]] }

// Guard returns the directive on a field for an action.
func (s *Subject) Guard(action, field string) Guard { return s.guards[action][s.twins[field]] }

// Floor returns the lowest rank that the API lets perform an action.
func (s *Subject) Floor(action string) Rank { return s.floors[action] }

// Governed reports whether policy files have a say over the subject.
func (s *Subject) Governed() bool { return !s.Traits.Internal && !s.Traits.Private }

// Hides reports whether a column is kept from policy files and the audit log.
func (s *Subject) Hides(column string) bool { return slices.Contains(s.Traits.Hidden, column) }

// ServerSets reports whether a column never counts as the viewer's change.
func (s *Subject) ServerSets(column string) bool {
	return slices.Contains([]string{ID, CreatedAt, UpdatedAt, CreatedByID}, column) ||
		slices.Contains(s.Traits.ServerSet, column)
}

// Updatable reports whether the update action can ever change a column.
func (s *Subject) Updatable(name string) bool {
	column := s.columns[name]
	return column != nil && !column.Immutable && !s.ServerSets(name) && s.ActionFor(name, Update) == Update
}

// ActionFor returns the action that may change a column: its verb, or else fallback.
func (s *Subject) ActionFor(column, fallback string) string {
	for _, verb := range s.Traits.Verbs {
		if slices.Contains(verb.Columns, column) {
			return verb.Name
		}
	}
	return fallback
}

// OrganizationColumn returns the column that places a row in an organization, or nil.
func (s *Subject) OrganizationColumn() *Column {
	if s.Name == Organization {
		return s.columns[ID]
	}
	return s.columns[OrganizationID]
}

// membershipFields are the fields of User that belong to the person's membership.
var membershipFields = []string{RoleColumn, ApprovalStatus, LocationID, "approvedById"}

// InMembership reports whether a field of User is stored in the person's membership.
func InMembership(field string) bool { return slices.Contains(membershipFields, field) }
