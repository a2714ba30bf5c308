package kit

import (
	"log/slog"
	"net/http"
	"slices"
	"strings"

	"github.com/fieldgate/fieldgate/auth/policy"
	"github.com/fieldgate/fieldgate/internal/fault"
	"github.com/fieldgate/fieldgate/internal/origin"
)

func (p *Page) message(status int, title, explanation string) View {
	return View{Title: title, Status: status, Narrow: true, Blocks: []Block{Prose(explanation), Links{{Label: "Go to your home page", Href: "/", Primary: true}}}}
}

func (p *Page) notFound() View {
	// People type addresses with a slash at the end.
	if path := p.Request.URL.EscapedPath(); p.route.Path == "" && len(path) > 1 && strings.HasSuffix(path, "/") {
		return View{Redirect: "/" + strings.Trim(path, "/")}
	}
	return p.message(http.StatusNotFound, "There is no such page", "The address may be mistyped, or the page may have moved.")
}

func (p *Page) failed(err error) View {
	switch failure := fault.From(err); failure.Code {
	case fault.Unauthenticated, fault.NotApproved:
		return p.returningTo(p.Entry("/sign-in"))
	case fault.ContextRequired:
		return p.returningTo("/choose")
	case fault.Forbidden:
		return p.denied(failure.Message)
	case fault.Internal:
		if failure.Cause != nil {
			slog.ErrorContext(p.Request.Context(), "a page failed", "error", failure.Cause)
		}
		status := http.StatusInternalServerError
		if failure.RetryAfter > 0 {
			status = http.StatusServiceUnavailable
		}
		return p.message(status, "Something went wrong", failure.Message+" If it happens again, quote "+origin.From(p.Request.Context()).RequestID+".")
	default:
		return p.message(http.StatusBadRequest, "This page cannot be shown", failure.Message)
	}
}

// denied says why, and offers the way home and those of the viewer's own roles that would be let in.
func (p *Page) denied(reason string) View {
	if p.Policy().Settings.DeniedGoesHome && p.Request.Method != http.MethodPost && p.Request.URL.Path != p.Home() {
		return View{Redirect: p.Home()}
	}
	view := p.message(http.StatusForbidden, "You do not have access to this", reason)
	if p.AtLeast(policy.Platform) && !slices.ContainsFunc(p.route.Sections, p.HasSection) && p.route.Audience == InSection {
		view.Blocks = []Block{
			Prose(reason + " It works in the admin portal, where organizations, people and roles are managed."),
			Links{{Label: "Go to the admin portal", Href: p.Home(), Primary: true}},
		}
	}
	var better Choices
	for _, membership := range p.Contexts() {
		if membership.ID() != p.Viewer.Text("context.membership.id") && p.wouldOpen(membership.ID()) {
			better = append(better, p.SwitchTo(membership))
		}
	}
	if len(better) > 0 {
		view.Blocks = append(view.Blocks, Section{Title: "Switch to a role of yours that includes it", Blocks: []Block{better}})
	}
	return view
}

func (p *Page) wouldOpen(membershipID string) bool {
	other := *p.identity
	other.MembershipID, other.OrganizationID = membershipID, ""
	answer, err := p.run(&other, "", "{ viewer { sections { key } } }", nil)
	return err == nil && slices.ContainsFunc(answer.Texts("viewer.sections.#.key"), func(key string) bool {
		return slices.Contains(p.route.Sections, key)
	})
}
