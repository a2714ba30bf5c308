package kit

import (
	"cmp"
	"embed"
	"html/template"
	"io"
	"log/slog"
	"mime"
	"net/http"
	"strings"
)

//go:embed templates
var templateFiles embed.FS

var templates = template.Must(template.New("").Funcs(template.FuncMap{"static": StaticURL}).ParseFS(templateFiles, "templates/*.html"))

// drawing is what a template gets: a value, and the page that draws the blocks within it.
type drawing struct {
	It   any
	page *Page
}

// With passes another value to a template.
func (d drawing) With(value any) drawing { return drawing{value, d.page} }

// Draw draws a block. Only html/template's own output is marked as safe.
func (d drawing) Draw(block Block) (template.HTML, error) {
	var out strings.Builder
	var err error
	switch block := block.(type) {
	case nil:
	case Custom:
		err = block.With.Execute(&out, drawing{block.Data, d.page})
	case Form:
		err = templates.ExecuteTemplate(&out, block.Template(), drawing{d.page.drawForm(block), d.page})
	default:
		err = templates.ExecuteTemplate(&out, block.Template(), drawing{block, d.page})
	}
	return template.HTML(out.String()), err
}

// Hidden returns the fields that a post to a form must carry.
func (d drawing) Hidden(form string) []Option { return d.page.hidden(form) }

// Filter prepares a filter's field.
func (d drawing) Filter(field Field) drawnField { return d.page.drawFilter(field) }

// ExportLink returns the address of a table's CSV.
func (d drawing) ExportLink(caption string) string { return d.page.exportLink(caption) }

func (p *Page) respond(view View) {
	switch {
	case view.Redirect != "":
		// Not http.Redirect, whose cleaning could turn a checked path into another.
		p.writer.Header().Set("Location", view.Redirect)
		p.writer.WriteHeader(http.StatusSeeOther)
	case view.File != nil:
		p.send(view.File)
	default:
		p.writer.Header().Set("Content-Type", "text/html; charset=utf-8")
		page, err := p.draw(view)
		if err != nil {
			slog.ErrorContext(p.Request.Context(), "cannot draw a page", "error", err)
			http.Error(p.writer, "Something went wrong on the server.", http.StatusInternalServerError)
			return
		}
		p.writer.WriteHeader(cmp.Or(view.Status, http.StatusOK))
		_, _ = io.WriteString(p.writer, page)
	}
}

func (p *Page) draw(view View) (_ string, err error) {
	f, d := p.frame(view), drawing{page: p}
	if f.Body, err = d.Draw(stack(view.Blocks)); err != nil {
		return "", err
	}
	if f.Actions, err = d.Draw(Row(view.Actions)); err != nil {
		return "", err
	}
	if p.problem != nil && !p.problemShown {
		f.Problem = p.problem.Message
	}
	var out strings.Builder
	err = templates.ExecuteTemplate(&out, "layout", d.With(f))
	return out.String(), err
}

// stack is a page's blocks, one under another.
type stack []Block

func (stack) Template() string { return "stack" }

func (p *Page) send(file *File) {
	p.writer.Header().Set("Content-Type", file.Type)
	if file.Name != "" {
		p.writer.Header().Set("Content-Disposition", mime.FormatMediaType("attachment", map[string]string{"filename": file.Name}))
	}
	if err := file.Write(p.writer); err != nil {
		slog.WarnContext(p.Request.Context(), "a download was cut short", "error", err)
		// Breaking the connection keeps half a file from looking whole.
		panic(http.ErrAbortHandler)
	}
}
