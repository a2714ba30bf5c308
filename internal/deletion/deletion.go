// Package deletion tells what deleting a row would take with it, by following the database's foreign keys.
package deletion

import (
	"context"
	"slices"

	"entgo.io/ent/dialect/sql/schema"

	"github.com/fieldgate/fieldgate/auth/door"
	"github.com/fieldgate/fieldgate/auth/guard"
	"github.com/fieldgate/fieldgate/auth/policy"
	"github.com/fieldgate/fieldgate/ent"
	"github.com/fieldgate/fieldgate/ent/migrate"
	"github.com/fieldgate/fieldgate/internal/member"
	"github.com/fieldgate/fieldgate/internal/model"
	"github.com/fieldgate/fieldgate/internal/rows"
	"github.com/fieldgate/fieldgate/internal/text"
)

// OfUser previews member.DeleteUser.
func OfUser(ctx context.Context, id string) ([]*model.DeletionEffect, error) {
	return preview[*ent.User](ctx, id, plan{ent.TypeSurvey: member.PersonalSurveys(ctx, id)})
}

// OfOrganization previews organization.Delete.
func OfOrganization(ctx context.Context, id string) ([]*model.DeletionEffect, error) {
	return preview[*ent.Organization](ctx, id, plan{})
}

// plan selects, by subject, the rows that are deleted outright.
type plan map[string]policy.Expr

// preview answers only someone who may delete the row, and then counts rows that they cannot read too.
func preview[T policy.Row](ctx context.Context, id string, outright plan) ([]*model.DeletionEffect, error) {
	row, err := rows.Get[T](ctx, id)
	if err != nil {
		return nil, err
	}
	if err := guard.Require(ctx, policy.Delete, row); err != nil {
		return nil, err
	}
	root := guard.SubjectOf(ctx, row)
	outright[root.Name] = policy.OneOf(root.Column(policy.ID), id)
	effects := []*model.DeletionEffect{}
	for _, subject := range guard.Policy(ctx).Catalog.Subjects {
		if subject == root || !subject.Governed() {
			continue
		}
		effect, deleted := &model.DeletionEffect{Subject: subject.Name, Noun: subject.Traits.Noun}, outright.deleted(subject, nil)
		if effect.Deleted, err = count(ctx, subject, deleted); err != nil {
			return nil, err
		}
		touched, err := count(ctx, subject, policy.AnyOf(deleted, outright.through(schema.SetNull, subject, nil)))
		if err != nil {
			return nil, err
		}
		if effect.Unlinked = max(0, touched-effect.Deleted); touched > 0 {
			effects = append(effects, effect)
		}
	}
	return effects, nil
}

// deleted selects a subject's rows that go, outright or in a cascade. The path stops a cycle of keys.
func (p plan) deleted(subject *policy.Subject, path []*policy.Subject) policy.Expr {
	if slices.Contains(path, subject) {
		return policy.Never
	}
	cascading := p.through(schema.Cascade, subject, append(slices.Clone(path), subject))
	if outright, named := p[subject.Name]; named {
		return policy.AnyOf(outright, cascading)
	}
	return cascading
}

// through selects a subject's rows that name a deleted row by a foreign key of one kind.
func (p plan) through(onDelete schema.ReferenceOption, subject *policy.Subject, path []*policy.Subject) policy.Expr {
	table := migrate.Tables[slices.IndexFunc(migrate.Tables, func(t *schema.Table) bool { return t.Name == subject.Table })]
	var ways []policy.Expr
	for _, key := range table.ForeignKeys {
		if key.OnDelete != onDelete {
			continue
		}
		link := subject.LinkThrough(text.Camel(key.Columns[0].Name))
		if gone := p.deleted(link.Target, path); !policy.Is(gone, policy.Never) {
			ways = append(ways, &policy.Exists{Link: link, Where: gone})
		}
	}
	return policy.AnyOf(ways...)
}

func count(ctx context.Context, subject *policy.Subject, where policy.Expr) (int, error) {
	if policy.Is(where, policy.Never) {
		return 0, nil
	}
	return ent.FromContext(ctx).Count(door.Open(ctx, door.HiddenRows), subject.Name, guard.Where(where))
}
