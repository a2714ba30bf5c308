package delivery

import (
	"cmp"
	"crypto/tls"
	"crypto/x509"
	"net"
	"net/http/httptest"
	"net/textproto"
	"strings"
	"testing"
)

// mockServer is an SMTP server on loopback that takes one connection.
type mockServer struct {
	encryption encryption
	replies    map[string]string // by verb, in place of the usual reply; "." is the end of the data
	onCommand  func(verb string)

	tlsConfig *tls.Config
	finished  chan transcript
}

// transcript is what the server received.
type transcript struct {
	commands  map[string]string // arguments by verb
	data      []byte
	encrypted bool
}

// start returns a sender that points at the server and trusts its certificate.
func (m *mockServer) start(t *testing.T, userinfo string) *smtpSender {
	t.Helper()
	certified := httptest.NewTLSServer(nil) // only for its loopback certificate
	certified.Close()
	m.tlsConfig = &tls.Config{Certificates: certified.TLS.Certificates}

	listener, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = listener.Close() })
	m.finished = make(chan transcript, 1)
	go func() {
		defer close(m.finished)
		if conn, err := listener.Accept(); err == nil {
			m.finished <- m.converse(conn)
			_ = conn.Close()
		}
	}()

	sender := mustOpen(t, "smtp://"+userinfo+listener.Addr().String()).(*smtpSender)
	sender.roots = x509.NewCertPool()
	sender.roots.AddCert(certified.Certificate())
	sender.server.encryption = m.encryption
	return sender
}

// converse runs until the client hangs up. A failed write shows as the next failed read.
func (m *mockServer) converse(conn net.Conn) transcript {
	seen := transcript{commands: map[string]string{}}
	text := textproto.NewConn(conn)
	encrypt := func() { text, seen.encrypted = textproto.NewConn(tls.Server(conn, m.tlsConfig)), true }
	reply := func(verb, usual string) { _ = text.PrintfLine("%s", cmp.Or(m.replies[verb], usual)) }

	if m.encryption == implicitTLS {
		encrypt()
	}
	reply("", "220 ready")
	for {
		line, err := text.ReadLine()
		if err != nil {
			return seen
		}
		verb, arguments, _ := strings.Cut(line, " ")
		seen.commands[verb] = arguments
		if m.onCommand != nil {
			m.onCommand(verb)
		}
		switch verb {
		case "EHLO":
			reply(verb, "250-mock\r\n250-STARTTLS\r\n250 AUTH PLAIN")
		case "STARTTLS":
			reply(verb, "220 go ahead")
			encrypt()
		case "AUTH":
			reply(verb, "235 welcome")
		case "DATA":
			reply(verb, "354 go ahead")
			seen.data, _ = text.ReadDotBytes()
			reply(".", "250 queued")
		case "QUIT":
			reply(verb, "221 bye")
		default:
			reply(verb, "250 ok")
		}
	}
}
