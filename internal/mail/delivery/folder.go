package delivery

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"net/mail"
	"os"
	"path/filepath"

	gomail "github.com/wneessen/go-mail"
)

// folderSender writes messages for their owner's eyes only, since their links are secrets.
type folderSender struct {
	dir  string
	from *mail.Address
}

func (s *folderSender) Send(ctx context.Context, m Message) error {
	if err := ctx.Err(); err != nil {
		return err
	}
	// No transfer encoding and no carriage returns, so that grep finds a link that works.
	msg, err := compose(m, s.from, gomail.NoEncoding)
	if err != nil {
		return err
	}
	var wire bytes.Buffer
	if _, err := msg.WriteTo(&wire); err != nil {
		return fmt.Errorf("render message %s: %w", m.ID, err)
	}
	text := bytes.ReplaceAll(wire.Bytes(), []byte("\r\n"), []byte("\n"))

	if err := os.MkdirAll(s.dir, 0o700); err != nil {
		return fmt.Errorf("create mail folder: %w", err)
	}
	if err := writeAtomically(filepath.Join(s.dir, m.ID+".eml"), text); err != nil {
		return fmt.Errorf("write message %s: %w", m.ID, err)
	}
	return nil
}

// writeAtomically never lets a reader of *.eml see half a message. The file's mode is 0600.
func writeAtomically(path string, content []byte) error {
	temp, err := os.CreateTemp(filepath.Dir(path), ".writing-*.tmp")
	if err != nil {
		return err
	}
	_, err = temp.Write(content)
	err = errors.Join(err, temp.Sync(), temp.Close())
	if err == nil {
		err = os.Rename(temp.Name(), path)
	}
	if err != nil {
		return errors.Join(err, os.Remove(temp.Name()))
	}
	return nil
}
