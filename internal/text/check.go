package text

import (
	"errors"
	"fmt"
	"net/mail"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// The lengths that text may have, in characters.
const (
	MaxLine      = 200
	MaxParagraph = 10_000
	maxEmail     = 254
)

// Storable reports whether both databases can hold the text.
func Storable(text string) bool { return utf8.ValidString(text) && !strings.ContainsRune(text, 0) }

// Line accepts a name or a title. Its errors complete a sentence that starts with the field's name.
func Line(text string) error {
	if strings.ContainsFunc(text, unicode.IsControl) {
		return errors.New("must be on one line")
	}
	return upTo(text, MaxLine)
}

// Paragraph accepts a description or a note.
func Paragraph(text string) error { return upTo(text, MaxParagraph) }

func upTo(text string, limit int) error {
	switch {
	case strings.TrimSpace(text) == "":
		return errors.New("cannot be empty")
	case !Storable(text):
		return errors.New("holds a character that is not text")
	case utf8.RuneCountInString(text) > limit:
		return fmt.Errorf("can be at most %d characters long", limit)
	}
	return nil
}

// NormalEmail returns the one spelling under which an address is stored and looked up.
func NormalEmail(address string) string {
	return norm.NFC.String(strings.ToLower(strings.TrimSpace(address)))
}

// Email accepts a bare address such as ana@example.org.
func Email(address string) error {
	parsed, err := mail.ParseAddress(address)
	invisible := func(r rune) bool { return unicode.IsSpace(r) || !unicode.IsGraphic(r) }
	if err != nil || parsed.Address != address || len(address) > maxEmail || strings.ContainsFunc(address, invisible) {
		return errors.New("must be an address such as ana@example.org")
	}
	return nil
}
