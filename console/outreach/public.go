package outreach

import (
	"net/http"
	"net/url"

	"github.com/fieldgate/fieldgate/console/kit"
)

func deadLink(explanation string) kit.View {
	return kit.View{Title: "This link does not work", Narrow: true, Blocks: []kit.Block{kit.Prose(explanation)}}
}

func watch(p *kit.Page) kit.View {
	page := p.Get("publicVideoPage", kit.Args{"publicId": p.Request.PathValue("link")}, "title message videoUrl organizationName")
	address, err := url.Parse(page.Text("videoUrl"))
	if err != nil || !page.Has("title") {
		return deadLink("The page may have been taken down, or the address may not be whole.")
	}
	return kit.View{Title: page.Text("title"), Intro: "From " + page.Text("organizationName"), Narrow: true, Blocks: []kit.Block{
		kit.If(page.Has("message"), kit.Prose(page.Text("message"))),
		kit.Links{{Label: "Watch the video on " + address.Hostname(), Href: address.String(), Primary: true}},
	}}
}

// unsubscribe changes nothing on a GET, since mail scanners open links. It answers a post
// with no redirect, as RFC 8058 asks.
func unsubscribe(p *kit.Page) kit.View {
	const selection = "organizationName unsubscribed"
	token := kit.Args{"token": p.Param("token")}
	subscription := p.Get("mailSubscription", token, selection)
	if !subscription.Has("organizationName") {
		return deadLink("Copy the whole link from the message.")
	}
	if p.Request.Method == http.MethodPost {
		var err error
		subscription, err = p.Mutate("unsubscribe", token, selection)
		p.Fail(err)
	}
	sender := subscription.Text("organizationName")
	if subscription.Bool("unsubscribed") {
		return kit.View{Title: "You are unsubscribed", Narrow: true, Blocks: []kit.Block{
			kit.Prose(sender + " will send no more campaigns to this address. Mail about your own account still arrives."),
		}}
	}
	return kit.View{Title: "Unsubscribe", Narrow: true, Blocks: []kit.Block{
		kit.Prose("Stop the emails that " + sender + " sends to its supporters?"), kit.Form{Name: "unsubscribe", Submit: "Unsubscribe"},
	}}
}
