package promises

import (
	"testing"

	"github.com/fieldgate/fieldgate/internal/ids"
)

func TestAnIDMustBeOneThatTheViewerMayReadOrReference(t *testing.T) {
	w := newWorld(t)
	atSouth := input(vars{"surveyId": w.survey, "answers": vars{}, "locationId": w.south})
	w.forbidden(w.helper, createResponse, atSouth)
	w.ok(w.lead, createResponse, atSouth)
	w.forbidden(w.lead, `query($id: ID!) { it: location(id: $id) { name } }`, byID(w.south))
}

func TestAnIDOfAnotherOrganizationIsLikeOneThatNeverExisted(t *testing.T) {
	w := newWorld(t)
	foreignSurvey := w.publish(w.stranger)
	for _, c := range []struct {
		query, field, id string
		rest             vars
	}{
		{createResponse, "surveyId", foreignSurvey, vars{"answers": vars{}}},
		{createResponse, "locationId", w.abroad, vars{"surveyId": w.survey, "answers": vars{}}},
		{createSurvey, "templateId", foreignSurvey, vars{"title": "Copy"}},
		{createSurvey, "organizationId", w.away, vars{"title": "Theirs"}},
		{createLocation, "organizationId", w.away, vars{"name": "Theirs"}},
		{addMember, "userId", w.stranger.UserID, vars{}},
		{addMember, "locationId", w.abroad, vars{"email": "new@example.org"}},
		{invite, "organizationId", w.away, vars{"email": "new@example.org"}},
		{addGrant, "membershipId", w.stranger.MembershipID, vars{"action": "read", "subject": "Survey"}},
	} {
		c.rest[c.field] = c.id
		foreign := w.forbidden(w.admin, c.query, input(c.rest))
		prefix, _ := ids.Prefix(c.id)
		c.rest[c.field] = ids.New(prefix, w.Now())
		equal(t, c.field, foreign.Body, w.forbidden(w.admin, c.query, input(c.rest)).Body)
	}
}

func TestEvenAViewerOfBothOrganizationsCannotMixThem(t *testing.T) {
	w := newWorld(t)
	w.forbidden(w.root, createResponse, input(vars{"surveyId": w.survey, "answers": vars{}, "locationId": w.abroad}))
	w.forbidden(w.root, updateMembership, change(w.helper.MembershipID, vars{"locationId": w.abroad}))
	w.forbidden(w.root, updateMembership, change(w.helper.MembershipID, vars{"organizationId": w.away, "locationId": w.north}))
	w.forbidden(w.root, addMember, input(vars{"email": "new@example.org", "organizationId": w.home, "locationId": w.abroad}))
	w.forbidden(w.root, invite, input(vars{"email": "new@example.org", "organizationId": w.home, "locationId": w.abroad}))
}
