package guard

import (
	"context"

	"github.com/fieldgate/fieldgate/auth/policy"
)

// newChild is a row that is yet to be made, of which only what the server sets is known.
type newChild struct {
	subject string
	values  map[string]policy.Value
}

func (c newChild) RowType() string                      { return c.subject }
func (c newChild) Attribute(column string) policy.Value { return c.values[column] }

// addingChild asks whether the viewer may add a row to one of a parent's lists.
func addingChild(ctx context.Context, parent policy.Row, link *policy.Link) ([]policy.Question, error) {
	access, err := Access(ctx)
	if err != nil {
		return nil, err
	}
	organizationID := OrganizationOf(SubjectOf(ctx, parent), parent)
	if column := link.Target.OrganizationColumn(); organizationID == "" && column != nil && !column.Nullable {
		return nil, nil
	}
	child := newChild{link.Target.Name, map[string]policy.Value{policy.CreatedAt: access.Actor.Now}}
	known := map[string]string{
		link.Remote.Name: IDOf(parent), policy.OrganizationID: organizationID,
		policy.CreatedByID: access.Actor.UserID, policy.LocationID: DefaultLocation(access, organizationID),
	}
	if owner := link.Target.Traits.Owner; link.Target.ServerSets(owner) && access.Policy.Settings.SelfRespondent {
		known[owner] = access.Actor.UserID
	}
	for column, id := range known {
		if id != "" {
			child.values[column] = id
		}
	}
	return []policy.Question{{Action: policy.Create, Row: child}}, nil
}
