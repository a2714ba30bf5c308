package office

import (
	"strings"
	"testing"

	"github.com/fieldgate/fieldgate/auth/policy"
	"github.com/fieldgate/fieldgate/internal/apptest"
)

func TestFaultsInAuditReadsAndContactKinds(t *testing.T) {
	t.Parallel()
	preset := apptest.Policy(t, apptest.Options{Preset: "sponsorship"})
	for _, c := range []struct{ from, to, want string }{
		{"auditReads: [Donor,", "auditReads: [Doner,", `unknown subject "Doner"; did you mean "Donor"?`},
		{"{ VOLUNTEER: VOLUNTEER }", "{ VOLUNTER: VOLUNTEER }", `did you mean "VOLUNTEER"?`},
		{"{ VOLUNTEER: VOLUNTEER }", "{ VOLUNTEER: STAF }", `did you mean "STAFF"?`},
		{"{ VOLUNTEER: VOLUNTEER }", "{ DONOR: PROSPECT }", "that of DONOR is personal"},
	} {
		_, err := policy.Parse("own.yaml", []byte(strings.Replace(string(preset.Source), c.from, c.to, 1)), preset.Catalog)
		if err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s: got %v, want %s", c.to, err, c.want)
		}
	}
}

func TestOutreachAndTheDashboardWorkWithoutGiving(t *testing.T) {
	t.Parallel()
	w := &world{t: t, Server: apptest.Start(t, apptest.Options{Source: "version: 1\nname: own\nmodules: [contacts, activities, outreach, dashboard]\n" +
		"roles:\n  CHIEF: { rank: ADMIN, rules: [{ allow: manage, subject: all }] }\n"})}
	w.home = w.Organization("Pantry")
	w.admin, w.sponsor = w.Person("Nora", apptest.Seat{Role: "CHIEF", OrganizationID: w.home}), w.Anonymous()
	w.contact("PROSPECT", "Cy", "cy@example.com")
	equal(t, "recipients", w.admin.Do(send, w.draft("EVERYONE")).OK(t).Get("sendCampaign.recipients").Int(), 1)
	equal(t, "cards", w.admin.Do(board).OK(t).Get("dashboard.cards.#.topic").Raw, `["HOURS"]`)
	equal(t, "reads audited without auditReads", w.readsDuring(func() { w.admin.Do(ownRecords).OK(t) }), "")
}
