package settings

import (
	"bytes"
	"encoding/base64"
	"image"
	_ "image/jpeg" // A logo is one of these two.
	_ "image/png"
	"net/http"
	"strings"

	"github.com/fieldgate/fieldgate/ent"
	"github.com/fieldgate/fieldgate/internal/fault"
)

const (
	maxLogoBytes = 200_000
	maxLogoSide  = 2000
)

// setLogo goes by the bytes, whatever type the URL claims. It reads the size before the pixels, which a small file can make huge.
func setLogo(m *ent.PlatformSettingsMutation, dataURL string) error {
	notAPicture := fault.Invalidf("logoUrl", "The logo must be a PNG or JPEG picture.")
	header, encoded, _ := strings.Cut(dataURL, ";base64,")
	logo, err := base64.StdEncoding.DecodeString(encoded)
	if err != nil || !strings.HasPrefix(header, "data:") {
		return notAPicture
	}
	size, format, err := image.DecodeConfig(bytes.NewReader(logo))
	if err != nil || format != "png" && format != "jpeg" {
		return notAPicture
	}
	if len(logo) > maxLogoBytes || max(size.Width, size.Height) > maxLogoSide {
		return fault.Invalidf("logoUrl", "The logo can be at most %d kB, and %d pixels a side.", maxLogoBytes/1000, maxLogoSide)
	}
	if _, _, err := image.Decode(bytes.NewReader(logo)); err != nil {
		return notAPicture
	}
	m.SetLogo(logo)
	return nil
}

// LogoURL returns the logo as a data URL, or nil.
func LogoURL(s *ent.PlatformSettings) *string {
	if s.Logo == nil || len(*s.Logo) == 0 {
		return nil
	}
	return new("data:" + http.DetectContentType(*s.Logo) + ";base64," + base64.StdEncoding.EncodeToString(*s.Logo))
}
