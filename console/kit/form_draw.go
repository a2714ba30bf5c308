package kit

import (
	"cmp"
	"crypto/rand"
	"slices"
	"strconv"
	"strings"
)

// drawnForm is a form with what was typed into it, and its problem beside the field at fault.
type drawnForm struct {
	Form
	Hidden  []Option
	Groups  []fieldGroup
	Problem string
}

type fieldGroup struct {
	Legend string
	Fields []drawnField
}

type drawnField struct {
	Field
	ID, Problem string
	// InFilter fields are not marked as optional.
	InFilter bool
}

func (p *Page) drawForm(form Form) drawnForm {
	drawn := drawnForm{Form: form, Hidden: p.hidden(form.name())}
	failed := p.problem != nil && p.sent == form.name()
	if failed {
		drawn.Problem, p.problemShown = p.problem.Message, true
	}
	for _, field := range form.shownFields() {
		if form.Patch {
			was := strings.Join(append([]string{field.Value}, field.Values...)[min(1, len(field.Values)):], "\n")
			if failed {
				was = p.posted(wasPrefix + field.Name)
			}
			drawn.Hidden = append(drawn.Hidden, Option{Label: wasPrefix + field.Name, Value: was})
			field.Options = field.withCurrent()
		}
		if field.Kind == Hidden {
			drawn.Hidden = append(drawn.Hidden, Option{Label: field.Name, Value: field.Value})
			continue
		}
		one := p.drawField(field)
		if failed && field.Kind != Password && field.Kind != NewPassword {
			one.Value, one.Values = p.posted(field.Name), p.Request.PostForm[field.Name]
		}
		// An entry of an object or a list is named "answers.age" or "2.minutes".
		if failed && slices.Contains([]string{p.problem.Field, p.problem.Field + "." + p.problem.Key, p.problem.Key + "." + p.problem.Field}, field.Name) {
			one.Problem, drawn.Problem = drawn.Problem, ""
		}
		if last := len(drawn.Groups) - 1; last < 0 || drawn.Groups[last].Legend != field.Group {
			drawn.Groups = append(drawn.Groups, fieldGroup{Legend: field.Group})
		}
		group := &drawn.Groups[len(drawn.Groups)-1]
		group.Fields = append(group.Fields, one)
	}
	return drawn
}

// withCurrent keeps a value on offer that can no longer be chosen, or saving another field would clear it.
func (f Field) withCurrent() []Option {
	if f.Options == nil || f.Value == "" || slices.ContainsFunc(f.Options, func(o Option) bool { return o.Value == f.Value }) {
		return f.Options
	}
	return append([]Option{{f.Value, "As it is now"}}, f.Options...)
}

func (p *Page) hidden(form string) []Option {
	return []Option{{p.csrf, csrfField}, {p.stamp(), contextField}, {form, formField}, {rand.Text(), onceField}}
}

func (p *Page) drawField(field Field) drawnField {
	p.names++
	return drawnField{Field: field, ID: "field-" + strconv.Itoa(p.names)}
}

func (p *Page) drawFilter(field Field) drawnField {
	field.None = cmp.Or(field.None, "All")
	drawn := p.drawField(field)
	drawn.InFilter = true
	return drawn
}

// Control names the template for the field's control.
func (f drawnField) Control() string {
	switch {
	case f.Kind == Radios || f.Kind == Checkboxes:
		return "several"
	case f.Options != nil:
		return "select"
	case f.Kind == Paragraph || f.Kind == Checkbox || f.Kind == Upload:
		return string(f.Kind)
	}
	return "input"
}

// Type is the input's type attribute. Numbers are text with a numeric keyboard, which screen readers and scroll wheels treat better.
func (f drawnField) Type() string {
	switch f.Kind {
	case "", Integer, Number, Money:
		return "text"
	case NewPassword:
		return "password"
	case Radios:
		return "radio"
	case Checkboxes:
		return "checkbox"
	}
	return string(f.Kind)
}

// InputMode picks a phone's keyboard.
func (f drawnField) InputMode() string {
	return map[Kind]string{Integer: "numeric", Number: "decimal", Money: "decimal"}[f.Kind]
}

// Completion tells a browser or a password manager what belongs in the field.
func (f drawnField) Completion() string {
	return cmp.Or(f.Autocomplete, map[Kind]string{Password: "current-password", NewPassword: "new-password"}[f.Kind], "off")
}

// Picked reports whether an option is chosen.
func (f drawnField) Picked(value string) bool {
	return f.Value == value || slices.Contains(f.Values, value)
}

// DescribedBy lists the ids of the field's hint and problem.
func (f drawnField) DescribedBy() string {
	var ids []string
	if f.Hint != "" {
		ids = append(ids, f.ID+"-hint")
	}
	if f.Problem != "" {
		ids = append(ids, f.ID+"-problem")
	}
	return strings.Join(ids, " ")
}
