package cli

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
)

type backupCommand struct {
	Database string `default:"fieldgate.db" placeholder:"FILE|postgres://..." help:"The database to back up, which may be serving. The default is fieldgate.db."`
	File     string `arg:"" help:"The SQLite file to write. It must not exist yet."`
}

// Run writes beside the file and renames at the end, so that a backup that failed never looks like one.
func (c *backupCommand) Run(ctx context.Context, streams Streams) (err error) {
	if _, err := os.Lstat(c.File); err == nil {
		return fmt.Errorf("%s already exists; a backup never overwrites", c.File)
	}
	scratch, err := os.MkdirTemp(filepath.Dir(c.File), ".backup-")
	if err != nil {
		return fmt.Errorf("write the backup: %w", err)
	}
	defer func() { err = errors.Join(err, os.RemoveAll(scratch)) }()
	partial := filepath.Join(scratch, "partial.db")
	counts, err := copyDatabase(ctx, c.Database, partial, streams)
	if err != nil {
		return err
	}
	if err := os.Rename(partial, c.File); err != nil {
		return err
	}
	streams.printf("Saved %d rows in %s, as they were at one instant.\n", rowsIn(counts), c.File)
	remindOfMasterKey(streams, counts)
	return nil
}
