package rls

import (
	"fmt"

	"github.com/fieldgate/fieldgate/auth/policy"
)

// tenancyStatistics tell the planner that a row's other keys imply its organization. Every rule tests both,
// and a planner that took them as independent would expect so few rows that it sorted them all rather than walk an index.
func tenancyStatistics(subject *policy.Subject) []string {
	organization := subject.Column(policy.OrganizationID)
	var statements []string
	for _, column := range subject.Columns {
		if organization != nil && column != organization && column.Kind == policy.KindID && column.Name != policy.ID {
			statements = append(statements, fmt.Sprintf("CREATE STATISTICS IF NOT EXISTS %[1]s_%[2]s_tenancy (dependencies) ON %[3]s, %[2]s FROM %[1]s",
				subject.Table, column.SQL, organization.SQL))
		}
	}
	return statements
}
