package report

import (
	"cmp"
	"slices"
	"strings"

	"github.com/go-openapi/inflect"

	"github.com/fieldgate/fieldgate/auth/policy"
	"github.com/fieldgate/fieldgate/internal/text"
)

var everydayVerbs = map[string]string{policy.Read: "see", policy.Create: "add", policy.Update: "change", policy.Reference: "pick"}

// verbOf splits an action into its verb and what follows the object, as in "create … without referral".
func verbOf(action string) (verb, manner string) {
	verb, manner, _ = strings.Cut(text.Words(action), " ")
	return cmp.Or(everydayVerbs[action], verb), manner
}

func objectOf(subject *policy.Subject, fields []string) string {
	if len(fields) == 0 {
		return inflect.Pluralize(subject.Traits.Noun)
	}
	return fieldWords(fields, "and") + " of " + inflect.Pluralize(subject.Traits.Noun)
}

func fieldWords(fields []string, conjunction string) string {
	var words []string
	for _, field := range fields {
		words = append(words, text.Words(strings.TrimSuffix(field, "Id")))
	}
	return "the " + text.List(words, conjunction)
}

func phrase(parts ...string) string {
	return strings.Join(slices.DeleteFunc(parts, func(part string) bool { return part == "" }), " ")
}

// when is empty for a way that has no conditions.
func (w way) when() string {
	if len(w.says) == 0 {
		return ""
	}
	return "when " + text.List(w.says, "and")
}

// except names the denials that can cut into the allowances.
func except(denies []way, allows ...way) string {
	var whens []string
	for _, denial := range denies {
		if denial.meets(allows) {
			whens = append(whens, denial.when())
		}
	}
	if len(whens) == 0 {
		return ""
	}
	return "(except " + strings.Join(whens, ", or ") + ")"
}

var scopeWords = map[policy.Scope]string{
	policy.ScopeOrganization: "act within one organization",
	policy.ScopePlatform:     "act in every organization",
	policy.ScopePersonal:     "act on what is their own, in any organization or none",
}
