package property

import (
	"maps"
	"slices"

	"go.yaml.in/yaml/v3"
)

// file is a policy's YAML as it is written, with nothing checked or compiled.
type file struct {
	Settings struct {
		Context, Everyone, Location string
		TimeZone                    string `yaml:"timeZone"`
	}
	Fields     map[string]words
	Conditions map[string]struct{ Match map[string]any }
	Roles      map[string]role
}

type role struct {
	Rank, Scope       string
	Inherits, Assigns words
	Rules             []rule
}

type rule struct {
	Allow, Deny, Subject, Fields, When words
	WhenAny                            words `yaml:"whenAny"`

	granted bool
}

// words is one word or a list of them.
type words []string

func (w *words) UnmarshalYAML(node *yaml.Node) error {
	if node.Kind == yaml.ScalarNode {
		*w = words{node.Value}
		return nil
	}
	return node.Decode((*[]string)(w))
}

func (w words) has(candidates ...string) bool {
	return slices.ContainsFunc(w, func(word string) bool { return slices.Contains(candidates, word) })
}

func (f file) rulesOf(name string) []rule {
	rules := slices.Clone(f.Roles[name].Rules)
	for _, parent := range f.Roles[name].Inherits {
		rules = append(rules, f.rulesOf(parent)...)
	}
	return rules
}

// rolesOfScope takes "" for the default scope, organization.
func (f file) rolesOfScope(scope string) []string {
	plain := func(scope string) string { return map[string]string{"platform": scope, "personal": scope}[scope] }
	return slices.DeleteFunc(slices.Sorted(maps.Keys(f.Roles)), func(name string) bool { return plain(f.Roles[name].Scope) != plain(scope) })
}
