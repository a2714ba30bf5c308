package giving

import "testing"

func TestEveryColourIsMadeReadable(t *testing.T) {
	for i := range 16 * 16 * 16 {
		brand := colour{uint8(i / 256 * 17), uint8(i / 16 % 16 * 17), uint8(i % 16 * 17)}
		light, lightWash := brand.theme(lightGround, black)
		dark, darkWash := brand.theme(darkGround, white)
		for _, pair := range [][2]colour{{light, white}, {light, lightGround}, {light, lightWash}, {dark, black}, {dark, darkGround}, {dark, darkWash}} {
			if got := contrast(pair[0], pair[1]); got < leastContrast {
				t.Fatalf("%s gives %s on %s, a contrast of %.2f", brand, pair[0], pair[1], got)
			}
		}
	}
	if accent, _ := parseColour("#1f4e8c").theme(lightGround, black); accent.String() != "#1f4e8c" {
		t.Errorf("a colour that is readable became %s", accent)
	}
}
