package web

import (
	"encoding/csv"
	"net/http"
	"net/url"
	"strings"

	"github.com/PuerkitoBio/goquery"
	"golang.org/x/net/html"

	"github.com/fieldgate/fieldgate/internal/apptest"
)

// Page is an answer, after redirects. Its checks end the test when they fail, and return the page so that they chain.
type Page struct {
	*Browser
	Status int
	URL    *url.URL
	Header http.Header
	// Cookies were set on the way here.
	Cookies  []*http.Cookie
	Body     string
	Document *goquery.Document
}

// IsHTML tells a page from a download.
func (p *Page) IsHTML() bool { return strings.HasPrefix(p.Header.Get("Content-Type"), "text/html") }

// Text returns the words of the page's main part.
func (p *Page) Text() string { return Words(p.Document.Find("main")) }

// Texts returns the words of each element that a CSS selector finds.
func (p *Page) Texts(selector string) []string {
	return p.Document.Find(selector).Map(func(_ int, one *goquery.Selection) string { return Words(one) })
}

// Words returns the text of elements, with one space between its parts.
func Words(elements *goquery.Selection) string {
	var words []string
	for _, element := range elements.Nodes {
		for node := range element.Descendants() {
			if node.Type == html.TextNode {
				words = append(words, strings.Fields(node.Data)...)
			}
		}
	}
	return strings.Join(words, " ")
}

func (p *Page) require(holds bool, what string, wanted any) *Page {
	p.t.Helper()
	if !holds {
		p.t.Fatalf("want %s %#v; %s answered %d: %s", what, wanted, p.URL.RequestURI(), p.Status, p.Text())
	}
	return p
}

// Is checks the status.
func (p *Page) Is(status int) *Page {
	p.t.Helper()
	return p.require(p.Status == status, "the status", status)
}

// At checks that the page is the one at a path, and that it opened.
func (p *Page) At(path string) *Page {
	p.t.Helper()
	return p.require(p.URL.Path == path, "the path", path).Is(http.StatusOK)
}

// Shows checks that the main part has each text.
func (p *Page) Shows(texts ...string) *Page {
	p.t.Helper()
	for _, text := range texts {
		p.require(strings.Contains(p.Text(), text), "the text", text)
	}
	return p
}

// Holds checks that each text is somewhere in the answer, which may be a download.
func (p *Page) Holds(texts ...string) *Page {
	p.t.Helper()
	for _, text := range texts {
		p.require(strings.Contains(p.Body, text), "the source", text)
	}
	return p
}

// Lacks checks that no text is anywhere in the answer, visible or not.
func (p *Page) Lacks(texts ...string) *Page {
	p.t.Helper()
	for _, text := range texts {
		p.require(!strings.Contains(html.UnescapeString(p.Body), text), "no trace of", text)
	}
	return p
}

// Follow opens the link with a label.
func (p *Page) Follow(label string) *Page {
	p.t.Helper()
	link := labelled(p.Document.Selection, "a[href]", label)
	p.require(link.Length() > 0, "the link", label)
	return p.Get(p.resolve(link.AttrOr("href", "")).String())
}

// Offers reports whether the page has a link or a button with a label.
func (p *Page) Offers(label string) bool {
	return labelled(p.Document.Selection, "a[href], button", label).Length() > 0
}

// Row narrows the page to the first table row or list item of its main part that has a text.
func (p *Page) Row(text string) *Page {
	p.t.Helper()
	rows := p.Document.Find("main tr, main li").FilterFunction(func(_ int, row *goquery.Selection) bool { return strings.Contains(Words(row), text) })
	p.require(rows.Length() > 0, "a row with", text)
	main := &html.Node{Type: html.ElementNode, Data: "main"}
	main.AppendChild(rows.First().Clone().Get(0))
	root := &html.Node{Type: html.DocumentNode}
	root.AppendChild(main)
	narrowed := *p
	narrowed.Document = goquery.NewDocumentFromNode(root)
	return &narrowed
}

// CSV reads a download.
func (p *Page) CSV() [][]string {
	p.t.Helper()
	p.Is(http.StatusOK).require(strings.HasPrefix(p.Header.Get("Content-Type"), "text/csv"), "the type", "text/csv")
	records, err := csv.NewReader(strings.NewReader(strings.TrimPrefix(p.Body, "\uFEFF"))).ReadAll()
	apptest.Must(p.t, err)
	return records
}

func (p *Page) resolve(reference string) *url.URL {
	p.t.Helper()
	address, err := p.URL.Parse(reference)
	apptest.Must(p.t, err)
	return address
}

// labelled finds the first element whose words are the label or, failing that, start with it. The main part comes first.
func labelled(within *goquery.Selection, selector, label string) *goquery.Selection {
	candidates := within.Find("main").Find(selector).AddSelection(within.Find(selector))
	exact := candidates.FilterFunction(func(_ int, one *goquery.Selection) bool { return Words(one) == label })
	starting := candidates.FilterFunction(func(_ int, one *goquery.Selection) bool { return strings.HasPrefix(Words(one), label) })
	return exact.AddSelection(starting).First()
}
