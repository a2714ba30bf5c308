// Package presets holds the policies that ship with Fieldgate, and loads a policy by name or path.
package presets

import (
	"embed"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"strings"

	"github.com/fieldgate/fieldgate/auth/policy"
	"github.com/fieldgate/fieldgate/internal/text"
)

//go:embed *.yaml
var files embed.FS

//go:embed default.txt
var defaultName string

// Default names the preset that is served when no policy is given.
func Default() string { return strings.TrimSpace(defaultName) }

// Names lists the presets.
func Names() []string {
	paths, _ := fs.Glob(files, "*.yaml")
	for i, path := range paths {
		paths[i] = strings.TrimSuffix(path, ".yaml")
	}
	return paths
}

// Load compiles the preset with that name, or else the file at that path.
func Load(nameOrPath string, catalog *policy.Catalog) (*policy.Policy, error) {
	if source, err := files.ReadFile(nameOrPath + ".yaml"); err == nil {
		return policy.Parse(nameOrPath, source, catalog)
	}
	file, err := os.Open(nameOrPath)
	if errors.Is(err, fs.ErrNotExist) && !strings.ContainsAny(nameOrPath, `./\`) {
		return nil, fmt.Errorf("no such policy file, and %s", text.Unknown("preset", nameOrPath, Names()))
	}
	if err != nil {
		return nil, fmt.Errorf("read the policy: %w", err)
	}
	defer func() { _ = file.Close() }()
	source, err := io.ReadAll(io.LimitReader(file, policy.MaxFileSize+1))
	if err != nil {
		return nil, fmt.Errorf("read the policy: %w", err)
	}
	return policy.Parse(nameOrPath, source, catalog)
}
