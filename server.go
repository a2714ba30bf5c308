// Fieldgate is an authorization-first GraphQL backend.
package main

import (
	"context"
	"os"
	"os/signal"
	"syscall"

	"github.com/fieldgate/fieldgate/internal/cli"
)

func main() {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	// After the first signal, a second one ends the process at once.
	context.AfterFunc(ctx, stop)
	os.Exit(cli.Run(ctx, os.Args[1:], cli.Streams{In: os.Stdin, Out: os.Stdout, Err: os.Stderr}))
}
