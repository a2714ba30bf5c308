package cli

import (
	"cmp"
	"context"
	"fmt"
	"path/filepath"
	"slices"

	"github.com/fieldgate/fieldgate/auth/presets"
	"github.com/fieldgate/fieldgate/internal/app"
	"github.com/fieldgate/fieldgate/internal/policytest"
)

type policyTest struct {
	File string `arg:"" name:"name-or-file" help:"A test file, or a preset for the tests that it ships with."`
	// FIELDGATE_POLICY names what a server runs, and must not redirect a test.
	Policy            string `env:"-" placeholder:"NAME|FILE" help:"The policy to test, in place of the one that the file names."`
	FailOnUnexercised bool   `help:"Exit with status 1 if some rule is exercised by no case."`
}

func (c *policyTest) Run(ctx context.Context, streams Streams) error {
	source, err := presets.Tests(c.File)
	if err != nil {
		return err
	}
	file, err := policytest.Read(c.File, source)
	if err != nil {
		return err
	}
	named := file.Policy
	if named == "" && c.Policy == "" {
		return fmt.Errorf("%s names no policy; give it the key policy, or use --policy", c.File)
	}
	if !slices.Contains(presets.Names(), named) && !filepath.IsAbs(named) {
		named = filepath.Join(filepath.Dir(c.File), named)
	}
	p, err := app.LoadPolicy(cmp.Or(c.Policy, named))
	if err != nil {
		return err
	}
	result, err := file.Run(ctx, p)
	if err != nil {
		return err
	}
	for _, failure := range result.Failures {
		streams.printf("%s:%d: %s\n", c.File, failure.Line, failure.Message)
	}
	for _, rule := range result.Unexercised {
		streams.printf("%s:%d: no case exercises this rule of %s\n", p.File, rule.Line, rule.Role)
	}
	streams.printf("Cases: %d. Failed: %d. Rules not exercised: %d.\n", result.Cases, len(result.Failures), len(result.Unexercised))
	switch {
	case len(result.Failures) > 0:
		return fmt.Errorf("%s does not pass %s", p.File, c.File)
	case c.FailOnUnexercised && len(result.Unexercised) > 0:
		return fmt.Errorf("%s leaves rules of %s unexercised", c.File, p.File)
	}
	return nil
}
