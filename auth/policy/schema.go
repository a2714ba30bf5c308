package policy

import (
	"bytes"
	"encoding/json"
	"fmt"
	"maps"
	"slices"
)

// shape is a JSON Schema.
type shape map[string]any

// JSONSchema describes policy files to editors. Its keys and choices are the parser's own,
// and it fails for a key whose value it has no shape for.
func (c *Catalog) JSONSchema() ([]byte, error) {
	shapes := c.shapes()
	var missing []string
	object := func(keys []string, required ...string) shape {
		properties := shape{}
		for _, key := range keys {
			if properties[key] = shapes[key]; shapes[key] == nil {
				missing = append(missing, key)
			}
		}
		return shape{"type": []string{"object", "null"}, "properties": properties, "additionalProperties": false, "required": append([]string{}, required...)}
	}
	rule := object(ruleKeys, "subject")
	rule["oneOf"] = []shape{{"required": []string{"allow"}}, {"required": []string{"deny"}}}
	definitions := shape{"rule": rule, "match": mapOf(shape{"anyOf": []shape{
		ref("match"), oneOrMore(shape{"type": []string{"string", "number", "boolean", "null"}, "examples": []string{varUser, varLocation, varToday}}),
	}})}
	shapes["roles"] = mapOf(object(roleKeys))
	shapes["roles"]["propertyNames"] = shape{"pattern": roleName.String()}
	shapes["settings"] = object(settingKeys)
	shapes["conditions"] = mapOf(object(conditionKeys, "match"))
	// At the top, fields defines the groups that a rule's fields can name.
	shapes["fields"] = mapOf(shapes["fields"])

	var keys, required []string
	for _, step := range new(parser).steps() {
		if keys = append(keys, step.key); step.required {
			required = append(required, step.key)
		}
	}
	root := object(keys, required...)
	if len(missing) > 0 {
		return nil, fmt.Errorf("the JSON Schema has no shape for the keys %v", missing)
	}
	maps.Copy(root, shape{"$schema": "http://json-schema.org/draft-07/schema#", "title": "Fieldgate policy", "type": "object", "definitions": definitions})
	var out bytes.Buffer
	encoder := json.NewEncoder(&out)
	encoder.SetIndent("", "  ")
	err := encoder.Encode(root)
	return out.Bytes(), err
}

// shapes gives the value of each key that is not itself a mapping of known keys.
func (c *Catalog) shapes() map[string]shape {
	everything := &Policy{Catalog: c, Modules: c.Modules()}
	subjects := []string{All}
	for _, subject := range everything.Subjects() {
		subjects = append(subjects, subject.Name)
	}
	word, count := shape{"type": "string", "minLength": 1}, shape{"type": "integer", "minimum": 1}
	role, actions := shape{"type": "string", "pattern": roleName.String()}, oneOrMore(shape{"enum": append(everything.ActionNames(), HandOver)})
	section := shape{"enum": slices.Sorted(maps.Keys(c.Sections))}
	relabelled := shape{"type": "object", "propertyNames": section, "additionalProperties": word, "minProperties": 1, "maxProperties": 1}
	shapes := map[string]shape{
		"version":    {"enum": []any{json.Number(formatVersion), formatVersion}},
		"modules":    oneOrMore(shape{"enum": c.Modules()}),
		"navigation": mapOf(oneOrMore(shape{"anyOf": []shape{section, relabelled}})),
		"subject":    oneOrMore(shape{"enum": subjects}),
		"rules":      oneOrMore(ref("rule")),
		"match":      ref("match"),
		"auditReads": oneOrMore(shape{"enum": subjects[1:]}),
	}
	shapes["contactKinds"] = mapOf(word)
	if contact := c.Subject(contactSubject); contact != nil {
		shapes["contactKinds"] = mapOf(shape{"enum": contact.Column("kind").Values})
	}
	give := func(s shape, keys ...string) {
		for _, key := range keys {
			shapes[key] = s
		}
	}
	give(actions, "allow", "deny")
	give(word, "name", "label", "says", "because", "timeZone")
	give(oneOrMore(word), "fields", "when", "whenAny", "aliases")
	give(role, "signUp", "defaultRole", "everyone", "founder", "publicRole")
	give(oneOrMore(role), "inherits", "assigns")
	give(count, "holdersPerOrganization", "organizationsPerUser", "membershipsPerUser", "membershipsPerOrganization", "locationsPerUser")
	for key, values := range choices {
		shapes[key] = shape{"enum": values}
	}
	return shapes
}

func ref(name string) shape { return shape{"$ref": "#/definitions/" + name} }

func mapOf(value shape) shape {
	return shape{"type": []string{"object", "null"}, "additionalProperties": value}
}

func oneOrMore(item shape) shape {
	return shape{"anyOf": []shape{item, {"type": "array", "items": item}}}
}
