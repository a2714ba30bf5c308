package delivery

import (
	"strings"
	"testing"
	"time"
)

const (
	testFrom = "Fieldgate <noreply@example.org>"
	testLink = "https://example.org/console/reset-password?lang=nb&token=3D0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"
)

func testMessage() Message {
	return Message{
		ID:        "msg_01hxyz",
		To:        "ada@example.org",
		Subject:   "Reset your password",
		Body:      "Hei Åse,\n.\n" + testLink + "\n",
		CreatedAt: time.Date(2026, 3, 1, 12, 0, 0, 0, time.UTC),
	}
}

func mustOpen(t *testing.T, target string) Sender {
	t.Helper()
	sender, err := Open(target, testFrom)
	if err != nil {
		t.Fatal(err)
	}
	return sender
}

func TestOpenReadsServerURLs(t *testing.T) {
	for target, want := range map[string]server{
		"smtp://example.org":              {host: "example.org", port: 587, encryption: startTLS},
		"SMTP://example.org:25/":          {host: "example.org", port: 25, encryption: startTLS},
		"smtp://localhost.example.org":    {host: "localhost.example.org", port: 587, encryption: startTLS},
		"smtp://example.org?tls=none":     {host: "example.org", port: 25, encryption: plaintext},
		"smtp://localhost:1025":           {host: "localhost", port: 1025, encryption: plaintext},
		"smtp://[::1]":                    {host: "::1", port: 25, encryption: plaintext},
		"smtps://127.0.0.1":               {host: "127.0.0.1", port: 465, encryption: implicitTLS},
		"smtps://a%40b:p%2Fw@example.org": {host: "example.org", port: 465, encryption: implicitTLS, user: "a@b", password: "p/w"},
	} {
		if got := mustOpen(t, target).(*smtpSender).server; got != want {
			t.Errorf("%s: got %+v, want %+v", target, got, want)
		}
	}
}

func TestOpenExplainsBadTargetsWithoutThePassword(t *testing.T) {
	for target, want := range map[string]string{
		"":                                         "is empty",
		"imap://ada:hunter2@example.org":           `unknown scheme "imap"`,
		"smtp:/ada:hunter2@example.org":            "expected smtp",
		"smtp://ada:hunter2@":                      "expected smtp",
		"smtp://ada:hunter2/x@example.org":         "percent-encoded",
		"smtp://ada:12/hunter2@example.org":        "percent-encoded",
		"smtp://ada:12#hunter2@example.org":        "percent-encoded",
		"smtp://ada:hunter2%zz@example.org":        "percent-encoded",
		"smtp://ada:hunter2@example.org:99999":     "port",
		"smtp://ada:hunter2@example.org?tls=maybe": "only option",
		"smtps://ada:hunter2@example.org?tls=none": "only option",
	} {
		_, err := Open(target, testFrom)
		if err == nil || !strings.Contains(err.Error(), want) || strings.Contains(err.Error(), "hunter2") {
			t.Errorf("%q: got %v, want %q and no password", target, err, want)
		}
	}
}

func TestOpenRefusesABadSenderAddress(t *testing.T) {
	if _, err := Open(t.TempDir(), "nobody"); err == nil || !strings.Contains(err.Error(), "sender address") {
		t.Errorf("got %v, want an error about the sender address", err)
	}
}
