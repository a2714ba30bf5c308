package kit

import (
	"cmp"
	"maps"
	"net/http"
	"slices"
	"strings"

	"github.com/vektah/gqlparser/v2/ast"

	"github.com/fieldgate/fieldgate/internal/fault"
)

// Form runs a mutation. One with no fields is drawn as a single button.
type Form struct {
	// Name tells a page's forms apart. It defaults to the mutation, the label and the id in Args.
	Name   string
	Fields []Field
	// Submit labels the button, and About completes it for a screen reader.
	Submit, About string
	// Also are more buttons. The value of the one pressed is Input.Text(Intent).
	Also          []Option
	Quiet, Danger bool
	Cancel        string

	// Mutation gets Args and the fields' values, each as the argument of its name or else within input.
	Mutation string
	Args     Args
	// Patch sends only the fields that were changed, with null for one that was emptied.
	Patch bool
	// Do takes the place of Mutation. Its record fills Next.
	Do func(Input) (Record, error)
	// Confirm, if set, returns what the person must agree to first.
	Confirm func(Input) []Block

	// Answer, if set, returns a page to show in place of going on, for a result too long for a message.
	Answer func(Input, Record) *View

	// Done is the message on success. Next is where to go, as a pattern for the result; by default the same page.
	Done, Next string
}

// Template implements Block.
func (Form) Template() string { return "form" }

// Intent is the name under which Input holds the button that was pressed.
const Intent = "_intent"

// Sure is a Confirm that asks one question.
func Sure(question string) func(Input) []Block {
	return func(Input) []Block { return []Block{Prose(question)} }
}

// Input holds the values of a form's fields as the API takes them. Empty fields are left out.
type Input Args

// Text returns a value that is text.
func (in Input) Text(name string) string {
	text, _ := in[name].(string)
	return text
}

func (f Form) name() string {
	id, _ := f.Args["id"].(string)
	return cmp.Or(f.Name, f.Mutation+"/"+slug(f.Submit)+"/"+id)
}

func (f Form) shownFields() []Field {
	return slices.DeleteFunc(slices.Clone(f.Fields), func(field Field) bool { return field.Omit })
}

// submit runs the posted form, if the screen offers it.
func (p *Page) submit(view View) View {
	p.sent = p.posted(formField)
	var form *Form
	offered := slices.Concat(view.Actions, view.Blocks)
	for _, elsewhere := range view.Offers {
		offered = append(offered, elsewhere)
	}
	walk(offered, func(block Block) {
		if candidate, ok := block.(Form); ok && candidate.name() == p.sent {
			form = &candidate
		}
	})
	if form == nil {
		view.Status, p.problem = http.StatusConflict, fault.New(fault.Conflict, "That can no longer be done. The page below is how things stand now.")
		return view
	}
	input, err := form.read(p)
	if err == nil && form.Confirm != nil && p.posted(confirmedField) == "" {
		if asked := form.Confirm(input); p.failure != nil {
			return p.failed(p.failure)
		} else if len(asked) > 0 {
			return p.confirmation(*form, asked)
		}
	}
	var result Record
	if err == nil {
		result, err = form.run(p, input)
	}
	if err != nil {
		return p.refused(view, err)
	}
	if form.Answer != nil {
		if answer := form.Answer(input, result); answer != nil {
			return *answer
		}
	}
	if form.Done != "" {
		p.Flash(form.Done)
	}
	return View{Redirect: cmp.Or(p.redirect, result.URL(form.Next), p.fallback(*form))}
}

// GoTo, called from a form's Do, takes the place of its Next.
func (p *Page) GoTo(path string) { p.redirect = path }

// fallback is where to go when there is no Next, or the result that it names cannot be read.
func (p *Page) fallback(form Form) string {
	if form.Next != "" {
		return cmp.Or(p.Up().Href, "/")
	}
	return p.Request.URL.RequestURI()
}

func (p *Page) refused(view View, err error) View {
	p.problem = fault.From(err)
	statuses := map[fault.Code]int{fault.Forbidden: http.StatusForbidden, fault.LimitExceeded: http.StatusTooManyRequests, fault.Internal: http.StatusServiceUnavailable}
	if p.problem.Code == fault.Internal && p.problem.RetryAfter == 0 {
		p.problem = nil
		return p.failed(err)
	}
	view.Status = cmp.Or(statuses[p.problem.Code], http.StatusUnprocessableEntity)
	return view
}

func (f Form) read(p *Page) (Input, error) {
	input := Input{}
	for _, field := range f.shownFields() {
		// As in the browser, only the main button insists on the required fields. A file is of no use without them.
		field.Required = field.Required && (len(f.Also) == 0 || f.HasUpload() || p.posted(Intent) == "")
		value, problem := field.parse(p, p.Request.PostForm[field.Name])
		if problem != "" {
			return nil, fault.Invalidf(field.Name, "%s", problem)
		}
		// Compared with what the form was opened with, so that another's edit meanwhile is not undone.
		unchanged := strings.Join(p.Request.PostForm[field.Name], "\n") == p.posted(wasPrefix+field.Name)
		if f.Patch && !unchanged || !f.Patch && value != nil {
			input[field.Name] = value
		}
	}
	if len(f.Also) > 0 {
		input[Intent] = p.posted(Intent)
	}
	return input, nil
}

// wasPrefix starts the hidden field that holds a patched field's first value.
const wasPrefix = "_was."

func (f Form) run(p *Page, input Input) (Record, error) {
	if f.Do != nil {
		return f.Do(input)
	}
	maps.Copy(input, f.Args)
	return p.Call(f.Mutation, input)
}

// Call runs a mutation with values placed as a Form places them, and reads the result's id if it has one.
func (p *Page) Call(mutation string, values Args) (Record, error) {
	schema, selection := p.site.API.Schema(), ""
	if field := schema.Mutation.Fields.ForName(mutation); field != nil && !schema.Types[field.Type.Name()].IsLeafType() {
		if selection = "__typename"; schema.Types[field.Type.Name()].Fields.ForName("id") != nil {
			selection = "id"
		}
	}
	return p.Mutate(mutation, place(schema.Mutation, mutation, "input", values), selection)
}

// place gives each value to the field's argument of that name, and puts the rest in one object argument.
func place(root *ast.Definition, field, object string, values Args) Args {
	definition := root.Fields.ForName(field)
	if definition == nil {
		return values
	}
	args, rest := Args{}, Args{}
	for name, value := range values {
		if definition.Arguments.ForName(name) != nil {
			args[name] = value
		} else {
			rest[name] = value
		}
	}
	if holder := definition.Arguments.ForName(object); args[object] == nil && (len(rest) > 0 || holder != nil && holder.Type.NonNull) {
		args[object] = rest
	}
	return args
}

// confirmation shows what is about to happen, and carries the posted values on.
func (p *Page) confirmation(form Form, asked []Block) View {
	again := Form{Name: form.name(), Submit: form.Submit, Danger: form.Danger, Cancel: p.Request.URL.RequestURI()}
	for _, name := range slices.Sorted(maps.Keys(p.Request.PostForm)) {
		for _, value := range p.Request.PostForm[name] {
			if !slices.Contains([]string{csrfField, contextField, formField, onceField}, name) {
				again.Fields = append(again.Fields, Field{Name: name, Kind: Hidden, Value: value})
			}
		}
	}
	again.Fields = append(again.Fields, Field{Name: confirmedField, Kind: Hidden, Value: "yes"})
	p.sent = ""
	return View{Title: strings.TrimSpace(form.Submit+" "+form.About) + "?", Narrow: true, Blocks: append(asked, again)}
}
