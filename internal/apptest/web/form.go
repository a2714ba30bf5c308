package web

import (
	"maps"
	"net/url"
	"strings"

	"github.com/PuerkitoBio/goquery"

	"github.com/fieldgate/fieldgate/internal/apptest"
)

// Fields are what to enter, by label. A list, or a group of radio buttons or checkboxes, takes the labels
// of its options, one a line. A lone checkbox takes "yes" or "".
type Fields map[string]string

// Form is a form as it would be sent. A test may change Values first, or send it again.
type Form struct {
	Values url.Values

	page    *Page
	element *goquery.Selection
}

// Submit fills the form that has a button, and presses that button.
func (p *Page) Submit(button string, fields ...Fields) *Page {
	p.t.Helper()
	return p.Form(button, fields...).Send()
}

// Enter is Submit with values for controls by name, written as a query string.
func (p *Page) Enter(button, query string) *Page {
	p.t.Helper()
	values, err := url.ParseQuery(query)
	apptest.Must(p.t, err)
	form := p.Form(button)
	maps.Copy(form.Values, values)
	return form.Send()
}

// Form fills the form that has a button.
func (p *Page) Form(button string, fields ...Fields) *Form {
	p.t.Helper()
	pressed := labelled(p.Document.Selection, "form button", button)
	p.require(pressed.Length() > 0, "the button", button)
	f := &Form{Values: url.Values{}, page: p, element: pressed.Closest("form")}
	for _, control := range f.element.Find("input, select, textarea").AddSelection(pressed).Filter("[name]:not([disabled])").EachIter() {
		switch name := control.AttrOr("name", ""); {
		case control.Is("select"):
			f.Values.Add(name, control.Find("option[selected]").AddSelection(control.Find("option")).AttrOr("value", ""))
		case control.Is("textarea"):
			f.Values.Add(name, control.Text())
		case !control.Is(ticked) || control.Is("[checked]"):
			f.Values.Add(name, control.AttrOr("value", ""))
		}
	}
	for _, some := range fields {
		for label, value := range some {
			f.fill(label, value)
		}
	}
	return f
}

const ticked = "[type=checkbox], [type=radio]"

func (f *Form) fill(label, value string) {
	f.page.t.Helper()
	caption := labelled(f.element, "label, fieldset.field > legend", label)
	control := caption.Find("input")
	if id, has := caption.Attr("for"); has {
		control = f.element.Find(`[id="` + id + `"]`)
	} else if caption.Is("legend") {
		control = caption.Parent().Find("input")
	}
	name, found := control.Attr("name")
	f.page.require(found, "the field", label)
	f.Values.Del(name)
	switch {
	case caption.Is("legend") || control.Is("select"):
		choices := control
		if caption.Is("legend") {
			choices = caption.Parent()
		}
		for wanted := range strings.Lines(value) {
			option := labelled(choices, "option, label.option", strings.TrimSpace(wanted))
			f.page.require(option.Length() > 0, "under "+label+" the option", wanted)
			f.Values.Add(name, option.Find("input").AddSelection(option).AttrOr("value", ""))
		}
	case !control.Is(ticked):
		f.Values.Set(name, value)
	case value != "":
		f.Values.Set(name, control.AttrOr("value", "on"))
	}
}

// Send sends the form with the browser's present cookies.
func (f *Form) Send() *Page {
	f.page.t.Helper()
	action := f.page.resolve(f.element.AttrOr("action", ""))
	if f.element.AttrOr("method", "get") == "get" {
		action.RawQuery = f.Values.Encode()
		return f.page.Get(action.String())
	}
	return f.page.Post(action.String(), "application/x-www-form-urlencoded", f.Values.Encode())
}
