package faults_test

import (
	"context"
	"encoding/json"
	"fmt"
	"io"
	"net/http"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"github.com/tidwall/gjson"

	"github.com/fieldgate/fieldgate/ent"
	"github.com/fieldgate/fieldgate/ent/auditevent"
	"github.com/fieldgate/fieldgate/ent/referralcode"
	"github.com/fieldgate/fieldgate/internal/apptest"
	"github.com/fieldgate/fieldgate/internal/apptest/process"
	"github.com/fieldgate/fieldgate/internal/store/storetest"
)

// post returns the id that a mutation named "it" answers with, or "" when the server is gone.
func post(url, token, mutation string) string {
	body, _ := json.Marshal(map[string]string{"query": mutation})
	request, _ := http.NewRequest(http.MethodPost, url+"/graphql", strings.NewReader(string(body)))
	request.Header = http.Header{"Content-Type": {"application/json"}, "Authorization": {"Bearer " + token}}
	response, err := http.DefaultClient.Do(request)
	if err != nil {
		return ""
	}
	defer func() { _ = response.Body.Close() }()
	answer, _ := io.ReadAll(response.Body)
	return gjson.GetBytes(answer, "data.it.id").String()
}

func TestKillingTheProcessLosesNothingAcknowledgedAndLeavesNothingHalfWritten(t *testing.T) {
	t.Parallel()
	target := storetest.Target(t)
	s := apptest.Start(t, apptest.Options{Database: target, Now: time.Now()})
	home := s.Organization("Home")
	token := s.Person("Ada", apptest.Seat{Role: "ADMIN", OrganizationID: home}).AccessToken()
	// A response is five rows in three tables: itself, its three codes and its audit event.
	var mutation string
	s.Arrange(func(ctx context.Context, db *ent.Client) {
		survey := db.Survey.Create().SetOrganizationID(home).SetTitle("Count").SetStatus("PUBLISHED").SetQuestions(nil).SaveX(ctx)
		mutation = fmt.Sprintf(`mutation { it: createResponse(input: {surveyId: %q, answers: {}}) { id } }`, survey.ID)
	})
	var acknowledged sync.Map
	var count atomic.Int64
	for round := range 5 {
		server, enough := process.Serve(t, "--database", target).Ready(), count.Load()+int64(10+3*round)
		var writers sync.WaitGroup
		for range 4 {
			writers.Go(func() {
				for range 5000 {
					id := post(server.URL, token, mutation)
					if id == "" {
						return
					}
					acknowledged.Store(id, true)
					count.Add(1)
				}
			})
		}
		process.Eventually(t, "writes", func() bool { return count.Load() >= enough })
		server.Kill()
		writers.Wait()
	}
	s.Arrange(func(ctx context.Context, db *ent.Client) {
		stored := db.SurveyResponse.Query().IDsX(ctx)
		for _, id := range stored {
			acknowledged.Delete(id)
			codes := db.ReferralCode.Query().Where(referralcode.IssuerID(id)).CountX(ctx)
			if events := db.AuditEvent.Query().Where(auditevent.SubjectID(id)).CountX(ctx); codes != 3 || events != 1 {
				t.Errorf("%s has %d codes and %d audit events", id, codes, events)
			}
		}
		for id := range acknowledged.Range {
			t.Errorf("the acknowledged %s is lost", id)
		}
		if events := db.AuditEvent.Query().Where(auditevent.Subject(ent.TypeSurveyResponse)).CountX(ctx); events > len(stored) {
			t.Errorf("%d responses have %d audit events", len(stored), events)
		}
	})
}
