package transport

import (
	"net/http"
	"testing"
)

func TestOnlyTrustedProxiesNameTheClient(t *testing.T) {
	trusted, err := ParseProxies([]string{"192.0.2.0/24", "2001:db8::1"})
	if err != nil {
		t.Fatal(err)
	}
	for _, c := range []struct{ peer, forwarded, want string }{
		{"203.0.113.9:1000", "198.51.100.1", "203.0.113.9"},
		{"192.0.2.1:1000", "198.51.100.1", "198.51.100.1"},
		{"192.0.2.1:1000", "198.51.100.66, 198.51.100.1, 192.0.2.2", "198.51.100.1"},
		{"[2001:db8::1]:1000", "198.51.100.1:4711", "198.51.100.1"},
		{"192.0.2.1:1000", "nonsense", "192.0.2.1"},
		{"192.0.2.1:1000", "", "192.0.2.1"},
	} {
		r := &http.Request{RemoteAddr: c.peer, Header: http.Header{"X-Forwarded-For": {c.forwarded}}}
		if got := clientAddress(r, trusted); got != c.want {
			t.Errorf("from %s for %q: got %s, want %s", c.peer, c.forwarded, got, c.want)
		}
	}
	if _, err := ParseProxies([]string{"proxy.example"}); err == nil {
		t.Error("a host name was accepted")
	}
}
