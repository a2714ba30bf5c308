package cli

import (
	"errors"
	"fmt"

	"github.com/fieldgate/fieldgate/auth/policy/report"
	"github.com/fieldgate/fieldgate/internal/app"
)

type policyMatrix struct {
	policyArgument `embed:""`

	Format string `default:"table" enum:"table,markdown,csv" help:"table, markdown or csv."`
}

func (c *policyMatrix) Run(streams Streams) error {
	p, err := c.load()
	if err != nil {
		return err
	}
	matrix := report.MatrixOf(p)
	switch c.Format {
	case "markdown":
		return matrix.WriteMarkdown(streams.Out)
	case "csv":
		return matrix.WriteCSV(streams.Out)
	}
	return matrix.WriteTable(streams.Out)
}

type policyDiff struct {
	Before         string `arg:"" help:"The preset or file in use."`
	After          string `arg:"" help:"The preset or file to replace it."`
	FailOnWidening bool   `help:"Exit with status 1 if anyone may be able to do more."`
}

func (c *policyDiff) Run(streams Streams) error {
	before, errBefore := app.LoadPolicy(c.Before)
	after, errAfter := app.LoadPolicy(c.After)
	if err := errors.Join(errBefore, errAfter); err != nil {
		return err
	}
	changes, widening := report.Diff(before, after), 0
	for _, change := range changes {
		mark := "-"
		if change.Widens {
			mark = "+"
			widening++
		}
		streams.printf("%s %s\n", mark, change.Sentence)
	}
	if len(changes) == 0 {
		streams.printf("Nobody gains or loses anything.\n")
	}
	if c.FailOnWidening && widening > 0 {
		return fmt.Errorf("%s widens access: see the lines marked +", c.After)
	}
	return nil
}
