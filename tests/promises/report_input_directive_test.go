package promises

import (
	"testing"
)

// 99designs/gqlgen#1398 and #3233: a directive on an input runs in a surprising order, or not at all for null.
func TestAnInputsDirectiveAppliesHoweverItIsSent(t *testing.T) {
	w := newWorld(t)
	for query, variables := range map[string]vars{
		`{ it: users(filter: {role: HELPER}) { totalCount } }`:                             nil,
		`{ it: users(filter: {role: null}) { totalCount } }`:                               nil,
		`query($r: Role) { it: users(filter: {role: $r}) { totalCount } }`:                 {"r": nil},
		`query($r: Role = HELPER) { it: users(filter: {role: $r}) { totalCount } }`:        nil,
		`query($f: UserFilter) { it: users(filter: $f) { totalCount } }`:                   {"f": vars{"role": nil}},
		`query($f: UserFilter = {role: null}) { it: users(filter: $f) { totalCount } }`:    nil,
		`{ organizations { nodes { memberships(filter: {role: null}) { totalCount } } } }`: nil,
	} {
		w.ok(w.lead, query, variables)
		lacks(t, w.forbidden(w.helper, query, variables).Body, "totalCount")
	}
	w.forbidden(w.admin, updateMembership, change(w.helper.MembershipID, vars{"locationId": w.south, "organizationId": nil}))
}
