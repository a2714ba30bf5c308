package sponsorship_test

import (
	"bytes"
	"encoding/base64"
	"image"
	"image/png"
	"net/http"
	"testing"

	"github.com/fieldgate/fieldgate/internal/apptest"
	"github.com/fieldgate/fieldgate/internal/apptest/web"
	"github.com/fieldgate/fieldgate/internal/fault"
)

func TestBooksSettings(t *testing.T) {
	b := startBookkeeping(t)
	const (
		global = `mutation($input: UpdatePlatformSettingsInput!) { r: updatePlatformSettings(input: $input) { logoUrl currency } }`
		own    = `mutation($id: ID, $link: String) { r: updateOrganizationSettings(organizationId: $id, input: {paymentUrl: $link}) { paymentUrl } }`
	)
	picture := func(width, cut int) string {
		var file bytes.Buffer
		apptest.Must(t, png.Encode(&file, image.NewGray(image.Rect(0, 0, width, 8))))
		return "data:image/png;base64," + base64.StdEncoding.EncodeToString(file.Bytes()[:file.Len()-cut])
	}
	b.unwritten(func() {
		for _, input := range []apptest.Vars{
			{"feeBasisPoints": 10_001}, {"feeBasisPoints": nil}, {"currency": "dollars"}, {"portalColour": "green"},
			{"logoUrl": "data:image/png;base64,PHN2Zy8+"}, {"logoUrl": picture(2001, 0)}, {"logoUrl": picture(8, 20)},
		} {
			b.operator.Do(global, apptest.Vars{"input": input}).Fails(t, fault.Invalid)
		}
		b.one.Do(global, apptest.Vars{"input": apptest.Vars{"feeBasisPoints": 0}}).Fails(t, fault.Forbidden)
		b.one.Do(own, apptest.Vars{"link": "pay.example.com"}).Fails(t, fault.Invalid)
		b.one.Do(own, apptest.Vars{"id": b.next.id, "link": "https://pay.example.com"}).Fails(t, fault.Forbidden)
		b.operator.Do(own, apptest.Vars{"link": "https://pay.example.com"}).Fails(t, fault.Invalid)
	})
	wantFigures(t, b.operator.Do(global, apptest.Vars{"input": apptest.Vars{"logoUrl": picture(8, 0), "currency": "eur"}}), "r.logoUrl", picture(8, 0), "r.currency", "EUR")
	wantFigures(t, b.one.Do(own, apptest.Vars{"link": "https://pay.example.com"}), "r.paymentUrl", "https://pay.example.com")
	wantFigures(t, b.next.Do(`{ r: organizationSettings { paymentUrl } }`), "r", "")

	page := web.SignIn(t, b.URL, b.operator.Email).Get("/settings").Submit("Remove logo").Lacks("data:image/png")
	page.Form("Upload logo").SendFile("not a picture").Is(http.StatusUnprocessableEntity).Shows("must be a PNG or JPEG")
	var file bytes.Buffer
	apptest.Must(t, png.Encode(&file, image.NewGray(image.Rect(0, 0, 8, 8))))
	if shown := page.Form("Upload logo").SendFile(file.String()).At("/settings").Document.Find("main img").AttrOr("src", ""); shown != picture(8, 0) {
		t.Errorf("the page shows the logo %q", shown)
	}
}
