package store

import (
	"context"
	"database/sql"
	"database/sql/driver"
	"errors"
	"fmt"
	"net/url"
	"os"
	"runtime"
	"strings"

	"entgo.io/ent/dialect"
	"modernc.org/sqlite"
)

func init() {
	// SQLite's own lower knows only ASCII, so a search for "åse" would miss "Åse".
	sqlite.MustRegisterDeterministicScalarFunction("lower", 1, func(_ *sqlite.FunctionContext, args []driver.Value) (driver.Value, error) {
		if text, ok := args[0].(string); ok {
			return strings.ToLower(text), nil
		}
		return args[0], nil
	})
}

func sqliteSource(path string, pragmas ...string) string {
	query := url.Values{
		"_pragma":      append([]string{"busy_timeout(10000)"}, pragmas...),
		"_time_format": {"sqlite"},
	}
	return "file:" + strings.NewReplacer("%", "%25", "?", "%3f", "#", "%23").Replace(path) + "?" + query.Encode()
}

// sqlitePool keeps statements prepared: compiling one takes SQLite longer than running it.
func sqlitePool(source string) (*sql.DB, error) {
	connector, err := sqlite.NewConnector(source)
	if err != nil {
		return nil, err
	}
	return sql.OpenDB(preparingConnector{Connector: connector, embedded: true}), nil
}

func openSQLite(ctx context.Context, options Options) (*DB, error) {
	if scheme, _, isURL := strings.Cut(options.Target, "://"); isURL {
		return nil, fmt.Errorf("the database must be a file or a postgres:// URL, not %s://", scheme)
	}
	if strings.Contains(options.Target, "host=") || strings.Contains(options.Target, "dbname=") {
		return nil, errors.New("give PostgreSQL as a URL, such as postgres://user:password@host/name")
	}
	// SQLite would make the file readable by every account on the host.
	file, err := os.OpenFile(options.Target, os.O_RDWR|os.O_CREATE, 0o600)
	if err != nil {
		return nil, fmt.Errorf("open the database: %w", err)
	}
	if err := file.Close(); err != nil {
		return nil, err
	}
	durability := "synchronous(FULL)"
	if options.Disposable {
		durability = "synchronous(OFF)"
	}
	writers, err := sqlitePool(sqliteSource(options.Target, "journal_mode(WAL)", durability, "foreign_keys(1)"))
	if err != nil {
		return nil, err
	}
	writers.SetMaxOpenConns(1)
	if err := writers.PingContext(ctx); err != nil {
		return nil, errors.Join(fmt.Errorf("open the database %s: %w", options.Target, err), writers.Close())
	}
	readers, err := sqlitePool(sqliteSource(options.Target, "query_only(1)"))
	if err != nil {
		return nil, errors.Join(err, writers.Close())
	}
	connections := 2 * runtime.GOMAXPROCS(0)
	readers.SetMaxOpenConns(connections)
	readers.SetMaxIdleConns(connections)
	return &DB{options: options, dialect: dialect.SQLite, readers: readers, writers: writers, lender: newLender(writers, 1, options.StatementTimeout)}, nil
}

// assumedStatistics tell SQLite that an organization, and a status in it, hold many rows. With none it takes every index
// to be as selective, and walks a whole organization for one person's rows. Measured ones would come too late for an import.
const assumedStatistics = `ANALYZE sqlite_schema;
INSERT INTO sqlite_stat1 (tbl, idx, stat)
SELECT s.tbl_name, s.name, '1000000 100000 ' || iif((SELECT name FROM pragma_index_info(s.name) WHERE seqno = 1) = 'status', '10000', '2') || ' 1 1'
FROM sqlite_schema s
WHERE s.type = 'index' AND (SELECT name FROM pragma_index_info(s.name) WHERE seqno = 0) = 'organization_id'
	AND NOT EXISTS (SELECT 1 FROM sqlite_stat1 WHERE idx = s.name)`
