package promises

import (
	"testing"
)

// directus/directus#23894 and zenstackhq/zenstack#1644: search or a filter matches on a hidden field.
func TestSearchDoesNotMatchOnAHiddenField(t *testing.T) {
	w := newWorld(t)
	w.ok(w.helper, updateUser, change(w.helper.UserID, vars{"lastName": "Visible"}))
	const query = `query($s: String) { users(filter: {search: $s}) { totalCount } memberships(filter: {search: $s}) { totalCount } }`
	for search, forAuditor := range map[string]string{"Hugo": "[0,0]", w.helper.Email: "[0,0]", "Visible hugo": "[0,0]", "Visible": "[1,1]"} {
		for c, want := range map[*client]string{w.admin: "[1,1]", w.auditor: forAuditor} {
			equal(t, c.Email+" finds "+search, w.ok(c, query, vars{"s": search}).Get("[users.totalCount,memberships.totalCount]").Raw, want)
		}
	}
}
