package kit

import (
	"encoding/json"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/fieldgate/fieldgate/auth/policy"
)

// Kind is the sort of control that a field has. Most are HTML's input types.
type Kind string

// The kinds of field. The zero value is a line of text, or a drop-down list if the field has Options.
const (
	Email       Kind = "email"
	Password    Kind = "password"
	NewPassword Kind = "new-password"
	Phone       Kind = "tel"
	URL         Kind = "url"
	SearchBox   Kind = "search"
	Paragraph   Kind = "paragraph"
	Integer     Kind = "integer"
	Number      Kind = "decimal"
	// Money is sent as text, so that it stays exact.
	Money    Kind = "money"
	Date     Kind = "date"
	DateTime Kind = "datetime-local"
	Checkbox Kind = "checkbox"
	// Boolean is a drop-down list whose options are "true" and "false".
	Boolean Kind = "boolean"
	Radios  Kind = "radios"
	// Checkboxes picks any number of the options.
	Checkboxes Kind = "checkboxes"
	Hidden     Kind = "hidden"
	// Upload fills an argument of that type. A form that has one cannot also have Confirm.
	Upload Kind = "file"
)

// Field is one control of a form or a filter. Its name is that of the input field or argument that it fills.
type Field struct {
	Name, Label, Hint string
	Kind              Kind
	// Value is what the control starts with. Values is that for Checkboxes.
	Value    string
	Values   []string
	Options  []Option
	Required bool
	// None labels the empty option of a drop-down list.
	None         string
	Autocomplete string
	// Group sets consecutive fields side by side under one legend.
	Group string
	// Omit leaves the field out.
	Omit bool
}

// Option is one thing to pick.
type Option struct{ Value, Label string }

// OptionsOf offers records by their id, labelled by a path.
func OptionsOf(records []Record, label string) []Option {
	options := []Option{}
	for _, record := range records {
		options = append(options, Option{record.ID(), record.Text(label)})
	}
	return options
}

// EnumOptions offers the values of one of the schema's enums, in words.
func (p *Page) EnumOptions(enum string) []Option {
	var options []Option
	for _, value := range p.site.API.Schema().Types[enum].EnumValues {
		options = append(options, Option{value.Name, Words(value.Name)})
	}
	return options
}

// DefaultOf returns what the API takes an input field to be when it is left out.
func (p *Page) DefaultOf(input, field string) string {
	return p.site.API.Schema().Types[input].Fields.ForName(field).DefaultValue.Raw
}

// RoleOptions offers the policy's roles, or only those that the viewer may give.
func (p *Page) RoleOptions(assignable bool) []Option {
	options := []Option{}
	for _, role := range p.roles {
		if !assignable || role.Bool("assignable") {
			options = append(options, Option{role.Text("role"), role.Text("label")})
		}
	}
	return options
}

// OrganizationField asks which organization a new row belongs to. It is left out where the context says.
func (p *Page) OrganizationField() Field {
	field := Field{Name: "organizationId", Label: "Organization", Required: true, Omit: true}
	if p.SpansOrganizations() {
		field.Options, field.Omit = OptionsOf(p.All("organizations", nil, "id name"), "name"), false
		if field.Value = p.Viewer.Text("context.organization.id"); len(field.Options) == 0 {
			field.Hint = "There is none yet. Create one first."
		}
	}
	return field
}

// OrganizationFieldFor is OrganizationField without the organizations where the viewer's role creates no such rows.
func (p *Page) OrganizationFieldFor(subject string) Field {
	field, rules := p.OrganizationField(), p.Policy()
	if !rules.Settings.Combined || p.AtLeast(policy.Platform) {
		return field
	}
	open := map[string]bool{}
	for _, held := range p.Get("viewer", nil, "memberships { role organization { id } grants { id } }").List("memberships") {
		seat := &policy.Seat{Role: rules.Role(held.Text("role")), OrganizationID: held.Text("organization.id")}
		// A grant may allow what the role does not.
		if len(held.List("grants")) > 0 || rules.For(policy.Actor{Seats: []*policy.Seat{seat}}).Possible(policy.Create, rules.Subject(subject)) {
			open[seat.OrganizationID] = true
		}
	}
	field.Options = slices.DeleteFunc(field.Options, func(organization Option) bool { return !open[organization.Value] })
	if !open[field.Value] {
		field.Value = ""
	}
	return field
}

// LocationField asks for a location among those that the viewer may read. It is left out where there are none.
func (p *Page) LocationField(value string) Field {
	field := Field{Name: "locationId", Label: "Location", Value: value, None: "No location"}
	organization := p.Viewer.Text("context.organization.id")
	for _, location := range p.All("locations", nil, "id name organization { id name }") {
		if p.SpansOrganizations() {
			field.Options = append(field.Options, Option{location.ID(), location.Text("organization.name") + ": " + location.Text("name")})
		} else if location.Text("organization.id") == organization {
			field.Options = append(field.Options, Option{location.ID(), location.Text("name")})
		}
	}
	field.Omit = len(field.Options) == 0
	return field
}

// WorkingLocation returns the id of where the viewer works now, which under some policies follows their responses.
func (p *Page) WorkingLocation() string {
	return p.Get("viewer", nil, "context { workingLocation { id } }").Text("context.workingLocation.id")
}

// LocationFilter is LocationField for a list.
func (p *Page) LocationFilter() Field {
	field := p.LocationField("")
	field.None, field.Omit = "", len(field.Options) < 2
	return field
}

var (
	decimal      = regexp.MustCompile(`^-?(0|[1-9]\d*)(\.\d+)?$`)
	leadingZeros = regexp.MustCompile(`^(-?)0+(\d)`)
	decimalComma = regexp.MustCompile(`^-?\d+,\d{1,2}$`)
	thousands    = regexp.MustCompile(`^-?\d{1,3}(,\d{3})+(\.\d+)?$`)
)

// parse returns what was typed as the API takes it, or nil for nothing.
func (f Field) parse(p *Page, typed []string) (value any, problem string) {
	if f.Kind == Upload {
		return p.uploaded(f)
	}
	one := strings.Join(typed[:min(1, len(typed))], "")
	if f.Kind != Password && f.Kind != NewPassword {
		one = strings.TrimSpace(strings.ReplaceAll(one, "\r\n", "\n"))
	}
	switch {
	case one == "" && f.Required:
		return nil, "This is needed."
	case f.Kind == Checkbox:
		return one != "", ""
	case one == "":
		return nil, ""
	}
	switch f.Kind {
	case Checkboxes:
		return slices.Clone(typed), ""
	case Boolean:
		return one == "true", ""
	case Integer:
		number, err := strconv.ParseInt(one, 10, 32)
		if err != nil {
			return nil, "Enter a whole number."
		}
		return int(number), ""
	case Number, Money:
		return f.parseDecimal(one)
	case DateTime:
		at, err := time.ParseInLocation("2006-01-02T15:04", one, p.Policy().Settings.TimeZone)
		if err != nil {
			return nil, "Enter a date and a time."
		}
		return at.Format(time.RFC3339), ""
	}
	return one, ""
}

func (f Field) parseDecimal(typed string) (value any, problem string) {
	switch typed = strings.ReplaceAll(typed, " ", ""); {
	case decimalComma.MatchString(typed):
		typed = strings.Replace(typed, ",", ".", 1)
	case f.Kind == Money && thousands.MatchString(typed):
		typed = strings.ReplaceAll(typed, ",", "")
	}
	switch typed = leadingZeros.ReplaceAllString(typed, "$1$2"); {
	case !decimal.MatchString(typed):
		return nil, "Enter a number, such as 12.50."
	case f.Kind == Money:
		return typed, ""
	}
	return json.Number(typed), ""
}
