package seed

import (
	"time"

	"github.com/fieldgate/fieldgate/ent"
	"github.com/fieldgate/fieldgate/ent/activity"
	"github.com/fieldgate/fieldgate/internal/calendar"
	"github.com/fieldgate/fieldgate/internal/rows"
)

func init() { fillers["activities"] = fillActivities }

func fillActivities(c *crowd) error {
	activities := c.table(ent.TypeActivity, "organization_id", "location_id", "user_id", "created_by_id", "date", "minutes", "kind", "note", "status")
	return c.eachRecord(activities, func(by resident, at time.Time, round int) []any {
		return []any{by.organizationID, rows.OrNil(by.locationID), by.userID, by.userID, string(calendar.Of(at, c.policy.Settings.TimeZone)),
			30 + round%4*15, "visit", "A walk and a talk about the week ahead", string(activity.StatusAPPROVED)}
	})
}
