package api_test

import (
	"os"
	"regexp"
	"testing"

	"github.com/fieldgate/fieldgate/internal/apptest"
)

func TestExamplesRunOnTheDemo(t *testing.T) {
	t.Parallel()
	volunteer := apptest.Start(t, apptest.Options{Demo: true}).SignIn("volunteer@example.org")
	for path, example := range map[string]string{
		"internal/explorer/assets/editor.js": "DEFAULT_QUERY = `([^`]+)`",
		"docs/api.md":                        "```graphql([^`]+)```",
	} {
		source, err := os.ReadFile("../../" + path)
		apptest.Must(t, err)
		found := regexp.MustCompile(example).FindAllSubmatch(source, -1)
		if len(found) == 0 {
			t.Errorf("%s has no example", path)
		}
		for _, match := range found {
			volunteer.Do(string(match[1])).OK(t)
		}
	}
}
