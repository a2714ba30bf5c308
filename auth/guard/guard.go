// Package guard enforces a policy on ent: it adds SQL predicates to queries, checks the
// fields that mutations change, and reports each change for the audit log.
//
// It works on any entity through small interfaces, and imports no generated code.
package guard

import (
	"context"

	"entgo.io/ent/dialect"
	"entgo.io/ent/dialect/sql"

	"github.com/fieldgate/fieldgate/auth/policy"
	"github.com/fieldgate/fieldgate/internal/fault"
)

// Source reads rows of any subject, through ent and so through its privacy rules.
type Source interface {
	Select(ctx context.Context, subject string, shape ...func(*sql.Selector)) ([]policy.Row, error)
}

// Engine joins a policy to a database.
type Engine struct {
	Policy *policy.Policy
	Source Source
	Driver dialect.Driver
	// Journal records a change, in the change's transaction.
	Journal func(ctx context.Context, change Change) error
}

// request is the engine with what it has learnt while serving one request.
type request struct {
	*Engine
	memo memo
}

type (
	requestKey struct{}
	accessKey  struct{}
)

// Attach starts a request. Until As names a viewer, every query and mutation in it is refused.
func (e *Engine) Attach(ctx context.Context) context.Context {
	return context.WithValue(ctx, requestKey{}, &request{Engine: e})
}

func requestOf(ctx context.Context) *request { return ctx.Value(requestKey{}).(*request) }

// Policy returns the loaded policy.
func Policy(ctx context.Context) *policy.Policy { return requestOf(ctx).Policy }

// SubjectOf returns the subject of a row.
func SubjectOf(ctx context.Context, row policy.Row) *policy.Subject {
	return Policy(ctx).Catalog.Subject(row.RowType())
}

// As makes access decide all that is done with the returned context.
func As(ctx context.Context, access *policy.Access) context.Context {
	attached, _ := ctx.Value(requestKey{}).(*request)
	return &viewing{ctx, attached, access}
}

// viewing answers for the request too. Each field of an answer asks for both, and the request lies far up the chain.
type viewing struct {
	context.Context
	request *request
	access  *policy.Access
}

func (v *viewing) Value(key any) any {
	switch key.(type) {
	case requestKey:
		return v.request
	case accessKey:
		return v.access
	}
	return v.Context.Value(key)
}

// Access returns the viewer's access, or an error where there is no viewer.
func Access(ctx context.Context) (*policy.Access, error) {
	if access, _ := ctx.Value(accessKey{}).(*policy.Access); access != nil {
		return access, nil
	}
	return nil, fault.New(fault.Unauthenticated, "Sign in first.")
}

// IDOf returns a row's id.
func IDOf(row policy.Row) string { return Text(row, policy.ID) }

// textual is what the generator adds to each entity: Attribute without the allocation of an interface value.
type textual interface {
	TextAttribute(column string) (text string, isText bool)
}

// Text returns a text column of a row, or "" where it is null or missing.
func Text(row policy.Row, column string) string {
	if stored, ok := row.(textual); ok {
		if text, isText := stored.TextAttribute(column); isText {
			return text
		}
	}
	text, _ := row.Attribute(column).(string)
	return text
}

// OrganizationOf returns the id of a row's organization, or "".
func OrganizationOf(subject *policy.Subject, row policy.Row) string {
	if column := subject.OrganizationColumn(); column != nil {
		return Text(row, column.Name)
	}
	return ""
}
