package resolve

import (
	"context"

	"github.com/fieldgate/fieldgate/auth"
	"github.com/fieldgate/fieldgate/auth/casl"
	"github.com/fieldgate/fieldgate/internal/explain"
	"github.com/fieldgate/fieldgate/internal/model"
	"github.com/fieldgate/fieldgate/internal/navigation"
)

func (viewerFields) Sections(_ context.Context, viewer *auth.Viewer) ([]*navigation.Section, error) {
	var sections []*navigation.Section
	for _, section := range navigation.Visible(viewer.Access) {
		sections = append(sections, &section)
	}
	return sections, nil
}

func (viewerFields) Rules(_ context.Context, viewer *auth.Viewer) (any, error) {
	return casl.Rules(viewer.Access), nil
}

func (viewerFields) RulesVersion(_ context.Context, viewer *auth.Viewer) (string, error) {
	return casl.Version(casl.Rules(viewer.Access))
}

func (query) Explain(ctx context.Context, input model.ExplainInput) (*model.Decision, error) {
	return explain.Answer(ctx, input)
}
