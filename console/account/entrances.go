package account

import "github.com/fieldgate/fieldgate/console/kit"

// Entrances returns the entry pages of a public-facing side of the site. The intro is shown on signing in.
func Entrances(front *kit.Front, module, intro string) []kit.Route {
	welcome := func(p *kit.Page) kit.View {
		view := signIn(p)
		view.Intro = intro
		return view
	}
	return []kit.Route{
		{Path: front.Path + "/sign-in", Screen: welcome, Audience: kit.Anyone, Front: front, Module: module},
		{Path: front.Path + "/sign-up", Screen: signUp, Audience: kit.Anyone, Front: front, Module: module},
		{Path: front.Path + "/forgot", Screen: forgot, Audience: kit.Anyone, Front: front, Module: module},
	}
}
