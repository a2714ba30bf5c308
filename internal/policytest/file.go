// Package policytest runs a policy author's test file: people, rows and expected decisions,
// on the real engine and a scratch database.
package policytest

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strconv"
	"time"

	"go.yaml.in/yaml/v3"

	"github.com/fieldgate/fieldgate/auth/policy"
	"github.com/fieldgate/fieldgate/internal/text"
)

const (
	maxProblems = 25
	// maxNodes bounds the work that aliases can multiply.
	maxNodes = 200_000
)

// File is a test file, read as far as can be done without its policy.
type File struct {
	// Policy is the preset or path that the file names, or "".
	Policy string

	problems policy.Problems
	sections map[string]*yaml.Node
	visited  int
}

var yamlErrorLine = regexp.MustCompile(`^yaml: (?:line (\d+): )?`)

// Read reads a test file. Faults in it come back as *policy.Problems.
func Read(name string, source []byte) (*File, error) {
	if len(source) > policy.MaxFileSize {
		return nil, fmt.Errorf("%s: a test file can be at most %d bytes", name, policy.MaxFileSize)
	}
	source, err := text.Decode(source)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	f := &File{problems: policy.Problems{File: name}, sections: map[string]*yaml.Node{}}
	for decoder := yaml.NewDecoder(bytes.NewReader(source)); f.err() == nil; {
		var document yaml.Node
		if err := decoder.Decode(&document); errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			line := 1
			if found := yamlErrorLine.FindStringSubmatch(err.Error()); found != nil {
				line, _ = strconv.Atoi(found[1])
			}
			f.fail(max(line, 1), "this is not valid YAML: %s", yamlErrorLine.ReplaceAllString(err.Error(), ""))
		} else if len(f.sections) > 0 && !isNull(document.Content[0]) {
			f.fail(document.Line, "a test file holds one YAML document, and a second starts here")
		} else {
			for _, e := range f.entries(document.Content[0], "policy", "people", "rows", "cases") {
				f.sections[e.key] = e.value
			}
		}
	}
	if named := f.sections["policy"]; named != nil {
		f.Policy = f.scalar(named)
	}
	return f, f.err()
}

func (f *File) fail(line int, format string, args ...any) {
	problem := policy.Problem{Line: line, Message: fmt.Sprintf(format, args...)}
	if len(f.problems.List) < maxProblems && !slices.Contains(f.problems.List, problem) {
		f.problems.List = append(f.problems.List, problem)
	}
}

func (f *File) unknown(line int, kind, name string, valid []string) {
	f.fail(line, "%s", text.Unknown(kind, name, valid))
}

func (f *File) err() error {
	if len(f.problems.List) == 0 {
		return nil
	}
	slices.SortStableFunc(f.problems.List, func(a, b policy.Problem) int { return a.Line - b.Line })
	return &f.problems
}

type entry struct {
	key   string
	line  int
	value *yaml.Node
}

func isNull(node *yaml.Node) bool { return node == nil || node.Tag == "!!null" }

func (f *File) resolve(node *yaml.Node) *yaml.Node {
	if f.visited++; f.visited > maxNodes {
		f.fail(1, "the file has more than %d values once its aliases are expanded", maxNodes)
		node = nil
	}
	switch {
	case node == nil:
		return &yaml.Node{Kind: yaml.ScalarNode, Tag: "!!null"}
	case node.Kind == yaml.AliasNode:
		return node.Alias
	}
	return node
}

// entries returns a mapping's pairs in order. With valid given, other keys are faults.
func (f *File) entries(node *yaml.Node, valid ...string) []entry {
	if node = f.resolve(node); node.Kind != yaml.MappingNode {
		if !isNull(node) {
			f.fail(node.Line, "expected a mapping of keys to values")
		}
		return nil
	}
	var found []entry
	lines := map[string]int{}
	for pair := range slices.Chunk(node.Content, 2) {
		e := entry{f.scalar(pair[0]), pair[0].Line, f.resolve(pair[1])}
		switch first, repeated := lines[e.key]; {
		case repeated:
			f.fail(e.line, "%q is already given on line %d", e.key, first)
		case len(valid) > 0 && !slices.Contains(valid, e.key):
			f.unknown(e.line, "key", e.key, valid)
		default:
			lines[e.key] = e.line
			found = append(found, e)
		}
	}
	return found
}

// items returns a sequence's members. A lone value is a list of one.
func (f *File) items(node *yaml.Node) []*yaml.Node {
	if isNull(node) {
		return nil
	}
	if node.Kind != yaml.SequenceNode {
		return []*yaml.Node{node}
	}
	items := make([]*yaml.Node, len(node.Content))
	for i, item := range node.Content {
		items[i] = f.resolve(item)
	}
	return items
}

func (f *File) scalar(node *yaml.Node) string {
	if node = f.resolve(node); node.Kind != yaml.ScalarNode || isNull(node) {
		f.fail(node.Line, "expected a single value")
	}
	return node.Value
}

// noon is when every case is asked, so that no run straddles midnight.
func noon(zone *time.Location) time.Time {
	year, month, day := time.Now().In(zone).Date()
	return time.Date(year, month, day, 12, 0, 0, 0, zone)
}
