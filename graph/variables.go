package graph

import (
	"cmp"

	"github.com/vektah/gqlparser/v2/ast"
	"github.com/vektah/gqlparser/v2/gqlerror"
)

// nulls finds a null variable where null is not allowed. Validation lets a nullable variable stand there if
// it or the place has a default, and gqlgen would then read null as false, zero or an empty enum.
type nulls map[string]any

func checkNulls(operation *ast.OperationDefinition, variables map[string]any) *gqlerror.Error {
	for _, value := range variables {
		if value == nil {
			return nulls(variables).inSelections(operation.SelectionSet)
		}
	}
	return nil
}

func (n nulls) inSelections(selections ast.SelectionSet) (problem *gqlerror.Error) {
	for _, selection := range selections {
		switch s := selection.(type) {
		case *ast.Field:
			problem = cmp.Or(problem, n.inArguments(s.Arguments), n.inDirectives(s.Directives), n.inSelections(s.SelectionSet))
		case *ast.InlineFragment:
			problem = cmp.Or(problem, n.inDirectives(s.Directives), n.inSelections(s.SelectionSet))
		case *ast.FragmentSpread:
			problem = cmp.Or(problem, n.inDirectives(s.Directives), n.inSelections(s.Definition.SelectionSet))
		}
	}
	return problem
}

func (n nulls) inDirectives(directives ast.DirectiveList) (problem *gqlerror.Error) {
	for _, directive := range directives {
		problem = cmp.Or(problem, n.inArguments(directive.Arguments))
	}
	return problem
}

func (n nulls) inArguments(arguments ast.ArgumentList) (problem *gqlerror.Error) {
	for _, argument := range arguments {
		problem = cmp.Or(problem, n.inValue(argument.Name, argument.Value))
	}
	return problem
}

func (n nulls) inValue(name string, value *ast.Value) (problem *gqlerror.Error) {
	if sent, present := n[value.Raw]; value.Kind == ast.Variable && present && sent == nil && value.ExpectedType != nil && value.ExpectedType.NonNull {
		problem = gqlerror.ErrorPosf(value.Position, "$%s is null, and %s cannot be. Leave it out for the default.", value.Raw, name)
		problem.Extensions = map[string]any{"field": name}
	}
	for _, child := range value.Children {
		problem = cmp.Or(problem, n.inValue(cmp.Or(child.Name, name), child.Value))
	}
	return problem
}
