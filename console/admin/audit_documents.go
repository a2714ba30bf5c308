package admin

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/fieldgate/fieldgate/console/kit"
	"github.com/fieldgate/fieldgate/internal/text"
)

// isDocument reports whether a value has parts, as answers and questions do.
func isDocument(value kit.Record) bool {
	return strings.HasPrefix(value.JSON(), "{") || strings.HasPrefix(value.JSON(), "[{")
}

// partsOf returns an object's entries, or a list's by their keys.
func partsOf(document kit.Record) map[string]kit.Record {
	if strings.HasPrefix(document.JSON(), "{") {
		return document.Entries("")
	}
	parts := map[string]kit.Record{}
	for _, part := range document.List("") {
		parts[cmp.Or(part.Text("key"), part.JSON())] = part
	}
	return parts
}

// changesWithin words the parts in which two versions of a document differ.
func changesWithin(before, after kit.Record) (lines []string) {
	was, now := partsOf(before), partsOf(after)
	every := maps.Clone(was)
	maps.Copy(every, now)
	for _, key := range slices.Sorted(maps.Keys(every)) {
		switch label := kit.Words(key); {
		case was[key].JSON() == now[key].JSON():
		case isDocument(was[key]) && isDocument(now[key]):
			for _, line := range changesWithin(was[key], now[key]) {
				lines = append(lines, label+", "+line)
			}
		default:
			lines = append(lines, label+": "+partInWords(was[key])+" → "+partInWords(now[key]))
		}
	}
	if len(lines) == 0 {
		return []string{"The order was changed"}
	}
	return lines
}

func partInWords(part kit.Record) string {
	words := cmp.Or(part.Text("prompt"), part.Text(""), "none")
	if strings.HasPrefix(part.JSON(), "[") {
		words = strings.Join(part.Texts(""), ", ")
	}
	return text.Clip(words, longestValue)
}
