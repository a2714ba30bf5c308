package graph

import "github.com/vektah/gqlparser/v2/ast"

// Schema returns the schema that operations are validated against. It must not be changed.
func (api *API) Schema() *ast.Schema { return api.schema }
