package delivery

import (
	"context"
	"crypto/tls"
	"crypto/x509"
	"encoding/base64"
	"errors"
	"io"
	"mime/quotedprintable"
	"strings"
	"testing"
)

const credentials = "ada:hunter2@"

func TestSMTPDelivers(t *testing.T) {
	for name, mode := range map[string]encryption{"plaintext": plaintext, "STARTTLS": startTLS, "TLS": implicitTLS} {
		t.Run(name, func(t *testing.T) {
			mock := &mockServer{encryption: mode}
			if err := mock.start(t, credentials).Send(t.Context(), testMessage()); err != nil {
				t.Fatal(err)
			}
			seen := <-mock.finished
			if seen.encrypted != (mode != plaintext) {
				t.Errorf("encrypted is %v", seen.encrypted)
			}
			for verb, want := range map[string]string{
				"AUTH": "PLAIN " + base64.StdEncoding.EncodeToString([]byte("\x00ada\x00hunter2")),
				"MAIL": "FROM:<noreply@example.org>",
				"RCPT": "TO:<ada@example.org>",
			} {
				if got := seen.commands[verb]; got != want {
					t.Errorf("%s %s, want %s", verb, got, want)
				}
			}
			body, err := io.ReadAll(quotedprintable.NewReader(parseMail(t, seen.data).Body))
			if err != nil || string(body) != testMessage().Body {
				t.Errorf("the body arrived as %q (%v)", body, err)
			}
		})
	}
}

func TestSMTPSendsNothingWhenSTARTTLSIsMissing(t *testing.T) {
	mock := &mockServer{encryption: startTLS, replies: map[string]string{"EHLO": "250-mock\r\n250 AUTH PLAIN"}}
	err := mock.start(t, credentials).Send(t.Context(), testMessage())
	if err == nil || !strings.Contains(err.Error(), "STARTTLS") || Permanent(err) {
		t.Errorf("got %v, want a passing error about STARTTLS", err)
	}
	if seen := <-mock.finished; len(seen.commands) != 1 {
		t.Errorf("the server saw %v, want only EHLO", seen.commands)
	}
}

func TestSMTPChecksTheCertificate(t *testing.T) {
	for _, mode := range []encryption{startTLS, implicitTLS} {
		sender := (&mockServer{encryption: mode}).start(t, credentials)
		sender.roots = x509.NewCertPool()
		err := sender.Send(t.Context(), testMessage())
		if !errors.As(err, new(*tls.CertificateVerificationError)) {
			t.Errorf("mode %d: got %v, want a certificate error", mode, err)
		}
	}
}

func TestSMTPRefusals(t *testing.T) {
	for _, c := range []struct {
		verb, reply string
		permanent   bool
	}{
		{"RCPT", "550 no such user", true},
		{"RCPT", "450 greylisted", false},
		{"RCPT", "530 sign in first", false},
		{"RCPT", "554 5.7.1 Relay access denied", false},
		{"RCPT", "550 relaying denied", false},
		{"MAIL", "550 unknown sender", false},
		{"AUTH", "535 hunter2 is wrong", false},
		{".", "451 disk full", false},
	} {
		t.Run(c.verb+" "+c.reply, func(t *testing.T) {
			mock := &mockServer{replies: map[string]string{c.verb: c.reply}}
			err := mock.start(t, credentials).Send(t.Context(), testMessage())
			if err == nil || !strings.Contains(err.Error(), c.reply[:3]+" ") || strings.Contains(err.Error(), "hunter2") {
				t.Fatalf("got %v, want the reply and no password", err)
			}
			if Permanent(err) != c.permanent {
				t.Errorf("Permanent(%v) is %v", err, !c.permanent)
			}
		})
	}
}

func TestSMTPAcceptedMessageIsSentDespiteABadGoodbye(t *testing.T) {
	mock := &mockServer{replies: map[string]string{"RSET": "421 closing", "QUIT": "421 closing"}}
	if err := mock.start(t, "").Send(t.Context(), testMessage()); err != nil {
		t.Errorf("got %v, which would have the message sent again", err)
	}
}

func TestSMTPStopsWaitingWhenCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	mock := &mockServer{onCommand: func(verb string) {
		if verb == "RCPT" {
			cancel()
			<-t.Context().Done()
		}
	}}
	if err := mock.start(t, "").Send(ctx, testMessage()); !errors.Is(err, context.Canceled) || Permanent(err) {
		t.Errorf("got %v, want a cancellation", err)
	}
}
