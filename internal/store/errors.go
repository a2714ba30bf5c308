package store

import (
	"context"
	"database/sql"
	"database/sql/driver"
	"errors"
	"io"
	"net"
	"time"

	"github.com/lib/pq"
	"modernc.org/sqlite"
	sqlite3 "modernc.org/sqlite/lib"

	"github.com/fieldgate/fieldgate/internal/fault"
)

var errBusy = errors.New("store: no connection came free in time")

func postgresCode(err error) string {
	if failure, ok := errors.AsType[*pq.Error](err); ok {
		return string(failure.Code)
	}
	return "     "
}

func sqliteCode(err error) int {
	if failure, ok := errors.AsType[*sqlite.Error](err); ok {
		return failure.Code() & 0xFF
	}
	return 0
}

// unreachable reports whether the connection, not the statement, is at fault.
func unreachable(err error) bool {
	_, network := errors.AsType[*net.OpError](err)
	code := postgresCode(err)
	// Class 08 is connection failures, 57P is the server stopping or starting, and 53300 is too many clients.
	return network || code[:2] == "08" || code[:3] == "57P" || code == "53300" ||
		errors.Is(err, driver.ErrBadConn) || errors.Is(err, sql.ErrConnDone) || errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF)
}

// explain puts into words the failures that pass by themselves or that an operator can mend.
func explain(err error) error {
	if err == nil {
		return nil
	}
	passing := func(message string) error {
		return &fault.Error{Code: fault.Internal, Message: message, RetryAfter: 2 * time.Second, Cause: err}
	}
	switch postgres, lite := postgresCode(err), sqliteCode(err); {
	case unreachable(err):
		return passing("The database cannot be reached. Try again in a moment.")
	case errors.Is(err, errBusy), lite == sqlite3.SQLITE_BUSY:
		return passing("The database is too busy. Try again in a moment.")
	case postgres == "57014", errors.Is(err, context.DeadlineExceeded), lite == sqlite3.SQLITE_INTERRUPT:
		return passing("The database took too long. Try again, or ask for less.")
	case postgres == "53100", lite == sqlite3.SQLITE_FULL:
		return passing("The database's disk is full, so nothing was saved.")
	case lite == sqlite3.SQLITE_IOERR:
		return passing("The database's disk cannot be read or written. It may be full.")
	case postgres == "40P01":
		return &fault.Error{Code: fault.Conflict, Message: "Someone else changed the same records at the same moment. Try again.", Cause: err}
	}
	return err
}

func explainCommit(err error) error {
	if err != nil && unreachable(err) {
		return &fault.Error{Code: fault.Internal, RetryAfter: 2 * time.Second, Cause: err,
			Message: "The database could not be reached as the change was being saved, so it may or may not have been."}
	}
	return explain(err)
}
