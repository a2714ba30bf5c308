package graph

import (
	"cmp"
	"context"
	"reflect"

	"github.com/99designs/gqlgen/graphql"
	"github.com/vektah/gqlparser/v2/ast"

	"github.com/fieldgate/fieldgate/auth"
	"github.com/fieldgate/fieldgate/auth/guard"
	"github.com/fieldgate/fieldgate/auth/policy"
	"github.com/fieldgate/fieldgate/ent"
	"github.com/fieldgate/fieldgate/graph/sdl"
	"github.com/fieldgate/fieldgate/internal/fault"
)

func (e *execution) resolveRoot(outer context.Context, field *graphql.FieldContext, next graphql.Resolver) (any, error) {
	root := sdl.RootOf(field.Field.Definition)
	e.plain = map[*ast.FieldDefinition]bool{}
	e.run.Forget()
	ctx, err := e.admitRoot(auth.WithViewer(outer, e.viewer), field, root)
	if err != nil {
		return nil, err
	}
	scope := newScope(outer, ctx)
	var result any
	// A public mutation opens its own transactions: a failed sign-in has one to commit.
	if field.Object == "Mutation" && !root.Public {
		result, err = e.mutate(ctx, field, func(ctx context.Context) (any, error) {
			scope.become(ctx)
			return next(scope)
		})
	} else {
		result, err = next(scope)
	}
	if err != nil {
		return nil, err
	}
	if field.Object == "Mutation" {
		e.reloadViewer(outer)
	}
	viewer := e.viewer
	if session, ok := result.(*auth.Session); ok {
		viewer = session.Viewer
	}
	ctx = auth.WithViewer(outer, viewer)
	scope.become(ctx)
	if field.Object == "Mutation" {
		return readable(ctx, result)
	}
	return result, nil
}

func (e *execution) admitRoot(ctx context.Context, field *graphql.FieldContext, root sdl.Root) (context.Context, error) {
	if root.Public {
		return e.admitArguments(ctx, field, root, 0)
	}
	if e.viewer == nil {
		return nil, e.anonymous
	}
	if obstacle := e.viewer.Obstacle; obstacle != nil && !root.Unapproved {
		refusal := *fault.From(obstacle)
		if refusal.Code == fault.NotApproved {
			refusal.Attempt = attemptAt(field, root, "")
		}
		if !root.Account || refusal.Code == fault.NotApproved {
			return nil, &refusal
		}
	}
	ctx, err := e.admitArguments(ctx, field, root, sdl.GuardOf(field.Field.Definition.Directives).AtLeast)
	if err != nil || root.Subject == "" {
		return ctx, err
	}
	if err := guard.RequirePossible(ctx, root.Action, root.Subject, ""); err != nil {
		refusal := fault.From(err)
		refusal.Attempt = attemptAt(field, root, "")
		return nil, refusal
	}
	return ctx, nil
}

func attemptAt(field *graphql.FieldContext, root sdl.Root, input string) fault.Attempt {
	id, _ := field.Args["id"].(string)
	if root.Subject == "" {
		return fault.Attempt{Action: field.Field.Name, Subject: field.Object, SubjectID: id, Field: input}
	}
	return fault.Attempt{Action: cmp.Or(root.Action, policy.Read), Subject: root.Subject, SubjectID: id, Field: input}
}

// reloadViewer makes a change to the viewer's own standing bind the rest of the operation.
func (e *execution) reloadViewer(ctx context.Context) {
	movesLocation := e.api.policy.Settings.LocationFollowsResponses && guard.Wrote(ctx, ent.TypeSurveyResponse, ent.TypeSurvey)
	if e.viewer != nil && (movesLocation || guard.Wrote(ctx, ent.TypeUser, ent.TypeMembership, ent.TypeGrant, ent.TypeActiveSession, ent.TypeOrganization)) {
		e.viewer, e.anonymous = auth.Authenticate(ctx, e.identity)
	}
}

// readable drops from a mutation's result the rows that the viewer may change but not read.
func readable(ctx context.Context, result any) (any, error) {
	allowed := func(row policy.Row) (bool, error) {
		if auth.ViewerFrom(ctx) == nil || reflect.ValueOf(row).IsNil() {
			return false, nil
		}
		return guard.Allows(ctx, policy.Read, row, "")
	}
	if row, ok := result.(policy.Row); ok {
		if shown, err := allowed(row); !shown {
			return nil, err
		}
	}
	list := reflect.ValueOf(result)
	if list.Kind() != reflect.Slice || !list.Type().Elem().Implements(reflect.TypeFor[policy.Row]()) {
		return result, nil
	}
	all := make([]policy.Row, list.Len())
	for i := range all {
		all[i] = list.Index(i).Interface().(policy.Row)
	}
	guard.Remember(ctx, all)
	kept := reflect.MakeSlice(list.Type(), 0, len(all))
	for i, row := range all {
		shown, err := allowed(row)
		if err != nil {
			return nil, err
		}
		if shown {
			kept = reflect.Append(kept, list.Index(i))
		}
	}
	return kept.Interface(), nil
}
