package policy

import "slices"

// Rank is how much authority a role carries. The zero value is no rank.
type Rank int

// The ranks, from least to most authority.
const (
	Member Rank = iota + 1
	Manager
	Admin
	Platform
)

var rankNames = []string{"MEMBER", "MANAGER", "ADMIN", "PLATFORM"}

// RankNamed returns the rank with that name, or the zero Rank.
func RankNamed(name string) Rank { return Rank(slices.Index(rankNames, name) + 1) }

func (r Rank) String() string {
	if r < Member || r > Platform {
		return ""
	}
	return rankNames[r-1]
}

// Guard is the promise that a directive makes about a field under every policy.
// The zero value guards nothing.
type Guard struct {
	// AtLeast admits this rank and above. Zero admits nobody by rank.
	AtLeast Rank
	// Self admits the person that the row belongs to.
	Self bool
}

// Admits reports whether a rank passes on every row.
func (g Guard) Admits(rank Rank) bool {
	return g == Guard{} || g.AtLeast != 0 && rank >= g.AtLeast
}
