package policy

import (
	"slices"
	"time"
	_ "time/tzdata" // $today must not depend on the host's zone files.

	"github.com/fieldgate/fieldgate/internal/text"
)

const contactSubject = "Contact"

func defaultSettings() Settings {
	return Settings{ApprovalRequired: true, MembershipsPerOrganization: 1, TimeZone: time.UTC}
}

func (p *parser) settings(section entry) {
	s := &p.policy.Settings
	for _, e := range p.entries(section.value, "settings", settingKeys...) {
		switch e.key.Text {
		case "context":
			s.Combined = p.choice(e) == "combined"
		case "approval":
			s.ApprovalRequired = p.choice(e) != "automatic"
		case "signUp":
			s.SignUp = p.roleSetting(e, ScopeOrganization, ScopePersonal)
		case "defaultRole":
			s.DefaultRole = p.roleSetting(e, ScopeOrganization, ScopePersonal)
		case "everyone":
			s.Everyone = p.roleSetting(e, ScopePersonal)
		case "founder":
			s.Founder = p.roleSetting(e, ScopeOrganization)
		case "publicRole":
			s.PublicRole = p.roleSetting(e, ScopeOrganization)
		case "membershipsPerUser":
			s.MembershipsPerUser = p.count(e)
		case "membershipsPerOrganization":
			s.MembershipsPerOrganization = p.count(e)
		case "locationsPerUser":
			s.LocationsPerUser = p.count(e)
		case "timeZone":
			s.TimeZone = p.timeZone(e)
		case "location":
			s.LocationFollowsResponses = p.choice(e) == "latestResponse"
		case "respondent":
			s.SelfRespondent = p.choice(e) == "self"
		case "onDenied":
			s.DeniedGoesHome = p.choice(e) == "home"
		case "auditReads":
			s.AuditReads = p.auditReads(e)
		case "contactKinds":
			s.ContactKinds = p.contactKinds(e)
		}
	}
}

func (p *parser) auditReads(e entry) (audited []string) {
	var known []string
	for _, subject := range p.policy.Subjects() {
		known = append(known, subject.Name)
	}
	for _, name := range p.names(e) {
		if !slices.Contains(known, name.Text) {
			p.unknown("", "subject", name, known)
		}
		audited = append(audited, name.Text)
	}
	return audited
}

func (p *parser) contactKinds(e entry) map[string]string {
	contact := p.policy.Subject(contactSubject)
	if contact == nil {
		p.add(e.key.Line, "", "contactKinds needs the module contacts")
		return nil
	}
	kinds := map[string]string{}
	for _, one := range p.entries(e.value, "contactKinds") {
		for _, role := range p.rolesNamed([]Name{one.key}) {
			if role.Scope != ScopeOrganization {
				p.add(one.key.Line, "", "contactKinds must name roles whose scope is organization, and that of %s is %s", role.Name, role.Scope)
			}
			kinds[role.Name] = p.oneOf(one, contact.Column("kind").Values...)
		}
	}
	return kinds
}

func (p *parser) roleSetting(e entry, scopes ...Scope) *Role {
	for _, role := range p.rolesNamed([]Name{p.name(e.value, e.key.Text)}) {
		if slices.Contains(scopes, role.Scope) {
			return role
		}
		var allowed []string
		for _, scope := range scopes {
			allowed = append(allowed, string(scope))
		}
		p.add(e.key.Line, "", "%s must name a role whose scope is %s, and that of %s is %s",
			e.key.Text, text.List(allowed, "or"), role.Name, role.Scope)
	}
	return nil
}

func (p *parser) timeZone(e entry) *time.Location {
	name := p.name(e.value, "timeZone")
	zone, err := time.LoadLocation(name.Text)
	// "Local" would let two replicas disagree about what day it is.
	if err != nil || name.Text == "Local" {
		p.add(name.Line, "", "unknown time zone %q; use an IANA name such as Europe/Oslo", name.Text)
		return time.UTC
	}
	return zone
}
