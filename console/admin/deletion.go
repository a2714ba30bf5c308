package admin

import (
	"strconv"

	"github.com/fieldgate/fieldgate/console/kit"
	"github.com/fieldgate/fieldgate/internal/text"
)

// Consequences shows what a deletion of the route's row would take with it, as a root field answers.
func Consequences(p *kit.Page, field, summary string) []kit.Block {
	table := kit.Table{Caption: "What goes with it", Head: []string{"Kind of record", "Deleted", "Kept, without the name"}, Wide: true,
		Empty: kit.Empty{Title: "Nothing else goes with it"}}
	number := func(n int) kit.Cell { return kit.Cell{Text: kit.Grouped(strconv.Itoa(n)), Numeric: true} }
	for _, effect := range p.Get(field, p.ID(), "noun deleted unlinked").List("") {
		table.Rows = append(table.Rows, kit.TableRow{Cells: []kit.Cell{
			{Text: text.Capitalize(effect.Text("noun"))}, number(effect.Int("deleted")), number(effect.Int("unlinked")),
		}})
	}
	return []kit.Block{kit.Prose(summary), table}
}
