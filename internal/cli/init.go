package cli

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"

	"golang.org/x/term"

	"github.com/fieldgate/fieldgate/internal/app"
	"github.com/fieldgate/fieldgate/internal/member"
)

type initCommand struct {
	installation `embed:""`

	Email        string `required:"" placeholder:"ADDRESS" help:"The account's address. Its password comes from a prompt or standard input."`
	Organization string `placeholder:"NAME" help:"Also make an organization with this name."`
}

func (c *initCommand) Run(ctx context.Context, streams Streams) error {
	return c.open(ctx, func(ctx context.Context, _ *app.App) error {
		password, err := readPassword(streams)
		if err != nil {
			return err
		}
		role, err := member.Init(ctx, c.Email, password, c.Organization)
		if err == nil {
			streams.printf("%s can now sign in as %s.\n", c.Email, role.Label)
		}
		return err
	})
}

func readPassword(streams Streams) (string, error) {
	terminal, isFile := streams.In.(*os.File)
	if !isFile || !term.IsTerminal(int(terminal.Fd())) {
		line, err := bufio.NewReader(io.LimitReader(streams.In, 4096)).ReadString('\n')
		if err != nil && !errors.Is(err, io.EOF) {
			return "", err
		}
		return strings.TrimRight(strings.TrimPrefix(line, "\uFEFF"), "\r\n"), nil
	}
	var typed [2]string
	for i, prompt := range []string{"Password: ", "Again: "} {
		_, _ = fmt.Fprint(streams.Err, prompt)
		password, err := term.ReadPassword(int(terminal.Fd()))
		_, _ = fmt.Fprintln(streams.Err)
		if err != nil {
			return "", err
		}
		typed[i] = string(password)
	}
	if typed[0] != typed[1] {
		return "", errors.New("the two passwords differ")
	}
	return typed[0], nil
}
