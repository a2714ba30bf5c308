package delivery

import (
	"errors"
	"net"
	"net/url"
	"strconv"
	"strings"
)

type encryption int

const (
	startTLS encryption = iota
	implicitTLS
	plaintext
)

// server is what an smtp:// or smtps:// URL says.
type server struct {
	host           string
	port           int
	user, password string
	encryption     encryption
}

var errMalformedURL = errors.New(
	"expected smtp[s]://[user:password@]host[:port], with any of / ? # % in the password percent-encoded")

// parseServer quotes no part of the URL in its errors, and drops those of net/url, which do:
// with an unescaped password, pieces of it land in the host, port, path or query.
func parseServer(target string) (server, error) {
	u, err := url.Parse(target)
	if err != nil || u.Hostname() == "" || strings.Trim(u.Path, "/") != "" || u.Fragment != "" {
		return server{}, errMalformedURL
	}
	s := server{host: u.Hostname(), port: 587, user: u.User.Username()}
	s.password, _ = u.User.Password()

	switch {
	case u.RawQuery != "" && (u.RawQuery != "tls=none" || u.Scheme == "smtps"):
		return server{}, errors.New("the only option is ?tls=none, and only for smtp://")
	case u.Scheme == "smtps":
		s.encryption, s.port = implicitTLS, 465
	case u.RawQuery == "tls=none" || isLoopback(s.host):
		s.encryption, s.port = plaintext, 25
	}

	if u.Port() != "" {
		port, err := strconv.ParseUint(u.Port(), 10, 16)
		if err != nil || port == 0 {
			return server{}, errors.New("the port must be between 1 and 65535")
		}
		s.port = int(port)
	}
	return s, nil
}

func (s server) address() string {
	return net.JoinHostPort(s.host, strconv.Itoa(s.port))
}

func isLoopback(host string) bool {
	return strings.EqualFold(host, "localhost") || net.ParseIP(host).IsLoopback()
}
