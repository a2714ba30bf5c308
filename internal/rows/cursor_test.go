package rows

import (
	"encoding/base64"
	"testing"

	"entgo.io/ent/dialect/sql"

	"github.com/fieldgate/fieldgate/auth/policy"
	"github.com/fieldgate/fieldgate/internal/fault"
)

func FuzzACursorIsRefusedOrBecomesOneParameter(f *testing.F) {
	f.Add([]byte(`{"o":"[] true","i":"usr_01macmr1r623r49q9mtfs9w5dg"}`))
	f.Add([]byte(`{"o":"[] true","i":"usr_' OR 1=1 --"}`))
	s := sorter{Sort: Newest, subject: &policy.Subject{Traits: policy.Traits{Prefix: "usr"}}}
	f.Fuzz(func(t *testing.T, content []byte) {
		for _, cursor := range []string{string(content), base64.RawURLEncoding.EncodeToString(content)} {
			beyond, err := s.after(cursor)
			if err != nil {
				if !fault.Is(err, fault.Invalid) {
					t.Fatalf("%q gave %v", cursor, err)
				}
				continue
			}
			selector := sql.Select("id").From(sql.Table("users"))
			beyond(selector)
			if statement, args := selector.Query(); statement != "SELECT `id` FROM `users` WHERE `users`.`id` < ?" || len(args) != 1 {
				t.Fatalf("%q gave %s %v", cursor, statement, args)
			}
		}
	})
}
