// Package presets holds the policies that ship with Fieldgate, and loads a policy by name or path.
package presets

import (
	"embed"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"slices"
	"strings"

	"github.com/fieldgate/fieldgate/auth/policy"
	"github.com/fieldgate/fieldgate/internal/text"
)

//go:generate sh -c "go run ../.. policy schema > ../../policy.schema.json"

//go:embed *.yaml tests/*.yaml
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
	source, err := read("", "policy", nameOrPath)
	if err != nil {
		return nil, err
	}
	return policy.Parse(nameOrPath, source, catalog)
}

// Tests returns the tests of the preset with that name, or else the file at that path.
func Tests(nameOrPath string) ([]byte, error) { return read("tests/", "test", nameOrPath) }

func read(folder, kind, nameOrPath string) ([]byte, error) {
	if slices.Contains(Names(), nameOrPath) {
		return files.ReadFile(folder + nameOrPath + ".yaml")
	}
	file, err := os.Open(nameOrPath)
	if errors.Is(err, fs.ErrNotExist) && !strings.ContainsAny(nameOrPath, `./\`) {
		return nil, fmt.Errorf("no such %s file, and %s", kind, text.Unknown("preset", nameOrPath, Names()))
	}
	if err != nil {
		return nil, fmt.Errorf("read the %s: %w", kind, err)
	}
	defer func() { _ = file.Close() }()
	source, err := io.ReadAll(io.LimitReader(file, policy.MaxFileSize+1))
	if err != nil {
		return nil, fmt.Errorf("read the %s: %w", kind, err)
	}
	return source, nil
}
