package cli

import (
	"cmp"
	"fmt"

	"github.com/fieldgate/fieldgate/auth/policy"
	"github.com/fieldgate/fieldgate/auth/policy/report"
	"github.com/fieldgate/fieldgate/graph/sdl"
	"github.com/fieldgate/fieldgate/internal/app"
)

type policyCommands struct {
	Check  policyCheck  `cmd:"" help:"Report the faults in a policy, each with its line."`
	Show   policyShow   `cmd:"" help:"Print a policy's file, such as a preset to start your own from."`
	Matrix policyMatrix `cmd:"" help:"Print what each role may do."`
	Diff   policyDiff   `cmd:"" help:"Say who gains and who loses what between two policies."`
	Test   policyTest   `cmd:"" help:"Check a policy against a file of people, rows and expected decisions."`
	Schema policySchema `cmd:"" help:"Print the JSON Schema of policy files, for editors."`
}

// policyArgument lets a policy be named with or without --policy.
type policyArgument struct {
	policyFlag `embed:""`

	Name string `arg:"" optional:"" name:"name-or-file" help:"A preset or a policy file."`
}

func (a policyArgument) load() (*policy.Policy, error) {
	return app.LoadPolicy(cmp.Or(a.Name, a.Policy))
}

type policyCheck struct {
	policyArgument `embed:""`

	FailOnWarning bool `help:"Exit with status 1 if there is a warning."`
}

func (c *policyCheck) Run(streams Streams) error {
	p, err := c.load()
	if err != nil {
		return err
	}
	warnings := report.Warnings(p)
	for _, warning := range warnings {
		_, _ = fmt.Fprintf(streams.Err, "%s:%d: warning: %s\n", p.File, warning.Line, warning.Message)
	}
	if c.FailOnWarning && len(warnings) > 0 {
		return fmt.Errorf("%s has warnings", p.File)
	}
	rules := 0
	for _, role := range p.Roles {
		rules += len(role.Rules)
	}
	streams.printf("%s is valid: %d roles, %d rules, %d conditions.\n", p.File, len(p.Roles), rules, len(p.Conditions))
	return nil
}

type policyShow struct {
	policyArgument `embed:""`
}

func (c *policyShow) Run(streams Streams) error {
	p, err := c.load()
	if err == nil {
		_, err = streams.Out.Write(p.Source)
	}
	return err
}

type policySchema struct{}

func (policySchema) Run(streams Streams) error {
	catalog, err := sdl.Catalog()
	if err != nil {
		return err
	}
	schema, err := catalog.JSONSchema()
	if err == nil {
		_, err = streams.Out.Write(schema)
	}
	return err
}
