// Package delivery hands finished messages to an SMTP server or writes them to a folder.
// Queueing and retrying are the caller's job.
package delivery

import (
	"context"
	"errors"
	"fmt"
	"net/mail"
	"os"
	"regexp"
	"strings"
	"time"
)

// Message is one plain-text mail to one person.
type Message struct {
	// ID gives the Message-ID and the file name, so that a resend is not a second message.
	ID        string
	To        string
	Subject   string
	Body      string
	CreatedAt time.Time
	// UnsubscribeURL, if set, takes the one-click post of RFC 8058.
	UnsubscribeURL string
}

// Sender delivers messages. It is safe for concurrent use.
type Sender interface {
	Send(ctx context.Context, m Message) error
}

// One slash is enough, so that a mistyped URL does not become a folder named after its
// password. One letter is not, because that is a Windows drive.
var urlScheme = regexp.MustCompile(`^([A-Za-z][A-Za-z0-9+.-]+):/`)

// Open returns the sender for a target, without connecting or creating anything yet:
//
//	smtp://[user:password@]host[:port]   STARTTLS, unless the host is loopback or ?tls=none is given
//	smtps://[user:password@]host[:port]  TLS from the first byte
//	a folder                             one .eml file for each message
//
// Its errors never quote the target, which may hold a password.
func Open(target, from string) (Sender, error) {
	author, err := mail.ParseAddress(from)
	if err != nil {
		return nil, fmt.Errorf("sender address %q: %w", from, err)
	}
	target = strings.TrimSpace(target)
	if target == "" {
		return nil, errors.New("mail target is empty: give an smtp:// or smtps:// URL, or a folder")
	}
	match := urlScheme.FindStringSubmatch(target)
	if match == nil {
		if found, err := os.Stat(target); hostAndPort.MatchString(target) || err == nil && !found.IsDir() {
			return nil, errors.New("mail target is not a folder: for a server, start it with smtp:// or smtps://")
		}
		return &folderSender{dir: target, from: author}, nil
	}
	if scheme := strings.ToLower(match[1]); scheme != "smtp" && scheme != "smtps" {
		return nil, fmt.Errorf("mail target has the unknown scheme %q: use smtp://, smtps:// or a folder", scheme)
	}
	server, err := parseServer(target)
	if err != nil {
		return nil, fmt.Errorf("mail target: %w", err)
	}
	return &smtpSender{server: server, from: author}, nil
}

var hostAndPort = regexp.MustCompile(`^[^/\\]+:\d+$`)

// Permanent reports whether sending the same message again cannot help: it is malformed, or the
// server refused its recipient for good. Faults that an operator can mend, such as a wrong
// password, are not permanent.
func Permanent(err error) bool {
	return errors.As(err, new(permanentError))
}

type permanentError struct{ error }

func (e permanentError) Unwrap() error { return e.error }
