// Package cli is the command line: one file for each command.
package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"log/slog"

	"github.com/alecthomas/kong"

	"github.com/fieldgate/fieldgate/auth/policy"
	"github.com/fieldgate/fieldgate/auth/presets"
	"github.com/fieldgate/fieldgate/internal/fault"
	"github.com/fieldgate/fieldgate/internal/text"
	"github.com/fieldgate/fieldgate/internal/transport"
)

// Streams are a process's standard streams.
type Streams struct {
	In       io.Reader
	Out, Err io.Writer
}

func (s Streams) printf(format string, args ...any) { _, _ = fmt.Fprintf(s.Out, format, args...) }

type commands struct {
	Serve           serveCommand           `cmd:"" default:"withargs" help:"Serve the API. This is the default command."`
	Init            initCommand            `cmd:"" help:"Make the first account."`
	Policy          policyCommands         `cmd:"" help:"Check and inspect policies."`
	Schema          schemaCommand          `cmd:"" help:"Print the GraphQL schema, or one role's part of it. It needs no database."`
	Migrate         migrateCommand         `cmd:"" help:"Bring the database up to this version and this policy, and stop."`
	Copy            copyCommand            `cmd:"" help:"Copy a whole installation into an empty database, such as from SQLite to PostgreSQL."`
	Backup          backupCommand          `cmd:"" help:"Save a consistent copy of the database in one file, also while it is serving."`
	RotateKey       rotateKeyCommand       `cmd:"" help:"Replace the generated signing key. Nobody is signed out."`
	RotateMasterKey rotateMasterKeyCommand `cmd:"" help:"Put the keys of sensitive answers under a new master key."`
	Seed            seedCommand            `cmd:"" help:"Fill an empty database with made-up data: the demo, or a large installation."`
	Import          importCommand          `cmd:"" help:"Import a roster, donors or donations from a CSV or xlsx file."`
	Version         versionCommand         `cmd:"" help:"Print the version."`

	LogLevel  slog.Level `default:"info" placeholder:"LEVEL" help:"The least that is logged: debug, info, warn or error."`
	LogFormat string     `default:"json" enum:"json,text" help:"How the log on standard error is written: json or text."`
}

// Run runs a command line, and returns the exit status.
func Run(ctx context.Context, args []string, streams Streams) int {
	var line commands
	exited := -1
	parser, err := kong.New(&line, kong.Name("fieldgate"), kong.Description("An authorization-first GraphQL backend."),
		kong.DefaultEnvars("FIELDGATE"), kong.Writers(streams.Out, streams.Err), kong.Exit(func(status int) { exited = status }),
		kong.Vars{"defaultPolicy": presets.Default(), "presets": text.List(presets.Names(), "or")},
		kong.BindTo(ctx, (*context.Context)(nil)), kong.Bind(streams))
	if err != nil {
		return fail(streams, err)
	}
	command, err := parser.Parse(args)
	if exited >= 0 {
		return exited
	}
	if err != nil {
		fail(streams, fmt.Errorf("%w; see fieldgate --help", err))
		return 2
	}
	options := &slog.HandlerOptions{Level: line.LogLevel}
	var handler slog.Handler = slog.NewJSONHandler(streams.Err, options)
	if line.LogFormat == "text" {
		handler = slog.NewTextHandler(streams.Err, options)
	}
	slog.SetDefault(slog.New(transport.LogHandler{Handler: handler}))
	if err := command.Run(); err != nil {
		return fail(streams, err)
	}
	return 0
}

func fail(streams Streams, err error) int {
	message := "fieldgate: " + err.Error()
	if _, placed := errors.AsType[*policy.Problems](err); placed {
		// Editors jump to a line that starts with file:line.
		message = err.Error()
	} else if known, ok := errors.AsType[*fault.Error](err); ok && known.Cause != nil {
		message += " (" + known.Cause.Error() + ")"
	}
	_, _ = fmt.Fprintln(streams.Err, message)
	return 1
}
