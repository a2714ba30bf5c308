package delivery

import (
	"fmt"
	"net/mail"
	"regexp"
	"strings"
	"unicode"

	gomail "github.com/wneessen/go-mail"
)

// An id must be safe both in a header and as a file name.
var safeID = regexp.MustCompile(`^[A-Za-z0-9_-]+$`)

func compose(m Message, from *mail.Address, bodyEncoding gomail.Encoding) (*gomail.Msg, error) {
	if !safeID.MatchString(m.ID) {
		return nil, permanentError{fmt.Errorf("message id %q must be letters, digits, _ and -", m.ID)}
	}
	msg := gomail.NewMsg(gomail.WithEncoding(bodyEncoding), gomail.WithNoDefaultUserAgent())
	if err := msg.To(m.To); err != nil {
		return nil, permanentError{fmt.Errorf("recipient: %w", err)}
	}
	msg.FromMailAddress(from)
	msg.Subject(singleLine(m.Subject))
	msg.SetMessageIDWithValue(m.ID + from.Address[strings.LastIndex(from.Address, "@"):])
	if !m.CreatedAt.IsZero() {
		msg.SetDateWithValue(m.CreatedAt)
	}
	// Keeps out-of-office replies away (RFC 3834).
	msg.SetGenHeader("Auto-Submitted", "auto-generated")
	if m.UnsubscribeURL != "" {
		// Preformatted, since mail programs do not read a folded or encoded address.
		msg.SetGenHeaderPreformatted(gomail.HeaderListUnsubscribe, "<"+singleLine(m.UnsubscribeURL)+">")
		msg.SetGenHeader(gomail.HeaderListUnsubscribePost, "List-Unsubscribe=One-Click")
	}
	msg.SetBodyString(gomail.TypeTextPlain, m.Body)
	return msg, nil
}

func singleLine(text string) string {
	words := strings.FieldsFunc(text, func(r rune) bool { return unicode.IsSpace(r) || unicode.IsControl(r) })
	return strings.Join(words, " ")
}
