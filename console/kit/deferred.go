package kit

import (
	"encoding/json"
	"io"
	"slices"

	"github.com/fieldgate/fieldgate/internal/fault"
)

// OfflineModule is the module whose form works without a connection.
const OfflineModule = "activities"

// OfflineScripts are loaded, in this order, by every page of a policy with OfflineModule.
var OfflineScripts = []string{"offline-store.js", "offline-sync.js", "offline-queue.js"}

// JSON returns an answer for a script.
func JSON(value any) View {
	return View{File: &File{Type: "application/json", Write: func(w io.Writer) error { return json.NewEncoder(w).Encode(value) }}}
}

// Tokens returns what a script needs to post, and to tell which context a form was opened in.
func (p *Page) Tokens() (csrf, context string) { return p.csrf, p.stamp() }

// Revoked returns the id of the membership whose loss ended this browser's last session or, where
// none is left, that of the user. It is empty again once someone signs in.
func (p *Page) Revoked() string {
	if p.revoked != "" {
		return p.revoked
	}
	return p.cookie(revokedCookie)
}

// SendAs runs a form on the posted values under one of the viewer's memberships. The session stays in its own.
func (p *Page) SendAs(membershipID, organizationID string, form Form) error {
	held := slices.ContainsFunc(p.Contexts(), func(m Record) bool { return m.ID() == membershipID })
	if !held && membershipID != "" && !p.Policy().Settings.Combined {
		return fault.New(fault.Forbidden, "%s", RoleLost)
	}
	input, err := form.read(p)
	if err != nil {
		return err
	}
	own, other := p.identity, *p.identity
	other.MembershipID, other.OrganizationID = membershipID, organizationID
	p.identity = &other
	defer func() { p.identity = own }()
	_, err = form.run(p, input)
	return err
}

// RoleLost is why something that was written under a membership cannot be sent once that is gone.
const RoleLost = "You no longer hold the role that this was written in."
