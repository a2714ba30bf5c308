package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"

	"github.com/fieldgate/fieldgate/auth"
	"github.com/fieldgate/fieldgate/internal/app"
	"github.com/fieldgate/fieldgate/internal/giving"
	"github.com/fieldgate/fieldgate/internal/importer"
	"github.com/fieldgate/fieldgate/internal/sheet"
	"github.com/fieldgate/fieldgate/internal/store"
)

type importCommand struct {
	installation `embed:""`

	File         string `arg:"" help:"A CSV or xlsx file."`
	Organization string `required:"" placeholder:"NAME" help:"The organization to import into."`
	Kind         string `default:"members" enum:"members,donors,donations" help:"What the file holds: members, donors or donations."`
	DryRun       bool   `help:"Check every row, and change nothing."`
	As           string `placeholder:"ADDRESS" help:"The account whose rules apply, and whom the audit log names. The default is the first platform account, or else the organization's first admin."`
	PublicURL    string `default:"http://127.0.0.1:8080" placeholder:"URL" help:"Where people reach the server, for the links that new members are mailed."`
	DateOrder    string `default:"" enum:",day-first,month-first" placeholder:"ORDER" help:"How to read 03/04/2026 where the file does not settle it: day-first or month-first."`
	DecimalMark  string `default:"" enum:",point,comma" placeholder:"MARK" help:"How to read 1.250 where the file does not settle it: point or comma."`
	Worksheet    string `placeholder:"NAME" help:"The worksheet to read, where a workbook has several that fit."`
}

var (
	importKinds = map[string]func(context.Context, *string, importer.Request) (*importer.Report, error){
		"members": importer.Members, "donors": importer.Donors, "donations": importer.Donations,
	}
	optionFlags = map[string]string{
		"dateOrder": " (--date-order day-first or month-first)", "decimalMark": " (--decimal-mark point or comma)",
	}
)

func (c *importCommand) Run(ctx context.Context, streams Streams) error {
	config, err := c.config()
	if err != nil {
		return err
	}
	if c.Kind != "members" && !config.Policy.HasModule(giving.Module) {
		return fmt.Errorf("the policy keeps no %s; check --policy", c.Kind)
	}
	request, err := c.request(streams)
	if err = errors.Join(err, requireExisting(config.Database.Target), checkPublicURL(c.PublicURL)); err != nil {
		return err
	}
	config.PublicURL = c.PublicURL
	return withApp(ctx, config, func(ctx context.Context, _ *app.App) error {
		viewer, organizationID, err := importer.Operator(ctx, c.Organization, c.As)
		if err != nil {
			return err
		}
		streams.printf("Acting as %s (%s).\n", viewer.User.Email, viewer.Context.Seat.Role.Label)
		report, err := store.WriteValue(auth.WithViewer(ctx, viewer), func(ctx context.Context) (*importer.Report, error) {
			return importKinds[c.Kind](ctx, &organizationID, request)
		})
		if err != nil {
			return err
		}
		return c.print(streams, report)
	})
}

func (c *importCommand) request(streams Streams) (importer.Request, error) {
	file, err := os.Open(c.File)
	if err != nil {
		return importer.Request{}, err
	}
	content, err := io.ReadAll(io.LimitReader(file, sheet.MaxFile+1))
	asEnum := func(flag string) string { return strings.ToUpper(strings.ReplaceAll(flag, "-", "_")) }
	return importer.Request{
		File: sheet.File{Content: content}, DryRun: c.DryRun, Progress: progress(streams, "Rows"),
		Options: sheet.Options{DateOrder: sheet.DateOrder(asEnum(c.DateOrder)), DecimalMark: sheet.DecimalMark(asEnum(c.DecimalMark)), Worksheet: c.Worksheet},
	}, errors.Join(err, file.Close())
}

func (c *importCommand) print(streams Streams, report *importer.Report) error {
	for _, note := range report.Notes {
		streams.printf("%s\n", note)
	}
	for _, problem := range report.Problems {
		_, _ = fmt.Fprintln(streams.Err, problem.Error()+optionFlags[problem.Option])
	}
	switch {
	case len(report.Problems) > 0:
		return errors.New("nothing was imported")
	case c.DryRun:
		streams.printf("Dry run: %d to add, %d there already. Nothing was changed.\n", report.Added, report.Unchanged)
	default:
		streams.printf("%d added, %d there already.\n", report.Added, report.Unchanged)
	}
	if c.Kind == "members" && report.Added > 0 && !c.DryRun {
		streams.printf("The server mails each new member a link to %s (--public-url).\n", c.PublicURL)
	}
	return nil
}
