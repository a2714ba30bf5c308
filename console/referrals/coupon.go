package referrals

import (
	"fmt"
	"html/template"
	"image/color"
	"net/url"
	"strings"

	"github.com/boombuler/barcode/qr"

	"github.com/fieldgate/fieldgate/console/kit"
)

// quietZone is the blank margin, in modules, that a scanner needs around a QR code.
const quietZone = 4

type coupon struct {
	Code, Place string
	// Size and Path draw the QR code.
	Size int
	Path string
}

var couponSheet = template.Must(template.New("").Parse(`<div class="row"><button type="button" data-print>Print</button></div>
<ul class="coupons">{{range .It}}<li>
  <svg viewBox="0 0 {{.Size}} {{.Size}}" role="img" aria-label="QR code for {{.Code}}" shape-rendering="crispEdges"><path d="{{.Path}}"/></svg>
  <div><p class="label">Referral coupon</p><p class="code">{{.Code}}</p>
  <p>Bring this coupon{{with .Place}} to {{.}}{{end}} to take part. It works once.</p></div>
</li>{{end}}</ul>`))

// Coupons draws codes for printing. Each QR code opens the interview form with its code filled in.
// A coupon does not name the study, since whoever carries it may not want that known.
func Coupons(p *kit.Page, place string, codes ...string) kit.Block {
	var coupons []coupon
	for _, code := range codes {
		size, path, err := qrPath(p.PublicURL("/responses/new?code=" + url.QueryEscape(code)))
		p.Fail(err)
		coupons = append(coupons, coupon{Code: code, Place: place, Size: size, Path: path})
	}
	return kit.Custom{With: couponSheet, Data: coupons}
}

func qrPath(link string) (size int, path string, err error) {
	symbol, err := qr.Encode(link, qr.M, qr.Auto)
	if err != nil {
		return 0, "", err
	}
	var dark strings.Builder
	size = symbol.Bounds().Dx()
	for y := range size {
		for x := range size {
			if color.GrayModel.Convert(symbol.At(x, y)) == (color.Gray{}) {
				fmt.Fprintf(&dark, "M%d %dh1v1h-1z", x+quietZone, y+quietZone)
			}
		}
	}
	return size + 2*quietZone, dark.String(), nil
}
