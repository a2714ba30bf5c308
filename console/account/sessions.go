package account

import (
	"cmp"
	"strings"

	"github.com/fieldgate/fieldgate/console/kit"
)

func sessions(p *kit.Page) kit.View {
	active := p.Get("viewer", nil, "activeSessions { id device current createdAt updatedAt }").List("activeSessions")
	everywhere := signOutForm(p, "everywhere", "Sign out everywhere", true)
	everywhere.Quiet = true
	return kit.View{Title: "Active sessions", Intro: "End any that you do not recognise, and then change your password.", Actions: []kit.Block{everywhere}, Blocks: []kit.Block{
		p.TableOf("Active sessions", active, []kit.Column{
			{Label: "Device", Cell: func(session kit.Record) kit.Cell {
				cell := kit.Cell{Text: device(session.Text("device"))}
				if session.Bool("current") {
					cell.Note = "This one"
				}
				return cell
			}},
			{Label: "Signed in", Path: "createdAt", Format: kit.AsTime},
			{Label: "Last active", Path: "updatedAt", Format: kit.AsTime},
		}, func(session kit.Record) []kit.Block {
			return []kit.Block{kit.If(!session.Bool("current"), kit.Form{
				Mutation: "endSession", Args: kit.Args{"id": session.ID()}, Submit: "End", About: device(session.Text("device")), Quiet: true, Done: "The session has ended.",
			})}
		}),
	}}
}

// device words a User-Agent header. Each list puts first the names whose headers also hold the later ones.
func device(header string) string {
	first := func(names ...string) string {
		for _, name := range names {
			if mark, label, _ := strings.Cut(name, "="); strings.Contains(header, mark) {
				return cmp.Or(label, mark)
			}
		}
		return ""
	}
	browser := first("Edg=Edge", "Firefox", "Chrome", "Safari")
	system := first("iPhone", "iPad", "Android", "Windows", "Mac OS=a Mac", "Linux")
	if browser == "" || system == "" {
		return cmp.Or(header, "An app")
	}
	return browser + " on " + system
}
