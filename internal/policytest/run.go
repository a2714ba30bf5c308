package policytest

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"time"

	"github.com/fieldgate/fieldgate/auth"
	"github.com/fieldgate/fieldgate/auth/policy"
	"github.com/fieldgate/fieldgate/internal/app"
	"github.com/fieldgate/fieldgate/internal/store"
)

// Result is what a run found.
type Result struct {
	Cases int
	// Failures are placed in the test file.
	Failures []policy.Problem
	// Unexercised holds the allowances that applied in no `can`, and the denials that applied in no `cannot`.
	Unexercised []*policy.Rule
}

// Run runs the file's cases under a policy, on a SQLite database that it makes and removes.
func (f *File) Run(ctx context.Context, p *policy.Policy) (_ *Result, err error) {
	w := f.world(p)
	actors := w.actors()
	if err := f.err(); err != nil {
		return nil, err
	}
	dir, err := os.MkdirTemp("", "fieldgate-policy-test")
	if err != nil {
		return nil, err
	}
	defer func() { err = errors.Join(err, os.RemoveAll(dir)) }()
	a, err := app.Open(ctx, app.Config{
		Policy: p, Clock: func() time.Time { return w.now }, Database: store.Options{Target: filepath.Join(dir, "scratch.db")},
	})
	if err != nil {
		return nil, err
	}
	defer func() { err = errors.Join(err, a.Close()) }()
	if err := store.Write(a.Context(ctx), w.insert); err != nil {
		return nil, err
	}
	result, exercised := &Result{}, map[*policy.Rule]bool{}
	for _, actor := range actors {
		if err := w.run(a.Context(ctx), actor, result, exercised); err != nil {
			return nil, err
		}
	}
	for _, role := range p.Roles {
		for _, rule := range role.Rules {
			if !exercised[rule] {
				result.Unexercised = append(result.Unexercised, rule)
			}
		}
	}
	return result, nil
}

func (w *world) insert(ctx context.Context) error {
	// Rows come in the file's order, and their dummy values need not make business sense.
	if err := store.From(ctx).Exec(ctx, "PRAGMA defer_foreign_keys = ON; PRAGMA ignore_check_constraints = ON", []any{}, nil); err != nil {
		return err
	}
	for _, r := range w.rows {
		var columns []string
		var values []any
		for _, column := range r.subject.Columns {
			columns, values = append(columns, column.SQL), append(values, r.values[column.Name])
		}
		inserter := store.NewInserter(r.subject.Table, columns...)
		if err := errors.Join(inserter.Add(ctx, values...), inserter.Flush(ctx)); err != nil {
			w.fail(r.line, "this %s cannot be stored: %v", r.subject.Traits.Noun, err)
		}
	}
	return w.err()
}

func (w *world) run(ctx context.Context, actor actor, result *Result, exercised map[*policy.Rule]bool) error {
	viewer, err := auth.LoadViewer(ctx, actor.identity)
	if err != nil {
		return fmt.Errorf("%s: act as %s: %w", w.problems.File, actor.name, err)
	}
	ctx = auth.WithViewer(ctx, viewer)
	for _, c := range actor.cases {
		a, err := w.ask(ctx, viewer, c)
		if err != nil {
			w.fail(c.line, "%s %s: %v", c.action, c.target, err)
			continue
		}
		result.Cases++
		if a.Allowed != c.allowed {
			result.Failures = append(result.Failures, policy.Problem{Line: c.line, Message: w.surprise(actor, c, a)})
		} else if err := w.credit(viewer.Access, a, exercised); err != nil {
			return err
		}
	}
	return w.err()
}

func (w *world) surprise(actor actor, c expectation, a answer) string {
	should := "should be able to"
	if a.Allowed {
		should = "should not be able to"
	}
	message := fmt.Sprintf("%s %s %s %s: %s", actor.name, should, c.action, c.target, a.Reason)
	if a.By != nil && a.By.Rule != nil && a.By.Rule.GrantID == "" {
		message += fmt.Sprintf(" (%s:%d)", w.policy.File, a.By.Rule.Line)
	}
	return message
}

// credit marks the rules that applied and that agree with the answer.
func (w *world) credit(access *policy.Access, a answer, exercised map[*policy.Rule]bool) error {
	for _, q := range a.asked {
		subject := w.policy.Catalog.Subject(q.Row.RowType())
		for _, rule := range access.Rules(q.Action, subject) {
			applies, err := policy.Eval(policy.AllOf(rule.Where, access.Covers(rule, q.Action, subject, q.Field)), q.Row, w)
			if err != nil {
				return err
			}
			if applies && rule.Deny != a.Allowed {
				exercised[rule.Rule] = true
			}
		}
	}
	return nil
}
