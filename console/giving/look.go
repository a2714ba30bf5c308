package giving

import (
	"cmp"
	"encoding/base64"
	"fmt"
	"io"
	"math"
	"net/http"

	"github.com/fieldgate/fieldgate/console/kit"
)

var portalFront = &kit.Front{Path: "/portal", Look: look}

func look(p *kit.Page) kit.Look {
	// A page that reports a failure is drawn in this look too.
	set, _ := p.Try("portalLook", nil, "name")
	shown := kit.Look{Name: cmp.Or(set.Text("name"), "Donor portal"), Home: "/portal", Logo: "/portal/logo", Sheet: "/portal/look.css"}
	if p.SignedIn() {
		shown.Home = "/"
	}
	if !p.HasSection("portal") {
		return shown
	}
	for _, tab := range []kit.Link{
		{Label: "Your giving", Href: "/portal"}, {Label: "Recurring gifts", Href: "/portal/recurring"},
		{Label: "Payment methods", Href: "/portal/payment-methods"}, {Label: "Details and mail", Href: "/portal/details"},
	} {
		tab.Primary = tab.Href == p.Request.URL.Path
		shown.Tabs = append(shown.Tabs, tab)
	}
	return shown
}

// colour is red, green and blue, each from 0 to 255.
type colour [3]uint8

var (
	black, white = colour{}, colour{255, 255, 255}
	usualColour  = colour{0x1d, 0x6b, 0x58}
	// The darkest background of the light theme, and the lightest of the dark one.
	lightGround, darkGround = colour{0xef, 0xee, 0xe8}, colour{0x25, 0x2d, 0x2a}
)

// leastContrast is what WCAG asks of text.
const leastContrast = 4.5

func parseColour(written string) (c colour) {
	if _, err := fmt.Sscanf(written, "#%02x%02x%02x", &c[0], &c[1], &c[2]); err != nil {
		return usualColour
	}
	return c
}

func (c colour) String() string { return fmt.Sprintf("#%02x%02x%02x", c[0], c[1], c[2]) }

func (c colour) mixed(with colour, share float64) colour {
	for i := range c {
		c[i] = uint8(math.Round(float64(c[i])*(1-share) + float64(with[i])*share))
	}
	return c
}

func (c colour) luminance() (sum float64) {
	for i, weight := range []float64{0.2126, 0.7152, 0.0722} {
		if value := float64(c[i]) / 255; value <= 0.04045 {
			sum += weight * value / 12.92
		} else {
			sum += weight * math.Pow((value+0.055)/1.055, 2.4)
		}
	}
	return sum
}

func contrast(a, b colour) float64 {
	return (max(a.luminance(), b.luminance()) + 0.05) / (min(a.luminance(), b.luminance()) + 0.05)
}

// theme moves a colour towards black or white until it can be read on a theme's backgrounds.
func (c colour) theme(ground, towards colour) (accent, wash colour) {
	wash = ground.mixed(c, 0.1)
	for step := 0; ; step++ {
		if accent = c.mixed(towards, float64(step)/50); step == 50 || min(contrast(accent, ground), contrast(accent, wash)) >= leastContrast {
			return accent, wash
		}
	}
}

func sheet(p *kit.Page) kit.View {
	brand := parseColour(p.Get("portalLook", nil, "colour").Text("colour"))
	light, lightWash := brand.theme(lightGround, black)
	dark, darkWash := brand.theme(darkGround, white)
	return served("text/css; charset=utf-8", fmt.Appendf(nil, `:root { --brand: %s; --accent: %s; --accent-wash: %s; --on-accent: #fff; }
@media screen and (prefers-color-scheme: dark) { :root { --accent: %s; --accent-wash: %s; --on-accent: #000; } }
`, brand, light, lightWash, dark, darkWash))
}

// heart stands in for a logo.
const heart = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 40 40" width="40" height="40"><circle cx="20" cy="20" r="20" fill="%s"/>
<path d="M20 30l-8.5-8.5a5.6 5.6 0 0 1 8.5-7.3 5.6 5.6 0 0 1 8.5 7.3z" fill="#fff"/></svg>`

func logo(p *kit.Page) kit.View {
	set := p.Get("portalLook", nil, "colour logo")
	if !set.Has("logo") {
		accent, _ := parseColour(set.Text("colour")).theme(lightGround, black)
		return served("image/svg+xml", fmt.Appendf(nil, heart, accent))
	}
	picture, err := base64.StdEncoding.DecodeString(set.Text("logo"))
	p.Fail(err)
	return served(http.DetectContentType(picture), picture)
}

func served(mediaType string, content []byte) kit.View {
	return kit.View{File: &kit.File{Type: mediaType, Write: func(w io.Writer) error {
		_, err := w.Write(content)
		return err
	}}}
}
