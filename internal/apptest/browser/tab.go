package browser

import (
	"context"
	_ "embed"
	"encoding/json"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/cdproto/page"
	"github.com/chromedp/chromedp"

	"github.com/fieldgate/fieldgate/internal/apptest"
	"github.com/fieldgate/fieldgate/internal/apptest/web"
	"github.com/fieldgate/fieldgate/seed"
)

//go:embed page.js
var pageScript string

// patience only bounds a step that would never end.
const patience = time.Minute

// Fields are what to enter, by label.
type Fields = web.Fields

// Tab is one person's window, with cookies of its own. A step that fails ends the test.
type Tab struct {
	// Status is that of the last page that Go or Click led to.
	Status int

	t    testing.TB
	ctx  context.Context
	site string
}

// Open returns an empty tab as wide as a small phone, in the light scheme.
func Open(t testing.TB, site string) *Tab {
	t.Helper()
	Need(t)
	parent, err := chromium()
	apptest.Must(t, err)
	ctx, cancel := chromedp.NewContext(parent, chromedp.WithNewBrowserContext())
	t.Cleanup(cancel)
	_, err = chromedp.Call(ctx, page.AddScriptToEvaluateOnNewDocument, page.AddScriptToEvaluateOnNewDocumentParams{Source: pageScript})
	apptest.Must(t, err)
	return (&Tab{t: t, ctx: ctx, site: site}).Look(Phone, Light)
}

// SignIn sends the sign-in form as a demo or test account.
func (tab *Tab) SignIn(email string) *Tab {
	tab.t.Helper()
	return tab.Go("/sign-in").Submit("Sign in", Fields{"Email": email, "Password": seed.Password})
}

// Go opens a path of the site.
func (tab *Tab) Go(path string) *Tab {
	tab.t.Helper()
	return tab.load(chromedp.Navigate(tab.site + path))
}

// Click presses the visible link or button with a label, and waits for the page that it leads to.
func (tab *Tab) Click(label string) *Tab {
	tab.t.Helper()
	return tab.ClickIn("", label)
}

// ClickIn is Click within the table row or list item that has a text.
func (tab *Tab) ClickIn(row, label string) *Tab {
	tab.t.Helper()
	return tab.load(tab.press(tab.call("control", label, row)))
}

// Unfold opens the menu or the details whose summary a CSS selector finds.
func (tab *Tab) Unfold(selector string) *Tab {
	tab.t.Helper()
	run(tab, chromedp.Click(chromedp.CSS(selector)))
	return tab
}

// Fill enters values without sending them.
func (tab *Tab) Fill(fields Fields) *Tab {
	tab.t.Helper()
	for label, value := range fields {
		Evaluate[chromedp.Void](tab, tab.call("fill", label, value))
	}
	return tab
}

// Submit is Fill and then Click.
func (tab *Tab) Submit(button string, fields Fields) *Tab {
	tab.t.Helper()
	return tab.Fill(fields).Click(button)
}

// Back presses the browser's Back button.
func (tab *Tab) Back() *Tab {
	tab.t.Helper()
	return tab.load(chromedp.Evaluate[chromedp.Void]("history.back()"))
}

// Path returns the address of the page, without the site.
func (tab *Tab) Path() string {
	tab.t.Helper()
	return Evaluate[string](tab, "location.pathname + location.search")
}

// Text returns the words that can be seen on the page.
func (tab *Tab) Text() string {
	tab.t.Helper()
	return strings.Join(strings.Fields(Evaluate[string](tab, "document.body.innerText")), " ")
}

// Shows checks that each text can be seen.
func (tab *Tab) Shows(texts ...string) *Tab {
	tab.t.Helper()
	return tab.expect(true, texts)
}

// Lacks checks that none of the texts can be seen.
func (tab *Tab) Lacks(texts ...string) *Tab {
	tab.t.Helper()
	return tab.expect(false, texts)
}

func (tab *Tab) expect(shown bool, texts []string) *Tab {
	tab.t.Helper()
	all := tab.Text()
	for _, text := range texts {
		if strings.Contains(all, text) != shown {
			tab.t.Fatalf("want %q shown: %t; %s has: %s", text, shown, tab.Path(), all)
		}
	}
	return tab
}

// Evaluate returns the value of a JavaScript expression in the page, once its promise, if any, has settled.
func Evaluate[T any](tab *Tab, expression string) T {
	tab.t.Helper()
	return run(tab, chromedp.Evaluate[T](expression, chromedp.EvalAwaitPromise))
}

// press looks for the element first, since a click waits for one that is missing.
func (tab *Tab) press(element string) chromedp.Action[chromedp.Void] {
	tab.t.Helper()
	Evaluate[chromedp.Void](tab, element+`.scrollIntoView({block: "center"})`)
	return chromedp.Click(chromedp.JSPath(element))
}

func (tab *Tab) load(step chromedp.Action[chromedp.Void]) *Tab {
	tab.t.Helper()
	ctx, cancel := context.WithTimeout(tab.ctx, patience)
	defer cancel()
	response, err := chromedp.RunResponse(ctx, step)
	apptest.Must(tab.t, err)
	if tab.Status = 0; response != nil {
		tab.Status = int(response.Status)
	}
	return tab.Settle()
}

func run[T any](tab *Tab, action chromedp.Action[T]) T {
	tab.t.Helper()
	ctx, cancel := context.WithTimeout(tab.ctx, patience)
	defer cancel()
	result, err := chromedp.Run(ctx, action)
	if err != nil {
		text, _ := chromedp.Run(ctx, chromedp.Evaluate[string]("location.pathname + ': ' + document.body.innerText"))
		tab.t.Fatalf("%v\non %s", err, strings.Join(strings.Fields(text), " "))
	}
	return result
}

// call writes a call of a function of page.js.
func (tab *Tab) call(function string, arguments ...string) string {
	encoded, err := json.Marshal(arguments)
	apptest.Must(tab.t, err)
	return "testing." + function + "(..." + string(encoded) + ")"
}
