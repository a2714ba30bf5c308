package cli

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/schollz/progressbar/v3"

	"github.com/fieldgate/fieldgate/ent/surveykey"
	"github.com/fieldgate/fieldgate/internal/store"
	"github.com/fieldgate/fieldgate/internal/transfer"
)

type copyCommand struct {
	From string `default:"fieldgate.db" aliases:"database" placeholder:"FILE|postgres://..." help:"The database to copy. The default is fieldgate.db."`
	To   string `required:"" placeholder:"FILE|postgres://..." help:"An empty database to copy it into."`
}

func (c *copyCommand) Run(ctx context.Context, streams Streams) error {
	counts, err := copyDatabase(ctx, c.From, c.To, streams)
	if err != nil {
		return err
	}
	for _, count := range counts {
		streams.printf("%10d %s\n", count.Rows, count.Table)
	}
	streams.printf("Copied %d rows. The count of every table matches.\n", rowsIn(counts))
	remindOfMasterKey(streams, counts)
	return nil
}

func rowsIn(counts []transfer.Count) (total int) {
	for _, count := range counts {
		total += count.Rows
	}
	return total
}

func remindOfMasterKey(streams Streams, counts []transfer.Count) {
	if slices.ContainsFunc(counts, func(c transfer.Count) bool { return c.Table == surveykey.Table && c.Rows > 0 }) {
		streams.printf("Sensitive answers stay encrypted. Serve the copy with the same master key, as with --master-key-file.\n")
	}
}

func copyDatabase(ctx context.Context, source, target string, streams Streams) (_ []transfer.Count, err error) {
	if err := requireExisting(source); err != nil {
		return nil, fmt.Errorf("read the database to copy: %w", err)
	}
	if source == target {
		return nil, errors.New("the two databases are the same")
	}
	var sides [2]*store.DB
	for i, name := range []string{source, target} {
		if sides[i], err = store.Open(ctx, store.Options{Target: name, StatementTimeout: time.Hour}); err != nil {
			return nil, err
		}
		defer func() { err = errors.Join(err, sides[i].Close()) }()
	}
	if err := sides[0].RequireCurrent(ctx); err != nil {
		return nil, err
	}
	if _, err := sides[1].Migrate(ctx); err != nil {
		return nil, err
	}
	return transfer.Copy(ctx, sides[0], sides[1], progress(streams, "Copying rows"))
}

// progress returns a function that draws a bar on standard error.
func progress(streams Streams, description string) func(done, total int) {
	var bar *progressbar.ProgressBar
	return func(done, total int) {
		if bar == nil {
			bar = progressbar.NewOptions(total, progressbar.OptionSetWriter(streams.Err), progressbar.OptionSetDescription(description),
				progressbar.OptionShowCount(), progressbar.OptionThrottle(250*time.Millisecond),
				progressbar.OptionOnCompletion(func() { _, _ = fmt.Fprintln(streams.Err) }))
		}
		_ = bar.Set(done)
	}
}
