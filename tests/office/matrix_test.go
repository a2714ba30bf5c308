package office

import (
	"context"
	"net/http"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/fieldgate/fieldgate/auth/guard"
	"github.com/fieldgate/fieldgate/auth/policy"
	"github.com/fieldgate/fieldgate/ent"
	"github.com/fieldgate/fieldgate/internal/apptest"
	"github.com/fieldgate/fieldgate/internal/apptest/web"
	"github.com/fieldgate/fieldgate/internal/fault"
)

// network is the demo, with what the test knows of it from the database.
type network struct {
	*world
	stored map[string][]policy.Row
	byID   map[string]policy.Row
	// seatOf is each person's organization.
	seatOf map[string]string
}

func TestTheFeatureMatrixAndTheDataScopes(t *testing.T) {
	t.Parallel()
	n := loadNetwork(t)
	for column, role := range roles {
		who, home := n.SignIn(role+"@example.org"), web.SignIn(t, n.URL, role+"@example.org")
		for _, e := range matrix {
			t.Run(role+"/"+e.name, func(t *testing.T) {
				if e.api == [4]reach{} {
					e.api = e.page
				}
				if e.path != "" {
					n.checkPage(t, e, home, e.page[column])
				}
				switch {
				case e.list != "":
					n.checkList(t, e, who, e.api[column])
				case e.report != "":
					n.checkReport(t, e, who, e.api[column])
				default:
					n.checkChange(t, changes[e.name], who, e.api[column])
				}
			})
		}
	}
}

func loadNetwork(t *testing.T) *network {
	n := &network{
		world:  &world{Server: apptest.Start(t, apptest.Options{Preset: "sponsorship", Demo: true}), t: t},
		stored: map[string][]policy.Row{}, byID: map[string]policy.Row{}, seatOf: map[string]string{},
	}
	n.Arrange(func(ctx context.Context, db *ent.Client) {
		for _, subject := range n.Policy.Subjects() {
			found, err := db.Select(ctx, subject.Name)
			apptest.Must(t, err)
			for _, row := range found {
				n.stored[subject.Name], n.byID[guard.IDOf(row)] = append(n.stored[subject.Name], row), row
			}
		}
	})
	for _, held := range n.stored["Membership"] {
		n.seatOf[guard.Text(held, "userId")] = guard.Text(held, "organizationId")
	}
	n.sponsor = n.SignIn("fiscal_sponsor@example.org")
	n.home, n.away = n.seatOf[n.SignIn("nonprofit_user@example.org").UserID], n.seatOf[n.SignIn("samuel.adeyemi@example.org").UserID]
	return n
}

func (n *network) organizationOf(row policy.Row) string {
	switch row.RowType() {
	case "Organization":
		return guard.IDOf(row)
	case "User":
		return n.seatOf[guard.IDOf(row)]
	}
	return guard.Text(row, "organizationId")
}

func (n *network) reaches(who *apptest.Client, cell reach, row policy.Row) bool {
	switch cell {
	case everywhere:
		return true
	case ownOrganization:
		return n.organizationOf(row) == n.home
	case self, birthright:
		if donor := n.byID[guard.Text(row, "donorId")]; donor != nil {
			row = donor
		}
		return slices.Contains([]string{guard.Text(row, "userId"), guard.IDOf(row)}, who.UserID) || guard.IDOf(row) == n.seatOf[who.UserID]
	}
	return false
}

var rowID = regexp.MustCompile(`\b[a-z]{3}_[0-9A-Za-z]{20,}`)

func (n *network) checkPage(t *testing.T, e entry, home *web.Page, cell reach) {
	path := e.path
	if cell == self {
		path = e.selfPath
	}
	page, want := home.Get(path), path
	if cell == none {
		want = home.URL.Path
	}
	if page.Status != http.StatusOK || page.URL.Path != want {
		t.Fatalf("%s answers %d at %s, want %s", path, page.Status, page.URL.Path, want)
	}
	// A donor's own page has their gifts to several nonprofits.
	if cell == none || home.URL.Path == "/portal" {
		return
	}
	bait := strings.Contains(page.Body, guard.Text(n.byID[n.away], "name"))
	for _, id := range rowID.FindAllString(page.Body, -1) {
		bait = bait || n.byID[id] != nil && n.organizationOf(n.byID[id]) == n.away
	}
	equal(t, path+" shows the other nonprofit", bait, cell == everywhere)
}

func (n *network) checkList(t *testing.T, e entry, who *apptest.Client, cell reach) {
	var want []string
	var bait policy.Row
	for _, row := range n.stored[e.subject] {
		if e.kind != "" && guard.Text(row, "kind") != e.kind {
			continue
		}
		reached := n.reaches(who, cell, row)
		if reached {
			want = append(want, guard.IDOf(row))
		}
		if n.organizationOf(row) == n.away && (bait == nil || !reached) {
			bait = row
		}
	}
	if bait == nil || len(want) == 0 && cell >= ownOrganization {
		t.Fatalf("the demo needs a %s %s in both nonprofits", e.kind, e.subject)
	}
	equal(t, "the bait by its id", who.Do(`query($id: ID!) { node(id: $id) { id } }`, vars{"id": guard.IDOf(bait)}).Get("node.id").Exists(), n.reaches(who, cell, bait))
	var got []string
	for after := any(nil); ; {
		page := who.Do(`query($after: String) { list: `+e.list+`(first: 500, after: $after) { nodes { id } pageInfo { hasNextPage endCursor } } }`, vars{"after": after})
		if cell == none || cell == birthright && page.Status != http.StatusOK {
			equal(t, "status", page.Fails(t, fault.Forbidden).Status, http.StatusForbidden)
			return
		}
		got, after = append(got, page.OK(t).Strings("list.nodes.#.id")...), page.Get("list.pageInfo.endCursor").String()
		if !page.Get("list.pageInfo.hasNextPage").Bool() {
			break
		}
	}
	got = slices.DeleteFunc(got, func(id string) bool { return e.kind != "" && guard.Text(n.byID[id], "kind") != e.kind })
	if slices.Sort(got); !slices.Equal(got, slices.Sorted(slices.Values(want))) {
		t.Errorf("%s lists %d rows that are not the %d in reach", e.list, len(got), len(want))
	}
}

func (n *network) checkReport(t *testing.T, e entry, who *apptest.Client, cell reach) {
	ask := func(who *apptest.Client, in any) apptest.Result {
		return who.Do(`query($in: ID) { `+e.report+` }`, vars{"in": in})
	}
	if cell != everywhere {
		ask(who, n.away).Fails(t, fault.Forbidden)
	}
	ofHome := ask(n.sponsor, n.home).OK(t).Body
	switch cell {
	case none:
		equal(t, "status", ask(who, nil).Fails(t, fault.Forbidden).Status, http.StatusForbidden)
	case ownOrganization:
		equal(t, "the report", ask(who, nil).OK(t).Body, ofHome)
	case self:
		equal(t, "it is the whole nonprofit's", ask(who, nil).OK(t).Body == ofHome, false)
	default:
		if all, ofAway := ask(who, nil).OK(t).Body, ask(who, n.away).OK(t).Body; all == ofHome || all == ofAway || ofHome == ofAway {
			t.Errorf("the consolidated report and those of two nonprofits are not all different: %s, %s, %s", all, ofHome, ofAway)
		}
	}
}

func (n *network) checkChange(t *testing.T, change string, who *apptest.Client, cell reach) {
	for in, allowed := range map[string]bool{n.home: cell >= ownOrganization, n.away: cell == everywhere} {
		if allowed {
			who.Do(change, vars{"in": in}).OK(t)
			continue
		}
		(&world{Server: n.Server, t: t}).refused(who, fault.Forbidden, change, vars{"in": in})
	}
}
