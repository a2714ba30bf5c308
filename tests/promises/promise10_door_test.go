package promises

import (
	"go/ast"
	"go/parser"
	"go/token"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/fieldgate/fieldgate/internal/apptest"
)

const (
	moduleRoot  = "../.."
	doorPackage = "github.com/fieldgate/fieldgate/auth/door"
	doorCallers = "testdata/door_callers.txt"
)

// eachSource parses every Go file of the product, leaving out tests.
func eachSource(t *testing.T, visit func(name string, file *ast.File)) {
	t.Helper()
	tree := os.DirFS(moduleRoot)
	apptest.Must(t, fs.WalkDir(tree, ".", func(name string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil:
			return err
		case entry.IsDir() && name != "." && (strings.HasPrefix(entry.Name(), ".") || entry.Name() == "node_modules"):
			return fs.SkipDir
		case entry.IsDir() || !strings.HasSuffix(name, ".go") || strings.HasSuffix(name, "_test.go"):
			return nil
		}
		file, err := parser.ParseFile(token.NewFileSet(), filepath.Join(moduleRoot, name), nil, parser.SkipObjectResolution|parser.ParseComments)
		if err == nil {
			visit(name, file)
		}
		return err
	}))
}

// doorReasons lists the reason of each use of door.Open in a file. A use that hides its reason is "unnamed".
func doorReasons(file *ast.File) (reasons []string) {
	for _, imported := range file.Imports {
		if imported.Path.Value == strconv.Quote(doorPackage) && imported.Name != nil {
			return []string{"renamed"}
		}
	}
	ofDoor := func(node ast.Node) string {
		if selector, ok := node.(*ast.SelectorExpr); ok {
			if from, ok := selector.X.(*ast.Ident); ok && from.Name == "door" {
				return selector.Sel.Name
			}
		}
		return ""
	}
	named := map[ast.Node]bool{}
	for node := range ast.Preorder(file) {
		if call, ok := node.(*ast.CallExpr); ok && ofDoor(call.Fun) == "Open" && ofDoor(call.Args[1]) != "" {
			reasons, named[call.Fun] = append(reasons, ofDoor(call.Args[1])), true
		} else if ofDoor(node) == "Open" && !named[node] {
			reasons = append(reasons, "unnamed")
		}
	}
	return reasons
}

func TestTheCallersOfTheDoorAreListed(t *testing.T) {
	t.Parallel()
	var found []string
	eachSource(t, func(name string, file *ast.File) {
		for _, reason := range doorReasons(file) {
			found = append(found, name+" "+reason)
		}
	})
	written, err := os.ReadFile(doorCallers)
	apptest.Must(t, err)
	listed := strings.FieldsFunc(string(written), func(r rune) bool { return r == '\n' || r == '\r' })
	equal(t, doorCallers+" is sorted", slices.IsSorted(listed), true)
	slices.Sort(found)
	for _, caller := range slices.Compact(slices.Clone(found)) {
		if !slices.Contains(listed, caller) {
			t.Errorf("if this file must see past the viewer, add to %s: %s", doorCallers, caller)
		}
	}
	for _, caller := range listed {
		if !slices.Contains(found, caller) {
			t.Errorf("no longer a caller, so remove from %s: %s", doorCallers, caller)
		}
	}
}

func TestNothingUsesEntsOwnBypass(t *testing.T) {
	t.Parallel()
	eachSource(t, func(name string, file *ast.File) {
		// ent can generate a wrapper for it, whose callers this still finds.
		if path.Dir(name) == "ent/privacy" && ast.IsGenerated(file) {
			return
		}
		for node := range ast.Preorder(file) {
			if word, ok := node.(*ast.Ident); ok && word.Name == "DecisionContext" {
				t.Errorf("%s uses privacy.DecisionContext instead of the door", name)
			}
		}
	})
}
