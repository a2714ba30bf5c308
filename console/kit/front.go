package kit

// Front is a public-facing side of the site, with its own look and no sidebar. It dresses the routes
// that name it, and every page of someone whose home is such a route.
type Front struct {
	// Path starts its own entry pages, as in Path + "/sign-in". It is empty where it has none.
	Path string
	Look func(*Page) Look
}

// Look is what a Front shows around a page.
type Look struct {
	Name string
	// Home, Logo and Sheet are addresses on this site.
	Home, Logo, Sheet string
	Tabs              []Link
}

func (p *Page) front() *Front {
	if p.route.Front != nil {
		return p.route.Front
	}
	return p.site.fronts[p.Home()]
}

// Entry returns the address of an entry page, such as "/sign-in", on the side of the site that the page is on.
func (p *Page) Entry(path string) string {
	if front := p.front(); front != nil {
		return front.Path + path
	}
	return path
}
