package presets_test

import (
	"bytes"
	"fmt"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"

	"github.com/fieldgate/fieldgate/auth/policy"
	"github.com/fieldgate/fieldgate/auth/presets"
	"github.com/fieldgate/fieldgate/graph/sdl"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

var catalog = must(sdl.Catalog())

func save(t *testing.T, source []byte) string {
	path := filepath.Join(t.TempDir(), "own.yaml")
	if err := os.WriteFile(path, source, 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

func TestEveryPresetLoadsUnderItsOwnName(t *testing.T) {
	if !slices.Contains(presets.Names(), presets.Default()) {
		t.Errorf("the default, %q, is no preset", presets.Default())
	}
	for _, name := range presets.Names() {
		if p, err := presets.Load(name, catalog); err != nil || p.Name != name {
			t.Errorf("%s: %v", name, err)
		}
	}
}

func TestAFileMeansTheSameHoweverItWasSaved(t *testing.T) {
	preset := must(presets.Load(presets.Default(), catalog))
	for name, source := range map[string][]byte{
		"byte-order mark": append([]byte("\uFEFF"), preset.Source...),
		"CRLF":            bytes.ReplaceAll(preset.Source, []byte("\n"), []byte("\r\n")),
		"UTF-16":          must(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().Bytes(preset.Source)),
		"Windows-1252":    append(slices.Clone(preset.Source), "# caf\xe9\n"...),
	} {
		p, err := presets.Load(save(t, source), catalog)
		if err != nil || !reflect.DeepEqual(p.Conditions, preset.Conditions) || !slices.Equal(p.RoleNames(nil), preset.RoleNames(nil)) {
			t.Errorf("%s: read otherwise, error %v", name, err)
		}
	}
}

func TestAPolicyThatCannotBeLoadedSaysWhy(t *testing.T) {
	misspelt := save(t, []byte("version: 1\nname: own\nrols: {}\n"))
	for given, want := range map[string]string{
		"feildwork":                           `did you mean "fieldwork"?`,
		filepath.Join(t.TempDir(), "no.yaml"): "no.yaml",
		t.TempDir():                           "read the policy",
		misspelt:                              misspelt + `:3: unknown key "rols"; did you mean "roles"?`,
		save(t, bytes.Repeat([]byte("#"), policy.MaxFileSize+1)): "at most",
	} {
		if _, err := presets.Load(given, catalog); !strings.Contains(fmt.Sprint(err), want) {
			t.Errorf("%s: want %q, got %v", given, want, err)
		}
	}
}
