package kit

import (
	"html/template"
	"io"
)

// View is what a screen answers with: a page, or else a Redirect or a File.
type View struct {
	Title string
	// Intro is a sentence under the title.
	Intro   string
	Back    Link
	Actions []Block
	Blocks  []Block
	// Offers are forms that are drawn elsewhere, such as by Choices, and posted here.
	Offers []Form
	// Narrow suits a page that is one form or one message.
	Narrow bool
	// Scripts names files in static/ that the page loads besides the common one.
	Scripts []string
	// Styles does the same for style sheets.
	Styles []string
	// Status is 200 unless set.
	Status int

	Redirect string
	File     *File
}

// File is a download.
type File struct {
	// Name is empty for a file that the browser should show.
	Name, Type string
	Write      func(io.Writer) error
}

// Block is a part of a page. A nil one is left out.
type Block interface {
	// Template names the template that draws the block.
	Template() string
}

// If returns the block only where shown is true.
func If(shown bool, block Block) Block {
	if !shown {
		return nil
	}
	return block
}

// Link is drawn as a button. One with no Href is left out.
type Link struct {
	Label, Href string
	Primary     bool
	// About completes the label for a screen reader, as in "Edit" + "Harbor Outreach".
	About string
}

// Links is a row of links.
type Links []Link

// Row sets links and buttons side by side.
type Row []Block

// Prose is a paragraph.
type Prose string

// Bullets is a list of sentences.
type Bullets []string

// Tone colours a notice or a badge.
type Tone string

// The tones.
const (
	Plain   Tone = "plain"
	Good    Tone = "good"
	Waiting Tone = "waiting"
	Bad     Tone = "bad"
)

// Notice is something that the reader should not miss.
type Notice struct {
	Text   string
	Tone   Tone
	Action Block
}

// Section is a titled panel.
type Section struct {
	Title, Intro string
	Actions      []Block
	Blocks       []Block
}

// Columns sets blocks side by side where there is room.
type Columns []Block

// Empty stands where a list would.
type Empty struct {
	Title, Text string
	Action      Link
}

// Fact is a labelled value.
type Fact struct {
	Label string
	Value Cell
}

// Facts describes one thing.
type Facts []Fact

// Stat is a figure that matters.
type Stat struct{ Label, Value, Note, Href string }

// Stats is a row of figures.
type Stats []Stat

// Card leads to one thing.
type Card struct {
	Title, Href string
	Lines       []string
	Badge       Cell
	Actions     []Block
}

// Cards is a grid of cards.
type Cards []Card

// Choice is a large button that posts one value to a screen's form.
type Choice struct {
	Label, Detail string
	Current       bool
	// Action is the screen's path, and Form the form's name there.
	Action, Form, Name, Value string
}

// Choices is a stack of choices.
type Choices []Choice

// Custom draws Data with a template of a screen's own, which escapes it like any other.
type Custom struct {
	With *template.Template
	Data any
}

func (Link) Template() string    { return "link" }
func (Links) Template() string   { return "row" }
func (Row) Template() string     { return "row" }
func (Prose) Template() string   { return "prose" }
func (Bullets) Template() string { return "bullets" }
func (Notice) Template() string  { return "notice" }
func (Section) Template() string { return "section" }
func (Columns) Template() string { return "columns" }
func (Empty) Template() string   { return "empty" }
func (Facts) Template() string   { return "facts" }
func (Stats) Template() string   { return "stats" }
func (Cards) Template() string   { return "cards" }
func (Choices) Template() string { return "choices" }
func (Custom) Template() string  { return "" }

// walk visits each block and those within it.
func walk(blocks []Block, visit func(Block)) {
	for _, block := range blocks {
		visit(block)
		switch block := block.(type) {
		case Row:
			walk(block, visit)
		case Columns:
			walk(block, visit)
		case Notice:
			walk([]Block{block.Action}, visit)
		case Section:
			walk(block.Actions, visit)
			walk(block.Blocks, visit)
		case Cards:
			for _, card := range block {
				walk(card.Actions, visit)
			}
		case Table:
			for _, row := range block.Rows {
				walk(row.Actions, visit)
			}
		case *loadedList:
			walk([]Block{block.Table}, visit)
		}
	}
}
