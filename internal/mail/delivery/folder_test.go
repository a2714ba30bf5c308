package delivery

import (
	"bytes"
	"io/fs"
	"mime"
	"net/mail"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// sendToFolder returns the one file that the messages must leave behind.
func sendToFolder(t *testing.T, messages ...Message) (path string, content []byte) {
	t.Helper()
	dir := filepath.Join(t.TempDir(), "outbox")
	sender := mustOpen(t, dir)
	for _, m := range messages {
		if err := sender.Send(t.Context(), m); err != nil {
			t.Fatal(err)
		}
	}
	entries, err := os.ReadDir(dir)
	if err != nil || len(entries) != 1 {
		t.Fatalf("folder holds %v (%v), want one file", entries, err)
	}
	path = filepath.Join(dir, entries[0].Name())
	if content, err = os.ReadFile(path); err != nil {
		t.Fatal(err)
	}
	return path, content
}

func parseMail(t *testing.T, content []byte) *mail.Message {
	t.Helper()
	parsed, err := mail.ReadMessage(bytes.NewReader(content))
	if err != nil {
		t.Fatalf("%v in:\n%s", err, content)
	}
	return parsed
}

func TestFolderKeepsTheBodyAsWritten(t *testing.T) {
	_, content := sendToFolder(t, testMessage())
	if !strings.HasSuffix(string(content), "\n\n"+testMessage().Body) {
		t.Errorf("the body was altered:\n%s", content)
	}
	header := parseMail(t, content).Header
	for name, want := range map[string]string{
		"From":                      `"Fieldgate" <noreply@example.org>`,
		"To":                        "<ada@example.org>",
		"Message-ID":                "<msg_01hxyz@example.org>",
		"Date":                      "Sun, 01 Mar 2026 12:00:00 +0000",
		"Content-Transfer-Encoding": "8bit",
	} {
		if got := header.Get(name); got != want {
			t.Errorf("%s is %q, want %q", name, got, want)
		}
	}
}

func TestFolderIsPrivate(t *testing.T) {
	path, _ := sendToFolder(t, testMessage())
	for name, want := range map[string]fs.FileMode{path: 0o600, filepath.Dir(path): 0o700} {
		info, err := os.Stat(name)
		if err != nil {
			t.Fatal(err)
		}
		if got := info.Mode().Perm(); got != want {
			t.Errorf("%s has mode %v, want %v", name, got, want)
		}
	}
}

func TestResendOverwrites(t *testing.T) {
	again := testMessage()
	again.Body = "Second try"
	path, content := sendToFolder(t, testMessage(), again)
	if filepath.Base(path) != "msg_01hxyz.eml" || !strings.Contains(string(content), again.Body) {
		t.Errorf("%s holds:\n%s", path, content)
	}
}

func TestSubjectStaysOneHeader(t *testing.T) {
	long := strings.Repeat("Blåbær ", 40) + "日本語"
	for subject, want := range map[string]string{
		"Hi\r\nBcc: eve@example.org": "Hi Bcc: eve@example.org",
		"Hi\n\nA new body\x00":       "Hi A new body",
		"Åse\rBcc: eve@example.org":  "Åse Bcc: eve@example.org",
		long:                         long,
	} {
		m := testMessage()
		m.Subject = subject
		_, content := sendToFolder(t, m)
		header := parseMail(t, content).Header
		raw := header.Get("Subject")
		got, err := new(mime.WordDecoder).DecodeHeader(raw)
		if err != nil || got != want || header.Get("Bcc") != "" {
			t.Errorf("%q became %q (%v), with Bcc %q", subject, got, err, header.Get("Bcc"))
		}
		if strings.ContainsFunc(raw, func(r rune) bool { return r > '~' }) {
			t.Errorf("the header is not ASCII: %q", raw)
		}
	}
}

func TestMalformedMessagesFailForGoodAndWriteNothing(t *testing.T) {
	for name, m := range map[string]Message{
		"no id":          {To: "ada@example.org"},
		"path as id":     {ID: "../outside", To: "ada@example.org"},
		"no recipient":   {ID: "msg_1"},
		"two recipients": {ID: "msg_1", To: "ada@example.org, eve@example.org"},
		"header in to":   {ID: "msg_1", To: "ada@example.org\r\nBcc: eve@example.org"},
	} {
		parent := t.TempDir()
		if err := mustOpen(t, filepath.Join(parent, "outbox")).Send(t.Context(), m); !Permanent(err) {
			t.Errorf("%s: got %v, want a permanent error", name, err)
		}
		if entries, err := os.ReadDir(parent); err != nil || len(entries) > 0 {
			t.Errorf("%s: left %v (%v)", name, entries, err)
		}
	}
}
