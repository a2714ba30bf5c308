// Package offline lets the console log activities without a connection. It serves the service worker, the one
// page that the worker keeps, the role to remember, and the endpoint that takes the queue.
package offline

import "github.com/fieldgate/fieldgate/console/kit"

const shellPath = "/offline"

// Routes returns the package's routes, given the screens that the remembered role is checked against.
func Routes(screens []kit.Route) []kit.Route {
	return []kit.Route{
		{Path: shellPath, Screen: shell(screens), Audience: kit.Anyone, Module: kit.OfflineModule},
		{Path: "/offline/state", Screen: state, Audience: kit.Anyone, Module: kit.OfflineModule},
		{Path: "/offline/send", Screen: send, Audience: kit.SignedIn, Module: kit.OfflineModule},
		// A worker controls only the paths under its own.
		{Path: "/service-worker.js", Screen: worker, Audience: kit.Anyone, Module: kit.OfflineModule},
	}
}
