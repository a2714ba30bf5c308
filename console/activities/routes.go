// Package activities holds the screens for logging, reviewing and reporting time.
package activities

import "github.com/fieldgate/fieldgate/console/kit"

const module = "activities"

// LogPath is the form for one's own activity, which also opens without a connection.
const LogPath = "/activities/new"

// Routes are the package's screens.
var Routes = []kit.Route{
	{Path: "/activities", Screen: list, Sections: []string{"activities"}, Module: module},
	{Path: LogPath, Screen: logOwn, Sections: []string{"activities"}, Module: module},
	{Path: "/activities/proxy", Screen: proxy, Sections: []string{"proxy"}, Module: module},
	{Path: "/activities/bulk", Screen: bulk, Sections: []string{"bulk"}, Module: module},
	{Path: "/activities/report", Screen: report, Sections: []string{"activityReport"}, Module: module},
	{Path: "/activities/{id}", Screen: show, Sections: []string{"activities", "queue"}, Module: module, Subject: "Activity"},
	{Path: "/activities/{id}/edit", Screen: edit, Sections: []string{"activities"}, Module: module, Subject: "Activity"},
	{Path: "/queue", Screen: queue, Sections: []string{"queue"}, Module: module},
}
