package delivery

import (
	"context"
	"crypto/tls"
	"crypto/x509"
	"errors"
	"fmt"
	"net"
	"net/mail"
	"regexp"
	"strings"
	"time"

	gomail "github.com/wneessen/go-mail"
)

const (
	sendTimeout = time.Minute

	replyAuthenticationRequired = 530
)

// smtpSender opens a connection for each message, so it holds no state between them.
type smtpSender struct {
	server server
	from   *mail.Address
	roots  *x509.CertPool // nil trusts the system's authorities
}

func (s *smtpSender) Send(ctx context.Context, m Message) error {
	// Unlike 8bit, quoted-printable passes every server whatever the length of a line.
	msg, err := compose(m, s.from, gomail.EncodingQP)
	if err != nil {
		return err
	}
	ctx, cancel := context.WithTimeout(ctx, sendTimeout)
	defer cancel()

	err = s.transmit(ctx, msg)
	switch {
	case msg.IsDelivered():
		// The server has the message: reporting a failed goodbye would have it sent twice.
		return nil
	case recipientRefused(err):
		return permanentError{s.describe(err)}
	case ctx.Err() != nil:
		return s.describe(ctx.Err())
	default:
		return s.describe(err)
	}
}

func (s *smtpSender) transmit(ctx context.Context, msg *gomail.Msg) error {
	conn, err := new(net.Dialer).DialContext(ctx, "tcp", s.server.address())
	if err != nil {
		return err
	}
	// go-mail heeds the context only while dialing, and leaves the connection open when a
	// handshake fails. Send always cancels ctx, so this covers both.
	context.AfterFunc(ctx, func() { _ = conn.Close() })

	client, err := gomail.NewClient(s.server.host, s.clientOptions(conn)...)
	if err != nil {
		return err
	}
	return client.DialAndSendWithContext(ctx, msg)
}

func (s *smtpSender) clientOptions(conn net.Conn) []gomail.Option {
	tlsConfig := &tls.Config{ServerName: s.server.host, RootCAs: s.roots, MinVersion: tls.VersionTLS12}
	policy := gomail.TLSMandatory
	switch s.server.encryption {
	case implicitTLS:
		conn, policy = tls.Client(conn, tlsConfig), gomail.NoTLS
	case plaintext:
		policy = gomail.NoTLS
	}
	options := []gomail.Option{
		gomail.WithDialContextFunc(func(context.Context, string, string) (net.Conn, error) { return conn, nil }),
		gomail.WithTLSConfig(tlsConfig),
		gomail.WithTLSPolicy(policy),
		gomail.WithTimeout(sendTimeout),
	}
	if s.server.user == "" {
		return options
	}
	// The policy above has already settled encryption, so the mechanisms need not insist on it.
	return append(options,
		gomail.WithUsername(s.server.user),
		gomail.WithPassword(s.server.password),
		gomail.WithOpportunisticSMTPAuth(gomail.SMTPAuthPlainNoEnc, gomail.SMTPAuthLoginNoEnc),
	)
}

// describe names the server, and hides the password in case a reply has echoed it.
func (s *smtpSender) describe(err error) error {
	err = fmt.Errorf("send through %s: %w", s.server.address(), err)
	if password := s.server.password; password != "" && strings.Contains(err.Error(), password) {
		return errors.New(strings.ReplaceAll(err.Error(), password, "[password]"))
	}
	return err
}

func recipientRefused(err error) bool {
	var refusal *gomail.SendError
	if !errors.As(err, &refusal) || refusal.Reason != gomail.ErrSMTPRcptTo {
		return false
	}
	return refusal.ErrorCode() >= 500 && refusal.ErrorCode() != replyAuthenticationRequired && !aboutTheSender.MatchString(refusal.Error())
}

// Many servers wait until the recipient to ask for a sign-in, or to refuse to relay, which is no fault of the address.
var aboutTheSender = regexp.MustCompile(`(?i)\b5\.7\.\d|\brelay(ing)? (access|denied|not)|unable to relay|authenticat`)
