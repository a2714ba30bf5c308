package policy

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"go.yaml.in/yaml/v3"

	"github.com/fieldgate/fieldgate/internal/text"
)

// MaxFileSize is the size of the largest policy file, in bytes.
const MaxFileSize = 1 << 20

const formatVersion = "1"

type parser struct {
	reader
	policy *Policy
}

// Parse checks and compiles a policy file. Faults in it come back together, as *Problems.
func Parse(file string, source []byte, catalog *Catalog) (*Policy, error) {
	if len(source) > MaxFileSize {
		return nil, fmt.Errorf("%s: a policy file can be at most %d bytes", file, MaxFileSize)
	}
	source, err := text.Decode(source)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", file, err)
	}
	p := &parser{
		reader: reader{Problems: &Problems{File: file}},
		policy: &Policy{File: file, Source: source, Catalog: catalog, Groups: map[string][]string{}},
	}
	if root := p.document(source); root != nil {
		p.sections(root)
		p.compile()
	}
	if err := p.orNil(); err != nil {
		return nil, err
	}
	return p.policy, nil
}

var yamlErrorLine = regexp.MustCompile(`^yaml: (?:line (\d+): )?`)

func (p *parser) document(source []byte) *yaml.Node {
	var first, second yaml.Node
	decoder := yaml.NewDecoder(bytes.NewReader(source))
	err := decoder.Decode(&first)
	if errors.Is(err, io.EOF) {
		p.add(1, "", "the file is empty")
		return nil
	}
	if err == nil {
		err = decoder.Decode(&second)
	}
	switch {
	case errors.Is(err, io.EOF), err == nil && isNull(second.Content[0]):
		return first.Content[0]
	case err == nil:
		p.add(second.Line, "", "a policy file holds one YAML document, and a second starts here")
	default:
		line, message := 1, err.Error()
		if found := yamlErrorLine.FindStringSubmatch(message); found != nil {
			number, _ := strconv.Atoi(found[1])
			line, message = max(number, 1), message[len(found[0]):]
		}
		line, advice := likelyCause(strings.Split(string(source), "\n"), line)
		p.add(line, "", "this is not valid YAML: %s%s", message, advice)
	}
	return nil
}

// likelyCause looks for what pasting leaves behind. YAML often notices it only on the next line.
func likelyCause(lines []string, reported int) (line int, advice string) {
	for _, line := range []int{reported, reported - 1, reported + 1} {
		if line < 1 || line > len(lines) {
			continue
		}
		switch content, _, _ := strings.Cut(lines[line-1], "#"); {
		case strings.HasPrefix(content, "```"):
			return line, "; remove the Markdown fence"
		case strings.Contains(content, "\u00a0"):
			return line, "; replace the non-breaking space with a plain one"
		case strings.HasPrefix(strings.TrimLeft(content, " "), "\t"):
			return line, "; indent with spaces, not tabs"
		}
	}
	return reported, ""
}

type step struct {
	key      string
	required bool
	read     func(entry)
}

// steps lists the top-level keys in the order that they depend on each other.
func (p *parser) steps() []step {
	return []step{
		{"version", true, func(e entry) { p.oneOf(e, formatVersion) }},
		{"name", true, func(e entry) { p.policy.Name = p.name(e.value, "name").Text }},
		{"modules", false, p.modules},
		{"fields", false, p.groups},
		{"conditions", false, p.conditions},
		{"roles", true, p.roles},
		{"settings", false, p.settings},
		{"navigation", false, p.navigation},
	}
}

func (p *parser) sections(root *yaml.Node) {
	steps := p.steps()
	var keys []string
	for _, step := range steps {
		keys = append(keys, step.key)
	}
	p.policy.Settings = defaultSettings()
	found := p.entries(root, "a policy", keys...)
	for _, step := range steps {
		if i := slices.IndexFunc(found, func(e entry) bool { return e.key.Text == step.key }); i >= 0 {
			step.read(found[i])
		} else if step.required {
			p.add(root.Line, "", "the policy needs the key %q", step.key)
		}
	}
}

func (p *parser) modules(e entry) {
	known := p.policy.Catalog.Modules()
	for _, name := range p.names(e) {
		if slices.Contains(known, name.Text) {
			p.policy.Modules = append(p.policy.Modules, name.Text)
		} else {
			p.unknown("", "module", name, known)
		}
	}
	for _, subject := range p.policy.Subjects() {
		for _, needed := range subject.Traits.Needs {
			if !p.policy.HasModule(needed) {
				p.add(e.key.Line, "", "the module %s needs the module %s", subject.Traits.Module, needed)
			}
		}
	}
}

func (p *parser) groups(e entry) {
	var known []string
	for _, subject := range p.policy.Subjects() {
		known = append(known, subject.FieldNames()...)
	}
	for _, group := range p.entries(e.value, "fields") {
		members := p.someNames(group)
		for _, member := range members {
			if !slices.Contains(known, member.Text) {
				p.unknown("", "field", member, known)
			}
		}
		// A misspelt member is reported here, not again by each rule that uses the group.
		p.policy.Groups[group.key.Text] = slices.DeleteFunc(texts(members), func(member string) bool {
			return !slices.Contains(known, member)
		})
	}
}

func (p *parser) conditions(e entry) {
	for _, named := range p.entries(e.value, "conditions") {
		condition := &Condition{Name: named.key.Text, Says: text.Words(named.key.Text), Line: named.key.Line}
		for _, part := range p.entries(named.value, "a condition", conditionKeys...) {
			if part.key.Text == "says" {
				condition.Says = p.name(part.value, "says").Text
			} else {
				condition.Match = p.matches(part.value, 0)
			}
		}
		if len(condition.Match) == 0 {
			p.add(condition.Line, "", "the condition %s needs something to match", condition.Name)
		}
		p.policy.Conditions = append(p.policy.Conditions, condition)
	}
}

const maxEdges = 3

func (p *parser) matches(node *yaml.Node, depth int) []Match {
	if depth > maxEdges {
		p.add(node.Line, "", "a condition can follow at most %d edges in a row", maxEdges)
		return nil
	}
	var matches []Match
	for _, e := range p.entries(node, "match") {
		match := Match{Name: e.key}
		switch value := p.resolve(e.value); {
		case value.Kind == yaml.MappingNode:
			match.Nested = p.matches(value, depth+1)
		case isNull(value) && value.Value != "":
			match.Values = []Literal{p.literal(value)}
		default:
			for _, item := range p.items(value) {
				match.Values = append(match.Values, p.literal(item))
			}
		}
		if len(match.Nested)+len(match.Values) == 0 {
			p.add(e.key.Line, "", "%s needs a value to match; write null to match no value", e.key.Text)
		}
		matches = append(matches, match)
	}
	return matches
}

func (p *parser) literal(node *yaml.Node) Literal {
	if node = p.resolve(node); isNull(node) {
		return Literal{Name: Name{"null", node.Line}, Null: true}
	}
	return Literal{Name: p.name(node, "a match")}
}
