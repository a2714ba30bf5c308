package policy

import (
	"maps"
	"slices"

	"go.yaml.in/yaml/v3"
)

// NavigationEntry places a section in a group. An empty Label keeps the section's own.
type NavigationEntry struct{ Group, Key, Label string }

func (p *parser) navigation(e entry) {
	groups := p.entries(e.value, "navigation")
	if len(groups) == 0 {
		p.add(e.key.Line, "", "navigation is empty; give it a group or leave it out")
	}
	lines := map[string]int{}
	for _, group := range groups {
		items := p.items(group.value)
		if len(items) == 0 {
			p.add(group.key.Line, "", "the group %q has no sections", group.key.Text)
		}
		for _, item := range items {
			key, label := p.navigationItem(item)
			module, known := p.policy.Catalog.Sections[key.Text]
			switch first, repeated := lines[key.Text]; {
			case key.Text == "":
			case !known:
				p.unknown("", "section", key, slices.Sorted(maps.Keys(p.policy.Catalog.Sections)))
			case !p.policy.HasModule(module):
				p.add(key.Line, "", "the section %s needs the module %s", key.Text, module)
			case repeated:
				p.add(key.Line, "", "the section %s is already placed on line %d", key.Text, first)
			default:
				lines[key.Text] = key.Line
				p.policy.Navigation = append(p.policy.Navigation, NavigationEntry{group.key.Text, key.Text, label})
			}
		}
	}
}

func (p *parser) navigationItem(node *yaml.Node) (key Name, label string) {
	if p.resolve(node).Kind != yaml.MappingNode {
		return p.name(node, "a section"), ""
	}
	pairs := p.entries(node, "a section")
	if len(pairs) != 1 {
		p.add(node.Line, "", "write a section as its key, or as { key: Label }")
		return Name{}, ""
	}
	return pairs[0].key, p.name(pairs[0].value, "a section's label").Text
}
