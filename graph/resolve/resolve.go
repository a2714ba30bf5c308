// Package resolve holds the resolvers, one file for each part of the schema.
// A resolver reads its arguments, calls one domain function and returns. Access is decided elsewhere.
package resolve

import (
	"context"

	"github.com/99designs/gqlgen/graphql"

	"github.com/fieldgate/fieldgate/graph/generated"
	"github.com/fieldgate/fieldgate/internal/account"
)

// Root is the root of all resolvers.
type Root struct{ Sessions account.Sessions }

var _ generated.ResolverRoot = Root{}

type (
	query    struct{}
	mutation struct{ sessions account.Sessions }
)

func (Root) Query() generated.QueryResolver         { return query{} }
func (r Root) Mutation() generated.MutationResolver { return mutation{r.Sessions} }

// done answers a mutation that has no result.
func done(err error) (*bool, error) { return new(true), err }

// nullable answers a nullable field with a value that is always there.
func nullable[T any](value T, err error) (*T, error) { return &value, err }

// argument tells an argument that was left out from one sent as null.
func argument[T any](ctx context.Context, name string, value *T) graphql.Omittable[*T] {
	variables := graphql.GetOperationContext(ctx).Variables
	if _, sent := graphql.GetFieldContext(ctx).Field.ArgumentMap(variables)[name]; !sent {
		return graphql.Omittable[*T]{}
	}
	return graphql.OmittableOf(value)
}
