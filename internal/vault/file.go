package vault

import (
	"encoding/hex"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
)

func readKeyFile(path string) ([]string, error) {
	content, err := os.ReadFile(path) //nolint:gosec // The operator names it.
	if err != nil {
		return nil, err
	}
	var secrets []string
	for line := range strings.Lines(string(content)) {
		if secret := strings.TrimSpace(line); secret != "" {
			secrets = append(secrets, secret)
		}
	}
	if len(secrets) == 0 {
		return nil, fmt.Errorf("%s is empty", path)
	}
	return secrets, nil
}

// generate puts a new key at the top of the file. It is on the disk before anything is wrapped by it,
// and the earlier keys stay, so a crash at any point loses nothing.
func (r *Ring) generate() error {
	path := r.source.File
	earlier, err := readKeyFile(path)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	secrets := append([]string{hex.EncodeToString(newKey())}, earlier...)
	if err := replaceFile(path, strings.Join(secrets, "\n")+"\n"); err != nil {
		return fmt.Errorf("write the master key: %w", err)
	}
	return r.reload()
}

// replaceFile leaves either the old content or the new, readable by its owner alone.
func replaceFile(path, content string) error {
	draft, err := os.CreateTemp(filepath.Dir(path), filepath.Base(path)+".*")
	if err != nil {
		return err
	}
	defer func() { _ = os.Remove(draft.Name()) }()
	_, err = draft.WriteString(content)
	if err := errors.Join(err, draft.Sync(), draft.Close()); err != nil {
		return err
	}
	if err := os.Rename(draft.Name(), path); err != nil {
		return err
	}
	folder, err := os.Open(filepath.Dir(path))
	if err != nil {
		return err
	}
	_ = folder.Sync() // Windows cannot sync a folder.
	return folder.Close()
}
