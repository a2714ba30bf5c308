// Package office tests campaigns, video pages, contact links, the dashboard, audited reads
// and sign-in with OpenID Connect, and the sponsorship preset's two tables of access.
package office
