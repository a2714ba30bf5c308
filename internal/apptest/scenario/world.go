package scenario

import (
	"regexp"
	"testing"

	"github.com/fieldgate/fieldgate/internal/apptest"
)

// World is a server with named people and values.
type World struct {
	*apptest.Server
	People map[string]*apptest.Client
	// Values are ids and private text. A refusal may show only those that its request held.
	Values map[string]string
}

// NewWorld starts a server that knows one person, "anonymous".
func NewWorld(t testing.TB, options apptest.Options) *World {
	t.Helper()
	s := apptest.Start(t, options)
	return &World{Server: s, People: map[string]*apptest.Client{"anonymous": s.Anonymous()}, Values: map[string]string{}}
}

// Add makes a person, and the values <name>, <name.membership> and <name.email>.
func (w *World) Add(name string, seats ...apptest.Seat) *apptest.Client {
	c := w.Person(name, seats...)
	w.People[name] = c
	w.Values[name], w.Values[name+".membership"], w.Values[name+".email"] = c.UserID, c.MembershipID, c.Email
	return c
}

var placeholder = regexp.MustCompile(`<(me\b)?([\w.]*)>`)

func (w *World) expand(t testing.TB, me, text string, write func(string) string) string {
	t.Helper()
	return placeholder.ReplaceAllStringFunc(text, func(found string) string {
		parts := placeholder.FindStringSubmatch(found)
		name := parts[2]
		if parts[1] != "" {
			name = me + name
		}
		value, known := w.Values[name]
		if !known {
			t.Fatalf("the world has no value %q", name)
		}
		return write(value)
	})
}
