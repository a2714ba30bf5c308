package store

import (
	"strings"

	"github.com/lib/pq"
)

// Scope is what row-level security knows about a statement. The zero value reaches no row.
type Scope struct {
	// Door lifts row-level security.
	Door bool
	// Viewer is the text that the policies read the viewer from.
	Viewer string
}

// The settings that hold a Scope.
const (
	DoorSetting   = "fieldgate.door"
	ViewerSetting = "fieldgate.viewer"
)

// after keeps the viewer while the door is open, so that closing it again is one setting.
func (s Scope) after(next Scope) Scope {
	if next.Door {
		next.Viewer = s.Viewer
	}
	return next
}

// changeTo returns the statements, each after a semicolon, that lead from one scope to another.
// They are local to the transaction. SET takes no parameters, so the one value is quoted by the driver.
func (s Scope) changeTo(next Scope) string {
	var statements strings.Builder
	if next = s.after(next); next.Viewer != s.Viewer {
		statements.WriteString("; SET LOCAL " + ViewerSetting + " = " + pq.QuoteLiteral(next.Viewer))
	}
	switch {
	case next.Door == s.Door:
	case next.Door:
		statements.WriteString("; SET LOCAL " + DoorSetting + " = 'open'")
	default:
		statements.WriteString("; SET LOCAL " + DoorSetting + " = ''")
	}
	return statements.String()
}
