// Package rls derives PostgreSQL row-level security from a policy: a second wall, coarser than
// the ent layer, that keeps a viewer to their organizations and their own rows.
package rls

import (
	"context"
	"fmt"
	"strings"

	"github.com/fieldgate/fieldgate/auth/door"
	"github.com/fieldgate/fieldgate/auth/guard"
	"github.com/fieldgate/fieldgate/auth/policy"
	"github.com/fieldgate/fieldgate/internal/store"
)

// The viewer is one setting of several parts, each a list of words with commas between.
const (
	userPart = iota + 1
	// organizationsPart lists where the viewer acts in an organization role.
	organizationsPart
	// platformPart is the organization that a platform role looks at, or everywhere.
	platformPart
	// personalPart says whether the viewer has a personal role, and whether a grant on one.
	personalPart
)

const (
	everywhere   = "*"
	personalRole = "role"
	personalRule = "grant"
)

// ScopeOf says whose statement runs under a context.
func ScopeOf(ctx context.Context) store.Scope {
	if door.IsOpen(ctx) {
		return store.Scope{Door: true}
	}
	access, err := guard.Access(ctx)
	if err != nil {
		return store.Scope{}
	}
	actor := access.Widest().Actor
	var organizations, platform, personal []string
	for _, seat := range actor.Seats {
		switch {
		case seat.Role.Scope == policy.ScopePersonal:
			personal = append(personal, personalRole)
			if len(seat.Grants) > 0 {
				personal = append(personal, personalRule)
			}
		case seat.Role.Scope == policy.ScopeOrganization:
			organizations = append(organizations, seat.OrganizationID)
		case seat.OrganizationID == "":
			platform = append(platform, everywhere)
		default:
			platform = append(platform, seat.OrganizationID)
		}
	}
	parts := []string{actor.UserID}
	for _, list := range [][]string{organizations, platform, personal} {
		parts = append(parts, strings.Join(list, ","))
	}
	return store.Scope{Viewer: strings.Join(parts, "|")}
}

func part(number int) string {
	return fmt.Sprintf("split_part(current_setting('%s', true), '|', %d)", store.ViewerSetting, number)
}

func words(number int) string { return "string_to_array(" + part(number) + ", ',')" }

// viewerID is read for each row that it is compared with. Few rows get that far, and those are one person's.
var viewerID = part(userPart)

// Each test below is a subquery, which PostgreSQL runs once for a statement and not once for a row.
// Setting one up costs every statement a little, so tests that go together share one.

// unbounded is whether the door is open or, where platform roles count, one looks at every organization.
func unbounded(platform bool) string {
	test := "current_setting('" + store.DoorSetting + "', true) = 'open'"
	if platform {
		test += " OR '" + everywhere + "' = ANY (" + words(platformPart) + ")"
	}
	return "(SELECT " + test + ")"
}

// inOrganizations is whether a column names an organization that the viewer acts in.
func inOrganizations(column string, platform bool) string {
	list := words(organizationsPart)
	if platform {
		list += " || " + words(platformPart)
	}
	return column + " = ANY ((SELECT " + list + ")::text[])"
}

func has(number int, word string) string {
	return "(SELECT '" + word + "' = ANY (" + words(number) + "))"
}

func hasAny(number int) string { return "(SELECT " + part(number) + " <> '')" }
