package transport

import (
	"fmt"
	"net/http"
	"net/netip"
	"slices"
	"strings"
)

// ParseProxies reads addresses and networks, such as 10.0.0.7 and 10.0.0.0/8.
func ParseProxies(written []string) ([]netip.Prefix, error) {
	var networks []netip.Prefix
	for _, one := range written {
		one = strings.TrimSpace(one)
		network, err := netip.ParsePrefix(one)
		if address, notAddress := netip.ParseAddr(one); notAddress == nil {
			network, err = address.Prefix(address.BitLen())
		}
		if err != nil {
			return nil, fmt.Errorf("%q is neither an address nor a network such as 10.0.0.0/8", one)
		}
		networks = append(networks, network)
	}
	return networks, nil
}

// clientAddress walks X-Forwarded-For from the right, for as long as each hop is a trusted proxy.
// Whatever stands further left was written by the client.
func clientAddress(r *http.Request, trusted []netip.Prefix) string {
	client := parseHop(r.RemoteAddr)
	if len(trusted) == 0 {
		return client.String()
	}
	for _, hop := range slices.Backward(strings.Split(strings.Join(r.Header.Values("X-Forwarded-For"), ","), ",")) {
		earlier := parseHop(strings.TrimSpace(hop))
		if !earlier.IsValid() || !slices.ContainsFunc(trusted, func(network netip.Prefix) bool { return network.Contains(client) }) {
			break
		}
		client = earlier
	}
	return client.String()
}

func parseHop(hop string) netip.Addr {
	if withPort, err := netip.ParseAddrPort(hop); err == nil {
		return withPort.Addr().Unmap()
	}
	address, _ := netip.ParseAddr(hop)
	return address.Unmap()
}
