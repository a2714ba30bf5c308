// Package origin carries where a request came from.
package origin

import "context"

// Origin is empty for work that no request asked for.
type Origin struct {
	RequestID string
	// Address is the client's network address, and Device its User-Agent.
	Address, Device string
}

type key struct{}

// With attaches an origin.
func With(ctx context.Context, origin Origin) context.Context {
	return context.WithValue(ctx, key{}, origin)
}

// From returns the attached origin.
func From(ctx context.Context) Origin {
	origin, _ := ctx.Value(key{}).(Origin)
	return origin
}
