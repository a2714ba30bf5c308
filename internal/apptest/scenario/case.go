// Package scenario runs cases, kept as YAML, against a real server through HTTP.
//
// A file is a list of cases:
//
//   - name: a volunteer cannot read a colleague's response
//     as: [vera, victor]
//     do: '{ response(id: <managers>) { answers } }'
//     fails: FORBIDDEN
//
// <name> stands for one of the World's values, and <me> for the id of whoever asks.
// In an operation it becomes a quoted string.
package scenario

import (
	"bytes"
	"io/fs"
	"slices"
	"strings"
	"testing"
	"time"

	"go.yaml.in/yaml/v3"

	"github.com/fieldgate/fieldgate/internal/apptest"
	"github.com/fieldgate/fieldgate/internal/fault"
)

// Case is one step, tried separately by each of the people in As.
type Case struct {
	Name string
	As   List
	Step `yaml:",inline"`
	// Before prepares the step, and After looks at what it did.
	Before, After []Aside
}

// Aside is a step around a case's own. With no As, the case's person takes it.
type Aside struct {
	As   string
	Step `yaml:",inline"`
}

// Step is one request and what must come of it.
type Step struct {
	// Wait moves the clock on first.
	Wait time.Duration
	Do   string
	Vars apptest.Vars
	// Want maps gjson paths under data to their values. A list matches in any order, and [] matches null.
	Want map[string]List
	// Fails is the error's code. Such a step must also write nothing and show none of the World's values.
	Fails fault.Code
	// Status defaults to the one that goes with the code.
	Status int
	// Says is part of the error's message.
	Says string
	// Save names values of the answer, by gjson path, for later steps.
	Save map[string]string
}

// List is one string or several.
type List []string

// UnmarshalYAML reads a scalar as a list of one.
func (l *List) UnmarshalYAML(node *yaml.Node) error {
	if node.Kind == yaml.ScalarNode {
		*l = List{node.Value}
		return nil
	}
	return node.Decode((*[]string)(l))
}

func (c Case) changesWorld() bool {
	changes := func(a Aside) bool {
		return a.Wait != 0 || a.Save != nil || a.Fails == "" && strings.HasPrefix(a.Do, "mutation")
	}
	return slices.ContainsFunc(slices.Concat(c.Before, c.After, []Aside{{Step: c.Step}}), changes)
}

func load(t *testing.T, files fs.FS, name string) []Case {
	t.Helper()
	source, err := fs.ReadFile(files, name)
	apptest.Must(t, err)
	decoder := yaml.NewDecoder(bytes.NewReader(source))
	decoder.KnownFields(true)
	var cases []Case
	apptest.Must(t, decoder.Decode(&cases))
	for _, c := range cases {
		if c.Name == "" || len(c.As) == 0 || c.Fails == "" && len(c.Want)+len(c.After) == 0 {
			t.Fatalf("the case %q needs a name, as, and one of want, fails and after", c.Name)
		}
	}
	return cases
}
