package outreach

import (
	"github.com/fieldgate/fieldgate/console/kit"
	"github.com/fieldgate/fieldgate/console/parts"
)

const videoSelection = "id title message videoUrl publicId createdAt organization { name }" + parts.Permissions

func videoColumns(p *kit.Page) []kit.Column {
	return []kit.Column{
		{Label: "Title", Path: "title", Link: "/videos/{id}"},
		organizationColumn(p),
		{Label: "Made", Path: "createdAt", Format: kit.AsDate},
		{Label: "Link to share", Cell: func(page kit.Record) kit.Cell {
			path := page.URL("/watch/{publicId}")
			if path == "" {
				return kit.Cell{}
			}
			return kit.Cell{Text: p.PublicURL(path), Href: path}
		}},
	}
}

func videos(p *kit.Page) kit.View {
	return kit.View{
		Title:   p.Title(),
		Actions: []kit.Block{kit.If(p.May("create", "VideoPage"), kit.Link{Label: "Make a video page", Href: "/videos/new", Primary: true})},
		Blocks: []kit.Block{kit.List{
			Caption: "Video pages", Field: "videoPages", Select: videoSelection, Columns: videoColumns(p), Filters: []kit.Field{kit.Search("Title")},
			Empty: kit.Empty{Title: "No video pages yet", Text: "Each is a link that you can share, to a message and a video."},
		}},
	}
}

func video(p *kit.Page) kit.View {
	page := p.Get("videoPage", p.ID(), videoSelection)
	return kit.View{
		Title: page.Text("title"), Intro: "Anyone who has the link can open this page.", Back: p.Up(),
		Actions: []kit.Block{
			kit.If(page.Bool("mayEdit"), kit.Link{Label: "Edit", Href: page.URL("/videos/{id}/edit")}),
			kit.If(page.Bool("mayDelete"), kit.Form{
				Mutation: "deleteVideoPage", Args: p.ID(), Submit: "Delete", About: page.Text("title"), Danger: true, Quiet: true,
				Confirm: kit.Sure("Its link stops working. This cannot be undone."), Done: "The page is deleted.", Next: "/videos",
			}),
		},
		Blocks: []kit.Block{
			p.FactsOf(page, append(videoColumns(p)[1:], kit.Column{Label: "Video", Path: "videoUrl"})...),
			kit.If(page.Has("message"), kit.Section{Title: "Message", Blocks: []kit.Block{kit.Prose(page.Text("message"))}}),
		},
	}
}

func videoFields() []kit.Field {
	return []kit.Field{
		{Name: "title", Label: "Title", Required: true},
		{Name: "videoUrl", Label: "Address of the video", Kind: kit.URL, Required: true, Hint: "Where it is already published. The page links to it."},
		{Name: "message", Label: "Message", Kind: kit.Paragraph},
	}
}

func newVideo(p *kit.Page) kit.View {
	p.Require(p.May("create", "VideoPage"), "Your role does not make video pages.")
	return kit.View{Title: "Make a video page", Back: p.Up(), Narrow: true, Blocks: []kit.Block{kit.Form{
		Mutation: "createVideoPage", Fields: append(videoFields(), p.OrganizationField()),
		Submit: "Make page", Cancel: "/videos", Next: "/videos/{id}", Done: "The page is ready to share.",
	}}}
}

func editVideo(p *kit.Page) kit.View {
	page := p.Get("videoPage", p.ID(), videoSelection)
	p.Require(page.Bool("mayEdit"), "You may read this page, but not change it.")
	back := page.URL("/videos/{id}")
	return kit.View{Title: "Edit " + page.Text("title"), Back: p.Up(), Narrow: true, Blocks: []kit.Block{kit.Form{
		Mutation: "updateVideoPage", Args: p.ID(), Patch: true, Fields: filled(videoFields(), page), Cancel: back, Next: back, Done: "The page is saved.",
	}}}
}
