// Package text checks, decodes and phrases text.
package text

import (
	"fmt"
	"strings"
	"unicode"

	"github.com/agnivade/levenshtein"
)

// Unnamed stands for the name of a person who has given none.
const Unnamed = "Unnamed"

// List joins items as a sentence does: "a, b and c".
func List(items []string, conjunction string) string {
	if len(items) < 2 {
		return strings.Join(items, "")
	}
	last := len(items) - 1
	return strings.Join(items[:last], ", ") + " " + conjunction + " " + items[last]
}

// Words spells an identifier in lower-case words: approvalStatus and APPROVAL_STATUS
// both give "approval status".
func Words(identifier string) string {
	var words strings.Builder
	previous := ' '
	for _, letter := range identifier {
		if letter == '_' {
			letter = ' '
		}
		if unicode.IsUpper(letter) && unicode.IsLower(previous) {
			words.WriteByte(' ')
		}
		words.WriteRune(unicode.ToLower(letter))
		previous = letter
	}
	return words.String()
}

// Capitalize puts the first letter in upper case.
func Capitalize(sentence string) string {
	for _, first := range sentence {
		return string(unicode.ToUpper(first)) + sentence[len(string(first)):]
	}
	return ""
}

// Unknown says that a name is not valid, and offers the nearest one that is.
func Unknown(kind, name string, valid []string) string {
	name = Clip(name, 60)
	nearest, least := "", 0
	for _, candidate := range valid {
		distance := levenshtein.ComputeDistance(strings.ToLower(name), strings.ToLower(candidate))
		if nearest == "" || distance < least {
			nearest, least = candidate, distance
		}
	}
	if nearest == "" {
		return fmt.Sprintf("unknown %s %q; none is defined", kind, name)
	}
	return fmt.Sprintf("unknown %s %q; did you mean %q?", kind, name, nearest)
}

// Clip shortens text to at most limit characters, for quoting input in a message.
func Clip(text string, limit int) string {
	count := 0
	for offset := range text {
		if count == limit {
			return text[:offset] + "…"
		}
		count++
	}
	return text
}

// Camel respells a column's name as the API does: location_id gives locationId.
func Camel(snake string) string {
	parts := strings.Split(snake, "_")
	for i := 1; i < len(parts); i++ {
		parts[i] = Capitalize(parts[i])
	}
	return strings.Join(parts, "")
}
