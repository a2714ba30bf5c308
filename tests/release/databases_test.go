package release_test

import (
	"bytes"
	"compress/gzip"
	"database/sql"
	"errors"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"testing"

	"github.com/fieldgate/fieldgate/internal/apptest"
	"github.com/fieldgate/fieldgate/internal/store/storetest"
)

// kind is a kind of database, with the names of its files in a fixture.
type kind struct {
	dump, contents string
	save           func(t *testing.T, target string) []byte
	restore        func(t *testing.T, dump []byte) (target string)
}

var (
	sqlite   = kind{"sqlite.db.gz", "sqlite.json", saveSQLite, restoreSQLite}
	postgres = kind{"postgres.sql.gz", "postgres.json", savePostgres, restorePostgres}
)

func kindUnderTest() kind {
	if storetest.OnPostgres() {
		return postgres
	}
	return sqlite
}

func execute(t *testing.T, driver, target, statements string, args ...any) {
	db, err := sql.Open(driver, target)
	apptest.Must(t, err)
	_, err = db.Exec(statements, args...)
	apptest.Must(t, errors.Join(err, db.Close()))
}

func saveSQLite(t *testing.T, target string) []byte {
	compact := filepath.Join(t.TempDir(), "compact.db")
	execute(t, "sqlite", target, "VACUUM INTO ?", compact)
	dump, err := os.ReadFile(compact)
	apptest.Must(t, err)
	return dump
}

func restoreSQLite(t *testing.T, dump []byte) string {
	target := storetest.Target(t)
	apptest.Must(t, os.WriteFile(target, dump, 0o600))
	return target
}

var psqlOnly = regexp.MustCompile(`(?m)^\\(un)?restrict \w+\n`)

// savePostgres writes plain statements, so that restoring them needs no client program.
func savePostgres(t *testing.T, target string) []byte {
	dump, err := exec.Command("pg_dump", "--no-owner", "--no-privileges", "--rows-per-insert=500", storetest.AsSuperuser(t, target)).Output()
	apptest.Must(t, err)
	return psqlOnly.ReplaceAll(dump, nil)
}

func restorePostgres(t *testing.T, dump []byte) string {
	target := storetest.Target(t)
	execute(t, "postgres", target, string(dump))
	return target
}

func gzipped(t *testing.T, content []byte) []byte {
	var packed bytes.Buffer
	writer, err := gzip.NewWriterLevel(&packed, gzip.BestCompression)
	apptest.Must(t, err)
	_, err = writer.Write(content)
	apptest.Must(t, errors.Join(err, writer.Close()))
	return packed.Bytes()
}

func gunzip(t *testing.T, packed []byte) []byte {
	reader, err := gzip.NewReader(bytes.NewReader(packed))
	apptest.Must(t, err)
	content, err := io.ReadAll(reader)
	apptest.Must(t, err)
	return content
}
