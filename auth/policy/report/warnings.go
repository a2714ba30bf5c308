package report

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/fieldgate/fieldgate/auth/policy"
	"github.com/fieldgate/fieldgate/internal/text"
)

// Warnings lists, by line, what is valid in a policy but probably not what its author meant.
func Warnings(p *policy.Policy) []policy.Problem {
	uses := map[*policy.Rule]*use{}
	for _, role := range p.Roles {
		for _, rule := range role.Rules {
			uses[rule] = &use{}
		}
	}
	// A rule that is idle in its own role can still work in one that inherits it.
	for _, role := range p.Roles {
		h := holderOf(p, role)
		for _, subject := range governed(p) {
			for _, action := range p.Actions(subject) {
				fields := fieldsOf(action, subject)
				if action != policy.Update || len(fields) == 0 {
					fields = append(fields, "")
				}
				for _, field := range fields {
					h.ways(action, subject, field).note(uses)
				}
			}
		}
	}
	var warnings []policy.Problem
	for _, role := range p.Roles {
		if chain := climb(p, role); chain != nil {
			warnings = append(warnings, policy.Problem{Line: role.Line, Message: fmt.Sprintf(
				"%s has the rank %s but can bring in the rank %s: %s",
				role.Name, role.Rank, p.Role(chain[len(chain)-1]).Rank, strings.Join(chain, " assigns "))})
		}
		for _, rule := range role.Rules {
			if message := uses[rule].complaint(p, role, rule); message != "" {
				warnings = append(warnings, policy.Problem{Line: rule.Line, Message: message})
			}
		}
	}
	return warnings
}

// use is what became of a rule, over all roles, actions and fields.
type use struct {
	needed            bool
	deniedBy, coverBy []int
}

func (r reach) note(uses map[*policy.Rule]*use) {
	for _, w := range r.allows {
		if w.within(r.denies) {
			uses[w.rule].deniedBy = append(uses[w.rule].deniedBy, w.linesMet(r.denies)...)
		} else {
			uses[w.rule].compare(w, r.allows)
		}
	}
	for _, w := range r.denies {
		uses[w.rule].compare(w, r.denies)
	}
}

func (u *use) compare(w way, peers []way) {
	// Of two equal ways the first is the one to keep, so that heeding every warning loses nothing.
	position := slices.IndexFunc(peers, func(peer way) bool { return peer.rule == w.rule })
	for i, peer := range peers {
		if peer.rule != w.rule && w.within([]way{peer}) && (i < position || !peer.within([]way{w})) {
			u.coverBy = append(u.coverBy, peer.rule.Line)
			return
		}
	}
	u.needed = true
}

func (w way) linesMet(others []way) []int {
	var lines []int
	for _, other := range others {
		if w.meets([]way{other}) {
			lines = append(lines, other.rule.Line)
		}
	}
	return lines
}

func (u *use) complaint(p *policy.Policy, role *policy.Role, rule *policy.Rule) string {
	switch {
	case u.needed:
		return ""
	case u.coverBy != nil:
		return "this rule is redundant: all that it does is done on " + lineList(u.coverBy)
	case u.deniedBy != nil:
		return "this rule can never apply: all that it allows is denied on " + lineList(u.deniedBy)
	}
	return "this rule can never apply: " + whyIdle(p, role, rule)
}

func whyIdle(p *policy.Policy, role *policy.Role, rule *policy.Rule) string {
	// The highest rank passes every floor, and so shows what the role's own rank keeps from binding.
	raised := *role
	raised.Rank = policy.Platform
	access := p.Imagine(&raised)
	for _, subject := range governed(p) {
		for _, action := range p.Actions(subject) {
			for _, bound := range access.Rules(action, subject) {
				if bound.Rule != rule {
					continue
				}
				switch conditions, _ := access.Parts(bound); {
				case impossible(conditions):
					return "no row can meet all of its conditions"
				case !rule.Deny && role.Rank < subject.Floor(action):
					return fmt.Sprintf("to %s %s takes the rank %s, and %s has the rank %s", action, subject.Name, subject.Floor(action), role.Name, role.Rank)
				case impossible(bound.Where):
					return "it reaches only roles that are not in the assigns of " + role.Name
				}
				return fmt.Sprintf("%s is not checked on any of its fields", action)
			}
		}
	}
	return "its subject has no such action, or is not one that a policy governs"
}

func lineList(lines []int) string {
	slices.Sort(lines)
	var numbers []string
	for _, line := range slices.Compact(lines) {
		numbers = append(numbers, strconv.Itoa(line))
	}
	if len(numbers) == 1 {
		return "line " + numbers[0]
	}
	return "lines " + text.List(numbers, "and")
}

// climb returns the shortest chain of assigns from a role to one of a higher rank, or nil.
func climb(p *policy.Policy, start *policy.Role) []string {
	seen := map[string]bool{start.Name: true}
	for chains := [][]string{{start.Name}}; len(chains) > 0; chains = chains[1:] {
		last := p.Role(chains[0][len(chains[0])-1])
		if last.Rank > start.Rank {
			return chains[0]
		}
		for _, next := range last.Assigns {
			if !seen[next] {
				seen[next] = true
				chains = append(chains, append(slices.Clone(chains[0]), next))
			}
		}
	}
	return nil
}
