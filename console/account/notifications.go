package account

import "github.com/fieldgate/fieldgate/console/kit"

func notifications(p *kit.Page) kit.View {
	unread := p.Get("notifications", kit.Args{"first": 0, "unread": true}, "totalCount").Int("totalCount")
	return kit.View{
		Title:   "Notifications",
		Actions: []kit.Block{kit.If(unread > 0, kit.Form{Mutation: "markNotificationsRead", Submit: "Mark all as read", Quiet: true})},
		Blocks: []kit.Block{kit.List{
			Caption: "Notifications", Field: "notifications", Select: "text readAt createdAt",
			Empty: kit.Empty{Title: "No notifications", Text: "You will be told here when your role changes, or when something is waiting for you."},
			Columns: []kit.Column{
				{Label: "Message", Path: "text"},
				{Label: "When", Path: "createdAt", Format: kit.AsTime},
				{Label: "Status", Cell: func(n kit.Record) kit.Cell {
					if n.Has("readAt") {
						return kit.Cell{Text: "Read"}
					}
					return kit.Cell{Text: "New", Tone: kit.Good}
				}},
			},
		}},
	}
}
