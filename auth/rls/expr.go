package rls

import (
	"crypto/sha256"
	"fmt"
	"strings"

	"github.com/lib/pq"

	"github.com/fieldgate/fieldgate/auth/policy"
	"github.com/fieldgate/fieldgate/internal/store"
)

// writer writes a policy.Reach as SQL, and collects the functions that this calls.
type writer struct{ functions map[string]string }

func (w writer) write(e policy.Expr) string {
	switch e := e.(type) {
	case policy.And:
		return w.join(e, " AND ")
	case policy.Or:
		return w.join(e, " OR ")
	case policy.In:
		tests := make([]string, len(e.Values))
		for i, value := range e.Values {
			switch column := pq.QuoteIdentifier(e.Column.SQL); value {
			case nil:
				tests[i] = column + " IS NULL"
			case policy.ViewerID{}:
				tests[i] = column + " = " + viewerID
			default:
				tests[i] = column + " = " + pq.QuoteLiteral(fmt.Sprint(value))
			}
		}
		return "(" + strings.Join(tests, " OR ") + ")"
	case *policy.Exists:
		return pq.QuoteIdentifier(e.Link.Local.SQL) + " IN (SELECT " + w.function(e) + "())"
	}
	return "false"
}

func (w writer) join(parts []policy.Expr, operator string) string {
	written := make([]string, len(parts))
	for i, part := range parts {
		written[i] = w.write(part)
	}
	return "(" + strings.Join(written, operator) + ")"
}

// function defines one that lists the keys of the linked rows. It reads them with the door open,
// since PostgreSQL refuses two tables whose policies read each other.
func (w writer) function(e *policy.Exists) string {
	body := fmt.Sprintf(`DECLARE door text := coalesce(current_setting('%[1]s', true), '');
BEGIN
	PERFORM set_config('%[1]s', 'open', true);
	RETURN QUERY SELECT %[2]s::text FROM %[3]s WHERE %[4]s;
	PERFORM set_config('%[1]s', door, true);
END`, store.DoorSetting, pq.QuoteIdentifier(e.Link.Remote.SQL), e.Link.Target.Table, w.write(e.Where))
	sum := sha256.Sum256([]byte(body))
	name := fmt.Sprintf("%s%x", store.FunctionPrefix, sum[:6])
	w.functions[name] = "CREATE OR REPLACE FUNCTION " + name + "() RETURNS SETOF text LANGUAGE plpgsql STABLE ROWS 10 AS " + pq.QuoteLiteral(body)
	return name
}
