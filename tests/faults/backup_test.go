package faults_test

import (
	"bytes"
	"context"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"github.com/fieldgate/fieldgate/ent"
	"github.com/fieldgate/fieldgate/ent/auditevent"
	"github.com/fieldgate/fieldgate/internal/apptest"
	"github.com/fieldgate/fieldgate/internal/apptest/process"
	"github.com/fieldgate/fieldgate/internal/store/storetest"
)

func TestABackupTakenWhileServingRestoresWhole(t *testing.T) {
	t.Parallel()
	const secret, masterKey = "lives behind the library", apptest.MasterKey
	source, file := storetest.Target(t), filepath.Join(t.TempDir(), "backup.db")
	serving := process.Serve(t, "--database", source, "--master-key", masterKey).Ready()
	s := apptest.Start(t, apptest.Options{Database: source, Now: time.Now()})
	ada := admin(s).At(serving.URL)
	survey := ada.Do(`mutation { createSurvey(input: {title: "Count", questions: [{key: "where", prompt: "Where?", kind: TEXT, sensitive: true}]}) { id } }`).OK(t).Get("createSurvey.id").String()
	ada.Do(`mutation($id: ID!, $answers: JSON!) { updateSurvey(id: $id, input: {status: PUBLISHED}) { id } createResponse(input: {surveyId: $id, answers: $answers}) { id } }`,
		apptest.Vars{"id": survey, "answers": apptest.Vars{"where": secret}}).OK(t)

	var done atomic.Bool
	var writer sync.WaitGroup
	writer.Go(func() {
		for i := 0; i < 2000 && !done.Load(); i++ {
			ada.Do(fmt.Sprintf(`mutation { createLocation(input: {name: "Site %d"}) { id } }`, i))
			time.Sleep(5 * time.Millisecond)
		}
	})
	err := process.Start(t, "backup", "--database", source, file).Wait()
	done.Store(true)
	writer.Wait()
	apptest.Must(t, err)
	if saved, err := os.ReadFile(file); err != nil || bytes.Contains(saved, []byte(secret)) {
		t.Fatalf("the backup shows a sensitive answer, or cannot be read: %v", err)
	}
	if err := process.Start(t, "backup", "--database", source, file).Wait(); err == nil || !strings.Contains(err.Error(), "never overwrites") {
		t.Errorf("a second backup to the same file gave %v", err)
	}

	target := storetest.Target(t)
	apptest.Must(t, process.Start(t, "copy", "--from", file, "--to", target).Wait())
	restored := process.Serve(t, "--database", target, "--master-key", masterKey).Ready()
	const everything = `{ users { nodes { id email role } } surveys { nodes { id title questions { key sensitive } } } responses { nodes { id sensitiveAnswers childCodes createdAt } } }`
	if before, after := ada.Do(everything).OK(t), ada.At(restored.URL).Do(everything).OK(t); after.Body != before.Body || !strings.Contains(after.Body, secret) {
		t.Errorf("the restored installation answers\n%s\nand its source\n%s", after.Body, before.Body)
	}
	// The two tables are copied at different moments, so they agree only if both come from one instant.
	copied := ada.At(restored.URL).Do(`{ locations { totalCount } auditEvents(filter: {subject: "Location"}) { totalCount } }`).OK(t)
	if copied.Get("locations.totalCount").Int() != copied.Get("auditEvents.totalCount").Int() {
		t.Errorf("the backup is not of one instant: %s", copied.Body)
	}
	s.Arrange(func(ctx context.Context, db *ent.Client) {
		if !db.AuditEvent.Query().Where(auditevent.Subject(ent.TypeLocation)).ExistX(ctx) {
			t.Error("nothing was written during the backup")
		}
	})
}
