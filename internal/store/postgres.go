package store

import (
	"cmp"
	"context"
	"database/sql"
	"database/sql/driver"
	"errors"
	"fmt"
	"net"
	"net/url"
	"time"

	"entgo.io/ent/dialect"
	"github.com/lib/pq"
)

const connectTimeout = 5 * time.Second

func openPostgres(ctx context.Context, options Options) (*DB, error) {
	// The errors of both parsers quote the URL, which holds the password.
	target, err := url.Parse(options.Target)
	if err != nil {
		return nil, errors.New("the database URL must look like postgres://user:password@host/name, with special characters in the password percent-encoded")
	}
	config, err := pq.NewConfig(options.Target)
	if err != nil {
		return nil, fmt.Errorf("the database URL %s is not valid: %w", target.Redacted(), err)
	}
	// This sends an unprepared statement in one round trip, which a transaction pooler also needs.
	config.BinaryParameters = true
	config.ConnectTimeout, config.ApplicationName = cmp.Or(config.ConnectTimeout, connectTimeout), cmp.Or(config.ApplicationName, "fieldgate")
	direct, err := isDirect(ctx, config)
	if errors.Is(err, pq.ErrSSLNotSupported) {
		err = fmt.Errorf("%w; on a network that you trust, add ?sslmode=disable to the URL", err)
	}
	if err != nil {
		return nil, fmt.Errorf("connect to %s: %w", target.Redacted(), err)
	}
	var connector driver.Connector
	if connector, err = pq.NewConnectorConfig(config); err != nil {
		return nil, err
	}
	plain := connector
	if options.Prepare == "on" || options.Prepare != "off" && direct {
		connector = preparingConnector{Connector: connector, direct: direct}
	}
	pool := sql.OpenDB(connector)
	// One more than transactions may have, so that a readiness check does not queue behind them.
	pool.SetMaxOpenConns(options.Connections + 1)
	pool.SetMaxIdleConns(options.Connections + 1)
	pool.SetConnMaxLifetime(time.Hour)
	// Everything is local to the transaction: behind a pooler, the next one may be on another connection.
	preamble := fmt.Sprintf("; SET LOCAL statement_timeout = %d", options.StatementTimeout.Milliseconds())
	if options.Disposable {
		preamble += "; SET LOCAL synchronous_commit = off"
	}
	return &DB{
		options: options, dialect: dialect.Postgres, readers: pool, writers: pool, preamble: preamble, connector: plain,
		lender: newLender(pool, options.Connections, options.StatementTimeout),
	}, nil
}

// isDirect reports whether PostgreSQL sees this process's own socket. Through a pooler it does not,
// and a statement prepared in one transaction may be unknown in the next. It also refuses a database that cannot hold Unicode.
func isDirect(ctx context.Context, config pq.Config) (direct bool, err error) {
	connector, err := pq.NewConnectorConfig(config)
	if err != nil {
		return false, err
	}
	dialer := &portDialer{}
	connector.Dialer(dialer)
	probe := sql.OpenDB(connector)
	defer func() { err = errors.Join(err, probe.Close()) }()
	var seen sql.NullInt64
	var encoding string
	err = probe.QueryRowContext(ctx, "SELECT inet_client_port(), current_setting('server_encoding')").Scan(&seen, &encoding)
	// SQL_ASCII stores any bytes as they come.
	if err == nil && encoding != "UTF8" && encoding != "SQL_ASCII" {
		err = fmt.Errorf("the database's encoding is %s, which cannot hold every name; create it with ENCODING 'UTF8'", encoding)
	}
	return seen.Valid && int(seen.Int64) == dialer.localPort, err
}

type portDialer struct{ localPort int }

func (d *portDialer) Dial(network, address string) (net.Conn, error) {
	return d.DialTimeout(network, address, connectTimeout)
}

func (d *portDialer) DialTimeout(network, address string, timeout time.Duration) (net.Conn, error) {
	conn, err := net.DialTimeout(network, address, timeout)
	if err != nil {
		return nil, err
	}
	if local, isTCP := conn.LocalAddr().(*net.TCPAddr); isTCP {
		d.localPort = local.Port
	}
	return conn, nil
}
