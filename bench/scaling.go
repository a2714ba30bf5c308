package main

import (
	"context"
	"fmt"
	"os"
	"time"

	"github.com/fieldgate/fieldgate/ent/grant"
	"github.com/fieldgate/fieldgate/ent/membership"
	"github.com/fieldgate/fieldgate/internal/app"
)

const (
	samples = 500
	page    = `query($after: String) { activities(first: 20, after: $after) { nodes { id date minutes kind note status } pageInfo { endCursor hasNextPage } } }`
)

// scaling measures how one request's latency follows the size of the table, the depth of the page and the number of grants.
func (b *bench) scaling(in installation) {
	large, small := b.serve(in), b.serve(b.installation(b.database("fieldgate", b.Records/10), b.Records/10))
	defer large.stop()
	fmt.Println("\n| Median latency, one request at a time | ms | Against | ms | Ratio |\n|---|--:|---|--:|--:|")
	asking := func(s *server, role string, index int, query string, variables map[string]any) func() {
		token := s.token(role, index)
		return func() { s.ask(token, query, variables) }
	}
	for _, role := range []string{"coordinator", "org_admin"} {
		contrast(fmt.Sprintf("First page of %d activities (%s)", sizes(0).Everyone()*in.records, role), "A tenth as many",
			asking(large, role, 0, page, nil), asking(small, role, 0, page, nil))
	}
	small.stop()

	admin, number, after := large.token("org_admin", 0), 1, map[string]any{}
	for ; number < 1000; number++ {
		info := large.ask(admin, page, after).Get("activities.pageInfo")
		if !info.Get("hasNextPage").Bool() {
			break
		}
		after["after"] = info.Get("endCursor").String()
	}
	contrast(fmt.Sprintf("Page %d", number), "The first page", asking(large, "org_admin", 0, page, after), asking(large, "org_admin", 0, page, nil))

	b.grantFifty(in, large.ask(large.token("peer_mentor", 0), "{ viewer { user { id } } }", nil).Get("viewer.user.id").String())
	own := string(must(os.ReadFile(b.operation(large, workload{name: "own"}))))
	contrast("A viewer with 50 grants", "One with none", asking(large, "peer_mentor", 0, own, nil), asking(large, "peer_mentor", 1, own, nil))

	var startUps []float64
	for range 5 {
		again := b.replica(in)
		startUps = append(startUps, again.startUp.Seconds())
		again.stop()
	}
	fmt.Printf("\nFrom start to ready: %.2f s, the median of %d.\n", median(startUps), len(startUps))
}

// contrast alternates two requests, so that both meet the same noise.
func contrast(label, otherLabel string, request, other func()) {
	var times [2][]float64
	for range samples {
		for i, send := range []func(){request, other} {
			began := time.Now()
			send()
			times[i] = append(times[i], time.Since(began).Seconds()*1000)
		}
	}
	a, z := median(times[0]), median(times[1])
	fmt.Printf("| %s | %.2f | %s | %.2f | %.2f |\n", label, a, otherLabel, z, a/z)
}

// grantFifty spreads grants over five subjects, one of them the subject that is then read.
func (b *bench) grantFifty(in installation, userID string) {
	b.within(in, func(ctx context.Context, a *app.App) {
		held := must(a.Client.Membership.Query().Where(membership.UserID(userID)).Only(ctx))
		for i := range 50 {
			check(a.Client.Grant.Create().SetMembershipID(held.ID).SetUserID(userID).SetNillableOrganizationID(held.OrganizationID).
				SetEffect(grant.EffectALLOW).SetSubject([]string{"Activity", "Expense", "Contact", "Assignment", "Membership"}[i%5]).
				SetAction([]string{"read", "read", "create", "update", "delete"}[i/10]).
				SetConditions([]string{[]string{"IS_SELF", "IS_CREATED_BY_SELF"}[i/5%2], "HAS_SAME_LOCATION"}).Exec(ctx))
		}
	})
}
