package kit

import (
	"fmt"
	"math"
)

// Chart draws a few series over the same labels. Every value is also there as text, so colour carries nothing alone.
type Chart struct {
	Title string
	// Series names each of a point's values. One series needs no name.
	Series []string
	Points []Point
	// Trend draws lines from left to right, for values over time. Otherwise each point is a row of bars.
	Trend bool
	// Max is the end of the scale. By default it is the largest value.
	Max float64
}

// Point is one label's values. Texts shows them, with their units.
type Point struct {
	Label  string
	Values []float64
	Texts  []string
}

// Template implements Block.
func (Chart) Template() string { return "chart" }

func (c Chart) top() float64 {
	top := c.Max
	for _, point := range c.Points {
		for _, value := range point.Values {
			top = max(top, math.Abs(value))
		}
	}
	return max(top, math.SmallestNonzeroFloat64)
}

func percent(share float64) string { return fmt.Sprintf("%.2f%%", 100*share) }

// Width is the length of a value's bar.
func (c Chart) Width(value float64) string { return percent(math.Abs(value) / c.top()) }

// Mark is a value's place in a trend, and where the line to it starts.
type Mark struct {
	X, Y, FromX, FromY, Title string
	Series                    int
}

// Marks places a trend's values, in percentages, so that the drawing fits any width and its text keeps its size.
func (c Chart) Marks() []Mark {
	var marks []Mark
	top, bottom := c.top(), 0.0
	for _, point := range c.Points {
		for _, value := range point.Values {
			bottom = min(bottom, value)
		}
	}
	previous := map[int]Mark{}
	for i, point := range c.Points {
		for series, value := range point.Values {
			mark := Mark{Series: series, Title: point.Label + ": " + point.Texts[series],
				X: percent((float64(i) + 0.5) / float64(len(c.Points))), Y: percent(0.94 - 0.88*(value-bottom)/(top-bottom))}
			mark.FromX, mark.FromY = previous[series].X, previous[series].Y
			marks, previous[series] = append(marks, mark), mark
		}
	}
	return marks
}

// Peak is the text of the largest value, which gives a trend its scale.
func (c Chart) Peak() string {
	peak, largest := "", math.Inf(-1)
	for _, point := range c.Points {
		for series, value := range point.Values {
			if value > largest {
				peak, largest = point.Texts[series], value
			}
		}
	}
	return peak
}

// Span returns the first and the last label.
func (c Chart) Span() []string { return []string{c.Points[0].Label, c.Points[len(c.Points)-1].Label} }

// Figures is the chart as a table.
func (c Chart) Figures() Table {
	table := Table{Caption: c.Title + " in figures", Head: []string{"When", c.Title}, Wide: true}
	if len(c.Series) > 0 {
		table.Head = append(table.Head[:1], c.Series...)
	}
	for _, point := range c.Points {
		row := TableRow{Cells: Texts(point.Label)}
		for _, text := range point.Texts {
			row.Cells = append(row.Cells, Cell{Text: text, Numeric: true})
		}
		table.Rows = append(table.Rows, row)
	}
	return table
}
