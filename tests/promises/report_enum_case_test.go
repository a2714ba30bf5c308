package promises

import (
	"testing"

	"github.com/fieldgate/fieldgate/internal/fault"
)

// gqlparser matches an enum in a variable without regard to case, and passes it on as spelt.
func TestAnEnumInAnotherCaseIsRefused(t *testing.T) {
	w := newWorld(t)
	for _, role := range []string{"root", "Admin", "helper"} {
		w.refused(fault.Invalid, w.auditor, addMember, input(vars{"email": "new@example.org", "role": role}))
		w.refused(fault.Invalid, w.auditor, updateMembership, change(w.helper.MembershipID, vars{"role": role}))
	}
}
