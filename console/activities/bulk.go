package activities

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/fieldgate/fieldgate/console/kit"
	"github.com/fieldgate/fieldgate/console/parts"
	"github.com/fieldgate/fieldgate/internal/fault"
)

var bulkSizes = []int{5, 20, 50}

func bulk(p *kit.Page) kit.View {
	size, _ := strconv.Atoi(p.Param("rows"))
	if !slices.Contains(bulkSizes, size) {
		size = bulkSizes[0]
	}
	var sizes []kit.Block
	for _, other := range bulkSizes {
		sizes = append(sizes, kit.If(other != size, kit.Link{Label: fmt.Sprintf("%d rows", other), Href: fmt.Sprintf("%s?rows=%d", p.Request.URL.Path, other)}))
	}
	row := []kit.Field{
		{Name: "userId", Label: "Person", Options: parts.Members(p)},
		{Name: "date", Label: "Date", Kind: kit.Date, Value: p.Today()},
		{Name: "minutes", Label: "Minutes", Kind: kit.Integer},
		{Name: "kind", Label: "Kind"},
		theirLocation(p), notADuplicate(p),
	}
	var fields []kit.Field
	for i := range size {
		for _, field := range row {
			field.Name, field.Group = cellName(i, field.Name), fmt.Sprintf("Row %d", i+1)
			fields = append(fields, field)
		}
	}
	return kit.View{
		Title: p.Title(), Intro: "Empty rows are skipped. If one row is refused, none is registered.", Actions: sizes,
		Blocks: []kit.Block{kit.Form{Name: "bulk", Fields: fields, Submit: "Register all", Do: func(in kit.Input) (kit.Record, error) {
			return logRows(p, in, size)
		}}},
	}
}

func cellName(row int, field string) string { return strconv.Itoa(row) + "." + field }

func logRows(p *kit.Page, in kit.Input, size int) (kit.Record, error) {
	var inputs []kit.Args
	// Skipped rows make the API's count differ from the form's.
	var shownAt []int
	for i := range size {
		input := kit.Args{}
		for name, value := range in {
			if field, ok := strings.CutPrefix(name, cellName(i, "")); ok {
				input[field] = value
			}
		}
		if input["userId"] == nil && input["minutes"] == nil && input["kind"] == nil {
			continue
		}
		for _, needed := range []string{"userId", "date", "minutes"} {
			if input[needed] == nil {
				return kit.Record{}, fault.AtIndex(fault.Invalidf(needed, "This is needed."), i)
			}
		}
		inputs, shownAt = append(inputs, input), append(shownAt, i)
	}
	if len(inputs) == 0 {
		return kit.Record{}, fault.Invalidf(cellName(0, "userId"), "Fill in at least one row.")
	}
	result, err := p.Mutate("logActivities", kit.Args{"inputs": inputs}, "id")
	if err != nil {
		return result, renumbered(err, shownAt)
	}
	if len(inputs) == 1 {
		p.Flash("1 activity is registered.")
	} else {
		p.Flash(fmt.Sprintf("%d activities are registered.", len(inputs)))
	}
	return result, nil
}

func renumbered(err error, shownAt []int) error {
	problem := *fault.From(err)
	sent, notIndex := strconv.Atoi(problem.Key)
	if notIndex != nil || sent >= len(shownAt) {
		return err
	}
	problem.Message = strings.TrimPrefix(problem.Message, fault.AtIndex(&fault.Error{}, sent).Error())
	return fault.AtIndex(&problem, shownAt[sent])
}
