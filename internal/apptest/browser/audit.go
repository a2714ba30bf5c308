package browser

import (
	"os"
	"path/filepath"

	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/chromedp"

	"github.com/fieldgate/fieldgate/internal/apptest"
	"github.com/fieldgate/fieldgate/tests/node"
)

// Width is a window's, in pixels.
type Width int64

// Scheme is the colour scheme that a person prefers.
type Scheme string

// The ways to look at a page.
const (
	Phone Width  = 360
	Desk  Width  = 1280
	Light Scheme = "light"
	Dark  Scheme = "dark"
)

// Look sets the window's width and colour scheme.
func (tab *Tab) Look(width Width, scheme Scheme) *Tab {
	tab.t.Helper()
	run(tab, chromedp.EmulateViewport(int64(width), 800))
	_, err := chromedp.Call(tab.ctx, emulation.SetEmulatedMedia, emulation.SetEmulatedMediaParams{
		Features: []*emulation.MediaFeature{{Name: "prefers-color-scheme", Value: string(scheme)}},
	})
	apptest.Must(tab.t, err)
	return tab
}

// Problems lists axe-core's serious and critical violations on the page, sideways overflow,
// script errors, and whatever the content security policy blocked.
func (tab *Tab) Problems() []string {
	tab.t.Helper()
	if !Evaluate[bool](tab, `"axe" in window`) {
		axe, err := os.ReadFile(filepath.Join(node.Dir(tab.t), "node_modules", "axe-core", "axe.min.js"))
		apptest.Must(tab.t, err)
		Evaluate[chromedp.Void](tab, string(axe))
	}
	return Evaluate[[]string](tab, "testing.problems()")
}

// Audit fails the test for each of the page's Problems, and goes on.
func (tab *Tab) Audit() *Tab {
	tab.t.Helper()
	for _, problem := range tab.Problems() {
		tab.t.Errorf("%s: %s", tab.Path(), problem)
	}
	return tab
}
