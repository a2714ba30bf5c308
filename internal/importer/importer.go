// Package importer adds the rows of a file, all or none, each as its single mutation would.
package importer

import (
	"context"
	"errors"
	"slices"

	"github.com/fieldgate/fieldgate/internal/audit"
	"github.com/fieldgate/fieldgate/internal/fault"
	"github.com/fieldgate/fieldgate/internal/sheet"
	"github.com/fieldgate/fieldgate/internal/store"
	"github.com/fieldgate/fieldgate/internal/text"
)

// MaxProblems is where an import stops looking for more.
const MaxProblems = 100

// Request is a file and how to import it.
type Request struct {
	File    sheet.File
	Options sheet.Options
	DryRun  bool
	// Progress, if set, is told how many rows are done.
	Progress func(done, total int)
}

// Report says what an import did, or in a dry run would do. With any problem it did nothing.
type Report struct {
	Added, Unchanged int
	Problems         []*sheet.Problem
	Notes            []string
}

// Outcome is what became of one row.
type Outcome int

// The outcomes.
const (
	Added Outcome = iota + 1
	Unchanged
	LeftOut
)

// Step imports one row.
type Step func(sheet.Row) (Outcome, error)

var errUndo = errors.New("importer: undo")

// Run reads a file and gives each row to the step that begin returns. The file is read before the
// first statement, so that no lock is held meanwhile. It must be called in a transaction.
func Run(ctx context.Context, request Request, layout sheet.Layout, begin func(*sheet.Table) (Step, error)) (*Report, error) {
	store.Release(ctx)
	table, err := sheet.Read(request.File, layout, request.Options)
	if problem, ok := errors.AsType[*sheet.Problem](err); ok {
		return &Report{Problems: []*sheet.Problem{problem}}, nil
	}
	if err != nil {
		return nil, err
	}
	r := &run{Request: request}
	err = store.Attempt(ctx, func() error {
		step, err := begin(table)
		if err == nil {
			err = r.each(ctx, table, step)
		}
		if err == nil && (r.DryRun || len(r.Problems) > 0) {
			return errUndo
		}
		return err
	})
	if err != nil && !errors.Is(err, errUndo) {
		return nil, err
	}
	if r.Notes = append(table.Notes, r.Notes...); len(r.Problems) > 0 {
		r.Added = 0
	}
	if r.refusal != nil {
		return &r.Report, audit.Refusal(ctx, r.refusal)
	}
	return &r.Report, nil
}

type run struct {
	Request
	Report
	// refusal is the first row that the policy refused.
	refusal *fault.Error
}

func (r *run) each(ctx context.Context, table *sheet.Table, step Step) error {
	for done, row := range table.Rows {
		if len(r.Problems) == MaxProblems {
			r.Notes = append(r.Notes, "There were too many problems to check the remaining rows.")
			break
		}
		var outcome Outcome
		err := row.Check()
		if err == nil {
			err = store.Attempt(ctx, func() (err error) {
				outcome, err = step(row)
				return err
			})
		}
		switch {
		case err != nil:
			if err := r.note(row, err); err != nil {
				return err
			}
		case outcome == Added:
			r.Added++
		case outcome == Unchanged:
			r.Unchanged++
		}
		if r.Progress != nil {
			r.Progress(done+1, len(table.Rows))
		}
	}
	return nil
}

// note makes a row's error a problem, unless the row is not to blame.
func (r *run) note(row sheet.Row, err error) error {
	problem, isPlaced := errors.AsType[*sheet.Problem](err)
	if !isPlaced {
		known := fault.From(err)
		if !slices.Contains([]fault.Code{fault.Invalid, fault.Conflict, fault.Forbidden}, known.Code) {
			return err
		}
		if r.refusal == nil && known.Attempt.Action != "" {
			r.refusal = known
		}
		problem = row.Problem(columnOf(known.Field), "%s", known.Message)
	}
	said := func(earlier *sheet.Problem) bool { return earlier.Option == problem.Option }
	if problem.Option == "" || !slices.ContainsFunc(r.Problems, said) {
		r.Problems = append(r.Problems, problem)
	}
	return nil
}

// columnOf names the column that fills an input field: "first name" for firstName, and "location" for locationId.
func columnOf(field string) string {
	if stem := len(field) - len("Id"); stem > 0 && field[stem:] == "Id" {
		field = field[:stem]
	}
	return text.Words(field)
}
