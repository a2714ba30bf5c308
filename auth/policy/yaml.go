package policy

import (
	"slices"
	"strconv"
	"strings"

	"go.yaml.in/yaml/v3"
)

// maxNodes bounds the work that aliases can multiply.
const maxNodes = 200_000

// reader walks YAML nodes, noting what is wrong with them and carrying on.
type reader struct {
	*Problems
	visited int
}

type entry struct {
	key   Name
	value *yaml.Node
}

func isNull(node *yaml.Node) bool { return node.Kind == yaml.ScalarNode && node.Tag == "!!null" }

func (r *reader) resolve(node *yaml.Node) *yaml.Node {
	if r.visited++; r.visited > maxNodes {
		if r.visited == maxNodes+1 {
			r.add(node.Line, "", "the policy has more than %d values once its aliases are expanded", maxNodes)
		}
		return &yaml.Node{Kind: yaml.ScalarNode, Tag: "!!null", Line: node.Line}
	}
	if node.Kind == yaml.AliasNode {
		return node.Alias
	}
	return node
}

// entries returns a mapping's pairs in order. With valid given, other keys are problems.
func (r *reader) entries(node *yaml.Node, what string, valid ...string) []entry {
	if node = r.resolve(node); node.Kind != yaml.MappingNode {
		if !isNull(node) {
			r.add(node.Line, "", "%s must be a mapping of keys to values", what)
		}
		return nil
	}
	var found []entry
	lines := map[string]int{}
	for i := 0; i+1 < len(node.Content); i += 2 {
		key := r.name(node.Content[i], "a key")
		switch first, repeated := lines[key.Text]; {
		case repeated:
			r.add(key.Line, "", "%q is already given on line %d", key.Text, first)
		case len(valid) > 0 && !slices.Contains(valid, key.Text):
			r.unknown("", "key", key, valid)
		default:
			lines[key.Text] = key.Line
			found = append(found, entry{key, node.Content[i+1]})
		}
	}
	return found
}

// items returns a sequence's members. A lone value is a list of one.
func (r *reader) items(node *yaml.Node) []*yaml.Node {
	if node = r.resolve(node); node.Kind == yaml.SequenceNode {
		return node.Content
	}
	if isNull(node) {
		return nil
	}
	return []*yaml.Node{node}
}

func (r *reader) name(node *yaml.Node, what string) Name {
	node = r.resolve(node)
	value := strings.TrimSpace(node.Value)
	if node.Kind != yaml.ScalarNode || isNull(node) || value == "" {
		r.add(node.Line, "", "%s needs a single value", what)
	}
	return Name{value, node.Line}
}

func (r *reader) names(e entry) []Name {
	var names []Name
	for _, item := range r.items(e.value) {
		names = append(names, r.name(item, e.key.Text))
	}
	return names
}

// someNames refuses an empty list, which in a rule would silently mean "no restriction".
func (r *reader) someNames(e entry) []Name {
	names := r.names(e)
	if len(names) == 0 {
		r.add(e.key.Line, "", "%s is empty; give it a value or leave it out", e.key.Text)
	}
	return names
}

func (r *reader) oneOf(e entry, valid ...string) string {
	name := r.name(e.value, e.key.Text)
	if name.Text != "" && !slices.Contains(valid, name.Text) {
		r.unknown("", "value for "+e.key.Text, name, valid)
	}
	return name.Text
}

func (r *reader) count(e entry) int {
	name := r.name(e.value, e.key.Text)
	number, err := strconv.Atoi(name.Text)
	if err != nil || number < 1 {
		r.add(name.Line, "", "%s must be a whole number above zero", e.key.Text)
	}
	return number
}

func texts(names []Name) []string {
	list := make([]string, len(names))
	for i, name := range names {
		list[i] = name.Text
	}
	return list
}
