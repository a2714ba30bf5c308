package cli

import (
	"fmt"
	"strings"

	"github.com/fieldgate/fieldgate/graph/sdl"
	"github.com/fieldgate/fieldgate/internal/text"
)

type schemaCommand struct {
	policyFlag `embed:""`

	Role string `placeholder:"ROLE" help:"Print only what this role can use."`
}

func (c *schemaCommand) Run(streams Streams) error {
	p, err := c.load()
	if err != nil {
		return err
	}
	views := sdl.NewViews(p)
	schema := views.Whole()
	if c.Role != "" {
		role := p.Role(c.Role)
		if role == nil {
			return fmt.Errorf("--role: %s", text.Unknown("role", c.Role, p.RoleNames(nil)))
		}
		schema = views.For(sdl.Holders(p, role))
	}
	// The formatter drops write errors, and a cut-off schema must not pass for a whole one.
	var printed strings.Builder
	sdl.Print(&printed, schema)
	_, err = fmt.Fprint(streams.Out, printed.String())
	return err
}
