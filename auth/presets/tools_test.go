package presets_test

import (
	"bytes"
	"os"
	"strings"
	"testing"

	"github.com/santhosh-tekuri/jsonschema/v6"
	"go.yaml.in/yaml/v3"

	"github.com/fieldgate/fieldgate/auth/policy/report"
	"github.com/fieldgate/fieldgate/auth/presets"
	"github.com/fieldgate/fieldgate/internal/policytest"
)

func TestEveryPresetPassesItsOwnTestsWithNoWarning(t *testing.T) {
	for _, name := range presets.Names() {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			p := must(presets.Load(name, catalog))
			for _, warning := range report.Warnings(p) {
				t.Errorf("%s.yaml:%d: %s", name, warning.Line, warning.Message)
			}
			source, err := presets.Tests(name)
			if err != nil {
				t.Fatalf("the preset has no tests: %v", err)
			}
			file, err := policytest.Read("tests/"+name+".yaml", source)
			if err != nil || file.Policy != name {
				t.Fatalf("the tests must be readable and name their preset: %v", err)
			}
			result, err := file.Run(t.Context(), p)
			if err != nil {
				t.Fatal(err)
			}
			for _, failure := range result.Failures {
				t.Errorf("tests/%s.yaml:%d: %s", name, failure.Line, failure.Message)
			}
			for _, rule := range result.Unexercised {
				t.Errorf("%s.yaml:%d: no case exercises this rule", name, rule.Line)
			}
		})
	}
}

func TestTheCommittedJSONSchemaIsCurrent(t *testing.T) {
	if !bytes.Equal(must(os.ReadFile("../../policy.schema.json")), must(catalog.JSONSchema())) {
		t.Error("policy.schema.json is out of date: run go generate ./auth/presets")
	}
}

func TestTheJSONSchemaTakesThePresetsAndRefusesMistakes(t *testing.T) {
	compiler := jsonschema.NewCompiler()
	if err := compiler.AddResource("urn:policy", must(jsonschema.UnmarshalJSON(bytes.NewReader(must(catalog.JSONSchema()))))); err != nil {
		t.Fatal(err)
	}
	schema := must(compiler.Compile("urn:policy"))
	validate := func(source string) error {
		var document any
		if err := yaml.Unmarshal([]byte(source), &document); err != nil {
			t.Fatal(err)
		}
		return schema.Validate(document)
	}
	for _, name := range presets.Names() {
		if err := validate(string(must(presets.Load(name, catalog)).Source)); err != nil {
			t.Errorf("%s: %v", name, err)
		}
	}
	valid := string(must(presets.Load("fieldwork", catalog)).Source)
	for right, wrong := range map[string]string{
		"settings:": "setings:", "context: single": "context: both", "rank: MEMBER": "rank: BOSS", "  MANAGER:": "  manager:",
		"subject: Organization": "subject: Organisation", "allow: read,": "allow: read, deny: read,", "allow: reference": "allow: refer",
		"[surveys,": "[polls,", "version: 1": "", "says:": "say:",
	} {
		if validate(strings.Replace(valid, right, wrong, 1)) == nil {
			t.Errorf("%q passes in place of %q", wrong, right)
		}
	}
}
