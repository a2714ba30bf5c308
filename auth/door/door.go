// Package door is the one way past the viewer, for ent privacy and row-level security alike.
// A test lists every caller of Open.
package door

import "context"

// Reason is why code must see past the viewer. There are only these three.
type Reason int

const (
	// NoViewer is work that nobody is signed in for, such as sign-in and mail.
	NoViewer Reason = iota + 1
	// HiddenRows is a check that must count rows the viewer cannot read, such as a limit.
	HiddenRows
	// Consequence is what follows from an allowed change, in its transaction.
	Consequence
)

type key struct{}

// Open returns a context in which no rule applies. Changes are still audited.
func Open(ctx context.Context, reason Reason) context.Context {
	return context.WithValue(ctx, key{}, reason)
}

// Close returns a context in which the rules apply again.
func Close(ctx context.Context) context.Context {
	if !IsOpen(ctx) {
		return ctx
	}
	return context.WithValue(ctx, key{}, Reason(0))
}

// IsOpen reports whether ctx came through the door.
func IsOpen(ctx context.Context) bool {
	reason, _ := ctx.Value(key{}).(Reason)
	return reason != 0
}
