package cli

import (
	"context"
	"fmt"
	"slices"

	"github.com/alecthomas/kong"

	"github.com/fieldgate/fieldgate/internal/app"
	"github.com/fieldgate/fieldgate/seed"
)

type seedCommand struct {
	installation   `embed:""`
	masterKeyFlags `embed:""`

	Scale         bool `help:"Make a large installation for benchmarks, in place of the demo data."`
	Organizations int  `default:"34" placeholder:"N" help:"With --scale, how many organizations. The default is 34."`
	Locations     int  `default:"5" placeholder:"N" help:"With --scale, the locations of each organization. The default is 5."`
	People        int  `default:"60" placeholder:"N" help:"With --scale, the people at each location. The default is 60."`
	Records       int  `default:"100" placeholder:"N" help:"With --scale, each person's records in each module. The default is 100."`
}

func (c *seedCommand) sizes() seed.Sizes {
	return seed.Sizes{Organizations: c.Organizations, Locations: c.Locations, People: c.People, Records: c.Records}
}

func (c *seedCommand) Validate(line *kong.Context) error {
	for _, given := range line.Path {
		if !c.Scale && given.Flag != nil && slices.Contains([]string{"organizations", "locations", "people", "records"}, given.Flag.Name) {
			return fmt.Errorf("--%s needs --scale", given.Flag.Name)
		}
	}
	return c.sizes().Validate()
}

func (c *seedCommand) Run(ctx context.Context, streams Streams) error {
	config, err := c.config()
	if err != nil {
		return err
	}
	config.MasterKey = c.source(config.Database)
	return withApp(ctx, config, func(ctx context.Context, a *app.App) error {
		if !c.Scale {
			err := seed.Demo(ctx)
			if err == nil {
				streams.listAccounts(seed.Accounts(a.Policy))
			}
			return err
		}
		if err := seed.Scale(ctx, c.sizes(), progress(streams, "Adding rows")); err != nil {
			return err
		}
		streams.printf("Made %d people, up to %s.\n", c.sizes().Everyone(), seed.ScaleEmail(c.sizes().Everyone()))
		var first []seed.Account
		for number := 1; number <= 3; number++ {
			first = append(first, seed.Account{Email: seed.ScaleEmail(number), Label: seed.ScaleRole(a.Policy, c.sizes(), number).Label})
		}
		streams.listAccounts(first)
		return nil
	})
}
