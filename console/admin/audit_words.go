package admin

import (
	"cmp"
	"maps"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/fieldgate/fieldgate/auth/policy"
	"github.com/fieldgate/fieldgate/console/kit"
	"github.com/fieldgate/fieldgate/internal/fault"
	"github.com/fieldgate/fieldgate/internal/text"
)

// accountEvents words each as done, and as refused.
var accountEvents = map[string][2]string{
	"signIn":             {"Signed in", "Failed to sign in"},
	"linkIdentity":       {"Linked their account to a sign-in provider"},
	"overflow":           {"Too many reads to record them all"},
	"signOut":            {"Signed out"},
	"switchContext":      {"Switched role or organization"},
	"changePassword":     {"Changed their password"},
	"resetPassword":      {"Reset their password"},
	"requestEmailChange": {"Asked for a new email address"},
	"refreshSession":     {"Renewed a session", "Used a spent token, which ended the session"},
}

var pastTense = map[string]string{policy.Create: "Created", policy.Update: "Changed", policy.Delete: "Deleted", policy.Read: "Read"}

var refusals = map[fault.Code]string{
	fault.Forbidden:       "Their role does not allow it.",
	fault.NotApproved:     "Their membership is not approved.",
	fault.ContextRequired: "They had not chosen a role.",
	fault.Unauthenticated: "They were not signed in.",
}

// longestValue keeps a paragraph from swamping the table.
const longestValue = 80

// narrator puts audit events into words.
type narrator struct {
	p    *kit.Page
	name func(id string) string
}

func newNarrator(p *kit.Page) narrator { return narrator{p, p.Namer()} }

// named falls back to the kind of row and the end of its id, which still tells two apart.
func (n narrator) named(id string) string {
	subject := n.p.SubjectOfID(id)
	if subject == nil {
		return text.Clip(id, longestValue)
	}
	return cmp.Or(n.name(id), kit.Words(subject.Traits.Noun)+" …"+id[max(0, len(id)-5):])
}

func (n narrator) actor(event kit.Record) kit.Cell {
	id := event.Text("actorId")
	switch {
	case id == "" && event.Bool("allowed"):
		return kit.Cell{Text: "The system"}
	case id == "":
		return kit.Cell{Text: "Someone not signed in"}
	case n.name(id) != "" && n.p.HasSection("people"):
		return kit.Cell{Text: n.name(id), Href: event.URL("/people/{actorId}")}
	}
	return kit.Cell{Text: n.named(id)}
}

func (n narrator) headline(event kit.Record) kit.Cell {
	action, subject, allowed := event.Text("action"), event.Text("subject"), event.Bool("allowed")
	deed := text.Words(action)
	if n.p.Policy().Subject(subject) != nil {
		deed += " " + n.p.Noun(subject)
	}
	var cell kit.Cell
	switch words := accountEvents[action]; {
	case allowed && words[0] != "":
		cell.Text = words[0]
	case !allowed:
		cell.Text = cmp.Or(words[1], "Refused: "+deed)
	case pastTense[action] != "":
		cell.Text = pastTense[action] + " " + n.p.Noun(subject)
	default:
		cell.Text = text.Capitalize(n.p.Noun(subject)) + ": " + text.Words(action)
	}
	if about := cmp.Or(event.Text("targetUserId"), event.Text("subjectId")); about != "" && about != event.Text("actorId") {
		cell.Note = n.named(about)
		cell.Exact = cell.Text + " (" + cell.Note + ")"
	}
	return cell
}

func (n narrator) details(event kit.Record) kit.Cell {
	var lines []string
	details := event.Entries("details")
	for _, field := range slices.Sorted(maps.Keys(details)) {
		detail, label := details[field], kit.Words(strings.TrimSuffix(field, "Id"))
		show := func(path string) string { return n.value(event.Text("subject"), field, detail.At(path)) }
		switch isFact := !strings.HasPrefix(detail.JSON(), "{"); {
		case isFact && field == "code":
			lines = append(lines, cmp.Or(refusals[fault.Code(detail.Text(""))], kit.Words(detail.Text(""))))
		case isFact && field == "field":
			lines = append(lines, "Field: "+text.Words(strings.TrimSuffix(detail.Text(""), "Id")))
		case isFact && field == "ids":
			// The count stands for them here. The API has them whole.
		case isFact:
			lines = append(lines, label+": "+show(""))
		case detail.At("from").JSON() == detail.At("to").JSON():
			lines = append(lines, label+": "+show("to"))
		case isDocument(detail.At("from")) && isDocument(detail.At("to")):
			lines = append(lines, changesWithin(detail.At("from"), detail.At("to"))...)
		case event.Text("action") != policy.Create && event.Text("action") != policy.Delete:
			lines = append(lines, label+": "+show("from")+" → "+show("to"))
		case slices.Contains([]string{policy.OrganizationID, "userId", "createdById"}, field):
			// The other columns already say whose it is.
		case detail.Has("to"):
			lines = append(lines, label+": "+show("to"))
		default:
			lines = append(lines, label+": "+show("from"))
		}
	}
	return kit.Cell{Text: strings.Join(lines, "\n")}
}

func (n narrator) value(subject, field string, value kit.Record) string {
	raw := value.Text("")
	_, notTime := time.Parse(time.RFC3339, raw)
	switch {
	case raw == "" || raw == "[]":
		return "none"
	case value.JSON() == "true" || value.JSON() == "false":
		return kit.AsYesNo(n.p, value).Text
	case isDocument(value):
		// It does not fit a line. The API has it whole.
		return strconv.Itoa(len(partsOf(value))) + " in all"
	case strings.HasPrefix(value.JSON(), "["):
		return n.list(field, value.Texts(""))
	case field == "role" && subject != "Collaborator":
		return n.p.RoleLabel(raw)
	case strings.HasSuffix(field, "Id"):
		return n.named(raw)
	case notTime == nil:
		return kit.AsTime(n.p, value).Text
	}
	if known := n.p.Policy().Subject(subject); known != nil && known.Column(field) != nil && len(known.Column(field).Values) > 0 {
		return kit.Words(raw)
	}
	return text.Clip(raw, longestValue)
}

func (n narrator) list(field string, items []string) string {
	for i, item := range items {
		switch condition := n.p.Policy().Condition(item); {
		case field == "conditions" && condition != nil:
			items[i] = condition.Says
		case field == "conditions" || field == "fieldNames":
			items[i] = text.Words(item)
		}
	}
	return text.Clip(strings.Join(items, ", "), longestValue)
}
