// Command bench compares Fieldgate with PostGraphile and with plain SQL. docs/performance.md has the method.
//
//	go run ./bench --postgres postgres://postgres@127.0.0.1:5432/postgres?sslmode=disable
package main

import (
	"context"
	"fmt"
	"log/slog"
	"os"
	"os/signal"
	"slices"
	"time"

	"github.com/alecthomas/kong"

	"github.com/fieldgate/fieldgate/seed"
)

type options struct {
	Postgres string        `required:"" env:"FIELDGATE_TEST_POSTGRES" help:"A superuser of a scratch PostgreSQL on this machine that trusts local connections."`
	Rounds   int           `default:"3" help:"How many times the two servers take turns."`
	Each     time.Duration `default:"10s" help:"How long one server runs one workload."`
	Records  int           `default:"100" help:"Activities for each of the 10,200 people."`
	Parts    []string      `default:"peer,scaling,replicas,sqlite" enum:"seed,alone,peer,scaling,replicas,sqlite" help:"What to measure. alone is Fieldgate with no peer, and seed only prepares."`
	Only     []string      `help:"Run only these workloads."`
	Work     string        `help:"A folder that keeps the seeded data and the peer's packages between runs. By default a temporary one."`
	Binary   string        `help:"A built fieldgate. By default one is built."`
}

// bench is one run.
type bench struct {
	options
	ctx context.Context
	// stops end what was started, last first.
	stops []func()
}

// failure carries an error from check to main, which spares every step an error path.
type failure struct{ error }

func check(err error) {
	if err != nil {
		panic(failure{err})
	}
}

func must[T any](value T, err error) T {
	check(err)
	return value
}

func main() {
	var b bench
	kong.Parse(&b.options)
	slog.SetLogLoggerLevel(slog.LevelWarn)
	if err := b.run(); err != nil {
		fmt.Fprintln(os.Stderr, "bench:", err)
		os.Exit(1)
	}
}

func (b *bench) run() (err error) {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	defer stop()
	defer func() {
		for _, stop := range slices.Backward(b.stops) {
			stop()
		}
		switch failed := recover().(type) {
		case nil:
		case failure:
			err = failed.error
		default:
			panic(failed)
		}
	}()
	b.ctx = ctx
	b.prepare()
	main := b.installation(b.database("fieldgate", b.Records), b.Records)
	for _, part := range b.Parts {
		switch part {
		case "seed":
			b.installation(b.database("fieldgate", b.Records/10), b.Records/10)
			b.installation(b.sqliteFile(), b.Records)
			b.preparePeer()
		case "alone":
			b.alone("PostgreSQL", main)
		case "peer":
			b.compare(main)
		case "scaling":
			b.scaling(main)
		case "replicas":
			b.replicas(main)
		case "sqlite":
			b.alone("SQLite", b.installation(b.sqliteFile(), b.Records))
		}
	}
	return nil
}

// workload is one operation, and who sends it.
type workload struct{ name, role string }

func (b *bench) workloads() []workload {
	all := []workload{{"viewer", "peer_mentor"}, {"own", "peer_mentor"}, {"people", "org_admin"}, {"nested", "coordinator"}, {"write", "peer_mentor"}}
	return slices.DeleteFunc(all, func(w workload) bool { return len(b.Only) > 0 && !slices.Contains(b.Only, w.name) })
}

func sizes(records int) seed.Sizes {
	return seed.Sizes{Organizations: 34, Locations: 5, People: 60, Records: records}
}

func median(values []float64) float64 {
	sorted := slices.Sorted(slices.Values(values))
	return (sorted[(len(sorted)-1)/2] + sorted[len(sorted)/2]) / 2
}

func note(format string, args ...any) { fmt.Fprintf(os.Stderr, format+"\n", args...) }
