package kit

import (
	"cmp"
	"net/http"
	"slices"
	"strings"

	"github.com/fieldgate/fieldgate/auth"
	"github.com/fieldgate/fieldgate/auth/policy"
	"github.com/fieldgate/fieldgate/internal/fault"
)

// Page is one request, as its screen sees it.
type Page struct {
	Request *http.Request
	// Viewer holds user, memberships, context and sections. It is empty for someone who is not signed in.
	Viewer Record

	site      *Site
	route     Route
	writer    http.ResponseWriter
	identity  *auth.Identity
	roles     []Record
	unread    int
	token     string
	csrf      string
	failure   error
	mutations int
	redirect  string
	revoked   string
	// sent is the form that was posted, and problem why it was not accepted.
	sent         string
	problem      *fault.Error
	problemShown bool
	// names keeps the ids of a page's elements apart.
	names int
}

const viewerQuery = `{
	viewer {
		user { id name firstName email emailVerified } lastMembershipId
		memberships { id role approvalStatus organization { id name } location { name } }
		context { role rank membership { id } organization { id name } location { id name } }
		sections { key label group path }
	}
	roles { role label rank assignable }
	notifications(first: 0, unread: true) { totalCount }
}`

// Fail makes the page answer with an error. The first one counts.
func (p *Page) Fail(err error) { p.failure = cmp.Or(p.failure, err) }

// Err returns the failure so far. A download checks it, since it is written after its screen has returned.
func (p *Page) Err() error { return p.failure }

// Require refuses the page, with a reason, unless allowed.
func (p *Page) Require(allowed bool, reason string) {
	if !allowed {
		p.Fail(fault.New(fault.Forbidden, "%s", reason))
	}
}

// ID returns the {id} of the route as a field's argument.
func (p *Page) ID() Args { return Args{"id": p.Request.PathValue("id")} }

// Param returns a parameter of the query string.
func (p *Page) Param(name string) string { return p.Request.URL.Query().Get(name) }

func (p *Page) posted(name string) string { return p.Request.PostForm.Get(name) }

// Policy returns the loaded policy, for its settings and modules. Access is never decided from it.
func (p *Page) Policy() *policy.Policy { return p.site.Policy }

// PublicURL returns the whole address of a path, for a link that leaves the browser.
func (p *Page) PublicURL(path string) string { return strings.TrimRight(p.site.PublicURL, "/") + path }

// DemoAccounts lists the accounts that sign in with one click. It is empty outside a demo.
func (p *Page) DemoAccounts() []DemoAccount { return p.site.DemoAccounts }

// SignedIn reports whether there is a viewer.
func (p *Page) SignedIn() bool { return p.Viewer.Has("user") }

// AtLeast reports whether the viewer's context has a rank. It saves asking for a field that a directive would refuse.
func (p *Page) AtLeast(rank policy.Rank) bool {
	return policy.RankNamed(p.Viewer.Text("context.rank")) >= rank
}

// Sections returns the viewer's navigation, home first.
func (p *Page) Sections() []Record { return p.Viewer.List("sections") }

// HasSection reports whether the viewer's navigation has a section.
func (p *Page) HasSection(key string) bool {
	return slices.ContainsFunc(p.Sections(), func(section Record) bool { return section.Text("key") == key })
}

// Title returns the label of the section that the route belongs to, which the policy may have chosen.
func (p *Page) Title() string { return p.section().Text("label") }

// Up returns the way back to the route's section.
func (p *Page) Up() Link { return Link{Label: p.Title(), Href: p.section().Text("path")} }

func (p *Page) section() Record {
	for _, key := range p.route.Sections {
		for _, section := range p.Sections() {
			if section.Text("key") == key {
				return section
			}
		}
	}
	return Record{}
}

// Home returns the path of the viewer's first section.
func (p *Page) Home() string { return cmp.Or(p.Viewer.Text("sections.0.path"), "/profile") }

// Contexts returns the memberships that the viewer can act in one at a time.
func (p *Page) Contexts() []Record {
	if p.Policy().Settings.Combined {
		return nil
	}
	return slices.DeleteFunc(p.Viewer.List("memberships"), func(m Record) bool { return m.Text("approvalStatus") != "APPROVED" })
}

// stamp names the context that a form was opened in.
func (p *Page) stamp() string {
	context := p.Viewer.At("context")
	return context.Text("membership.id") + "/" + context.Text("role") + "/" + context.Text("organization.id")
}
