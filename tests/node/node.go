// Package node runs the checks that need real JavaScript libraries. Its scripts and their packages
// live in this folder; `npm ci` here installs the packages.
package node

import (
	"bytes"
	"encoding/json"
	"os"
	"os/exec"
	"path/filepath"
	"testing"
)

// Dir returns this folder. Without its packages the test is skipped, or fails when CI is set.
func Dir(t testing.TB) string {
	t.Helper()
	root, err := os.Getwd()
	if err != nil {
		t.Fatal(err)
	}
	for !exists(filepath.Join(root, "go.mod")) && root != filepath.Dir(root) {
		root = filepath.Dir(root)
	}
	dir := filepath.Join(root, "tests", "node")
	if !exists(filepath.Join(dir, "node_modules")) {
		const advice = "this check needs Node: run `npm ci` in tests/node"
		if os.Getenv("CI") != "" {
			t.Fatal(advice)
		}
		t.Skip(advice)
	}
	return dir
}

// Run gives a script of this folder the input as JSON on stdin, and decodes the JSON that it prints.
func Run[Output any](t testing.TB, script string, input any) Output {
	t.Helper()
	dir := Dir(t)
	encoded, err := json.Marshal(input)
	if err != nil {
		t.Fatal(err)
	}
	// Reading the script also tells Go's test cache that the result depends on it.
	if _, err := os.ReadFile(filepath.Join(dir, script)); err != nil {
		t.Fatal(err)
	}
	var stderr bytes.Buffer
	command := exec.CommandContext(t.Context(), "node", script)
	command.Dir, command.Stdin, command.Stderr = dir, bytes.NewReader(encoded), &stderr
	printed, err := command.Output()
	if err != nil {
		t.Fatalf("node %s: %v\n%s", script, err, &stderr)
	}
	var output Output
	if err := json.Unmarshal(printed, &output); err != nil {
		t.Fatalf("node %s: %v in its output:\n%s", script, err, printed)
	}
	return output
}

func exists(path string) bool {
	_, err := os.Stat(path)
	return err == nil
}
