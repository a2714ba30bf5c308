package policy

// Entity describes a stored type. The ent generator writes one for each schema.
type Entity struct {
	Name    string
	Table   string
	Traits  Traits
	Columns []Column
	Edges   []Edge
}

// Traits is what an ent schema declares about access, as an annotation.
type Traits struct {
	// Prefix starts each id.
	Prefix string
	// Module is empty for the core. Needs lists the modules that it cannot work without.
	Module string
	Needs  []string
	// Noun names a row in a sentence. It defaults to the entity's name in words.
	Noun string
	// Owner is the column that names the person a row belongs to, for @isSelf.
	Owner string
	// AboutOwner files the row's changes in its owner's history.
	AboutOwner bool
	// Parent is the edge whose row gives this one its organization.
	Parent string
	// Internal rows are out of every viewer's reach. Private rows are their owner's alone.
	// No policy file changes either, and neither is audited.
	Internal, Private bool
	// Unaudited is for the audit log itself, and for rows that never change and that their parent's event stands for.
	Unaudited bool
	// Without lists the standard actions that do not exist for this entity.
	Without []string
	Verbs   []Verb
	// NotOwn lists the standard actions that no policy allows on one's own rows.
	NotOwn []string
	// ServerSet columns never count as the viewer's changes.
	ServerSet []string
	// Hidden columns are unknown to policy files and left out of the audit log.
	Hidden []string
	// Sealed columns are stored encrypted. The audit log shows only that they changed.
	Sealed []string
	// Derived maps a field to the field that it gives away.
	Derived map[string]string
	// HiddenWith maps a field to a less guarded one. A denial of reading that one hides both.
	HiddenWith map[string]string
}

// Name makes Traits an ent annotation.
func (Traits) Name() string { return "Traits" }

// Verb is an action of a module's own.
type Verb struct {
	Name string
	// Module defaults to the entity's.
	Module string
	// Columns can be changed by this verb alone, never by update.
	Columns []string
	// NotOwn bars the verb on one's own rows under every policy.
	NotOwn bool
}

// Kind is the type of a column's values.
type Kind string

// The kinds of column.
const (
	KindText Kind = "text"
	KindID   Kind = "id"
	KindEnum Kind = "enum"
	KindRole Kind = "role"
	KindBool Kind = "boolean"
	KindInt  Kind = "integer"
	KindTime Kind = "time"
	KindDate Kind = "date"
	// KindMoney columns are integers in the database, and decimal strings everywhere else.
	KindMoney Kind = "money"
	// KindOpaque columns cannot be matched by a condition.
	KindOpaque Kind = "opaque"
)

// Column is a stored attribute.
type Column struct {
	// Name is how policies and the API spell it, SQL how the table does.
	Name, SQL string
	Kind      Kind
	// Values lists an enum's members.
	Values              []string
	Nullable, Immutable bool
	// HasDefault columns take Default, printed, when a new row leaves them out.
	HasDefault bool
	Default    string
}

// Edge leads to the Target rows whose Remote column equals this row's Local column.
type Edge struct {
	Name, Target  string
	Local, Remote string
}

// Surface is what the API promises about the entities.
type Surface struct {
	Fields     []SurfaceField
	Operations []Operation
	// Sections maps the key of each navigation section to its module.
	Sections map[string]string
}

// SurfaceField is an output field of an entity's type.
type SurfaceField struct {
	Subject, Name string
	NonNull       bool
	Guard         Guard
}

// Operation is a root field that performs an action.
type Operation struct {
	Action, Subject string
	AtLeast         Rank
	// Inputs holds the guards on the fields that it writes.
	Inputs map[string]Guard
}
