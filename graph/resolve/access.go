package resolve

import (
	"context"

	"github.com/fieldgate/fieldgate/auth/guard"
	"github.com/fieldgate/fieldgate/auth/policy/report"
)

func (query) AccessMatrix(ctx context.Context) (*report.Matrix, error) {
	return report.MatrixOf(guard.Policy(ctx)), nil
}

func (query) RoleChange(ctx context.Context, from, to string) (*report.RoleChange, error) {
	return report.Between(guard.Policy(ctx), from, to)
}
