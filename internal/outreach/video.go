package outreach

import (
	"cmp"
	"context"
	"crypto/rand"
	"net/url"
	"strings"

	"github.com/fieldgate/fieldgate/auth/door"
	"github.com/fieldgate/fieldgate/auth/policy"
	"github.com/fieldgate/fieldgate/ent"
	"github.com/fieldgate/fieldgate/ent/videopage"
	"github.com/fieldgate/fieldgate/internal/fault"
	"github.com/fieldgate/fieldgate/internal/model"
	"github.com/fieldgate/fieldgate/internal/rows"
)

// checkVideoURL refuses an address that would run a script, or that hides its host behind a user name. nil passes.
func checkVideoURL(written *string) error {
	if written == nil {
		return nil
	}
	address, err := url.Parse(strings.TrimSpace(*written))
	if err != nil || address.Scheme != "http" && address.Scheme != "https" || address.Hostname() == "" || address.User != nil {
		return fault.Invalidf("videoUrl", "The video's address must look like https://video.example.org/thanks.")
	}
	return nil
}

// CreateVideoPage makes a page with a link of its own.
func CreateVideoPage(ctx context.Context, input model.CreateVideoPageInput) (*ent.VideoPage, error) {
	if err := checkVideoURL(&input.VideoURL); err != nil {
		return nil, err
	}
	create := ent.FromContext(ctx).VideoPage.Create().SetTitle(input.Title).SetNillableMessage(input.Message.Value()).
		SetVideoURL(input.VideoURL).SetPublicID(strings.ToLower(rand.Text()))
	rows.IfGiven(input.OrganizationID, create.Mutation().SetOrganizationID)
	return create.Save(ctx)
}

// UpdateVideoPage changes a page.
func UpdateVideoPage(ctx context.Context, id string, input model.UpdateVideoPageInput) (*ent.VideoPage, error) {
	held, err := rows.Hold[*ent.VideoPage](ctx, policy.Update, id)
	if err != nil {
		return nil, err
	}
	update := held.Update()
	m := update.Mutation()
	rows.Optional(input.Message, m.SetMessage, m.ClearMessage)
	if err := cmp.Or(
		checkVideoURL(input.VideoURL.Value()),
		rows.Required("title", input.Title, m.SetTitle), rows.Required("videoUrl", input.VideoURL, m.SetVideoURL),
	); err != nil {
		return nil, err
	}
	return update.Save(ctx)
}

// PublicVideoPage returns what a link shows, or nil.
func PublicVideoPage(ctx context.Context, publicID string) (*model.PublicVideoPage, error) {
	page, err := ent.FromContext(ctx).VideoPage.Query().Where(videopage.PublicID(publicID)).WithOrganization().Only(door.Open(ctx, door.NoViewer))
	if err != nil {
		return nil, ent.MaskNotFound(err)
	}
	return &model.PublicVideoPage{Title: page.Title, Message: page.Message, VideoURL: page.VideoURL, OrganizationName: page.Edges.Organization.Name}, nil
}
