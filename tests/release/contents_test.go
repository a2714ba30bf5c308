package release_test

import (
	"context"
	"crypto/sha256"
	"encoding/json"
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/fieldgate/fieldgate/auth/guard"
	"github.com/fieldgate/fieldgate/auth/policy"
	"github.com/fieldgate/fieldgate/ent"
	"github.com/fieldgate/fieldgate/internal/apptest"
)

// contents is what a release saw in its database.
type contents struct {
	// Columns has a count and a digest for each Subject.column, so that a later release may add others.
	Columns map[string]string
	// Answers has what each demo account was told after signing in.
	Answers map[string][]string
}

func columnsOf(t *testing.T, s *apptest.Server) map[string]string {
	columns := map[string]string{}
	s.Arrange(func(ctx context.Context, db *ent.Client) {
		for _, subject := range s.Policy.Catalog.Subjects {
			found, err := db.Select(ctx, subject.Name)
			apptest.Must(t, err)
			// Markers describe the running program, and change when it starts.
			if len(found) == 0 || subject.Name == ent.TypeMarker {
				continue
			}
			slices.SortFunc(found, func(a, b policy.Row) int { return strings.Compare(guard.IDOf(a), guard.IDOf(b)) })
			for _, column := range subject.Columns {
				digest := sha256.New()
				for _, row := range found {
					value := row.Attribute(column.Name)
					if at, isTime := value.(time.Time); isTime {
						value = at.UTC()
					}
					apptest.Must(t, json.NewEncoder(digest).Encode(value))
				}
				columns[subject.Name+"."+column.Name] = fmt.Sprintf("%d rows %x", len(found), digest.Sum(nil)[:6])
			}
		}
	})
	return columns
}

// answersTo shows what digests cannot: that a stored password still signs in, and that sealed answers still open.
func answersTo(t *testing.T, s *apptest.Server, email string) []string {
	c := s.SignIn(email)
	answers := append([]string{c.UserID}, c.MembershipIDs...)
	if s.Policy.Subject(ent.TypeSurveyResponse) != nil {
		for _, opened := range c.Do(`{ responses(first: 20) { nodes { sensitiveAnswers } } }`).Get("responses.nodes.#.sensitiveAnswers").Array() {
			if len(opened.Map()) > 0 {
				answers = append(answers, opened.Raw)
			}
		}
	}
	return answers
}
