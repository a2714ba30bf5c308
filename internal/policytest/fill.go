package policytest

import (
	"cmp"
	"maps"
	"slices"

	"entgo.io/ent/schema/field"

	"github.com/fieldgate/fieldgate/auth/policy"
	"github.com/fieldgate/fieldgate/ent/membership"
	"github.com/fieldgate/fieldgate/ent/migrate"
)

// fill gives a row the values that the file names, and makes up the others that it cannot do without.
func (w *world) fill(r *row) {
	if r.filled {
		return
	}
	r.filled = true
	maps.Copy(r.values, w.values(r.subject, r.given))
	r.suggest(policy.UpdatedAt, r.values[policy.CreatedAt])
	if r.subject.Name == policy.Membership {
		r.suggest(policy.ApprovalStatus, string(membership.ApprovalStatusAPPROVED))
	}
	w.place(r, w.parentOf(r))
	for _, column := range r.subject.Columns {
		if _, set := r.values[column.Name]; !set {
			// The parent may itself have been made up by now.
			r.values[column.Name] = w.makeUp(r, w.parentOf(r), column)
		}
	}
}

func (r *row) suggest(column string, value policy.Value) {
	if _, set := r.values[column]; !set && r.subject.Column(column) != nil {
		r.values[column] = value
	}
}

func (w *world) parentOf(r *row) *row {
	link := r.subject.Link(r.subject.Traits.Parent)
	if link == nil {
		return nil
	}
	return w.linked(r, link.Local.Name)
}

func (w *world) linked(r *row, column string) *row {
	target := w.byID[r.text(column)]
	if target != nil {
		w.fill(target)
	}
	return target
}

func (w *world) place(r, parent *row) {
	role := w.policy.Role(r.text(policy.RoleColumn))
	if beside := cmp.Or(parent, w.linked(r, policy.LocationID)); beside != nil && beside.subject.OrganizationColumn() != nil {
		r.suggest(policy.OrganizationID, beside.values[beside.subject.OrganizationColumn().Name])
	} else if role != nil && role.Scope != policy.ScopeOrganization {
		r.suggest(policy.OrganizationID, nil)
	} else {
		r.suggest(policy.OrganizationID, w.labels[home].text(policy.ID))
	}
}

func (w *world) makeUp(r, parent *row, column *policy.Column) policy.Value {
	if column.HasDefault && column.Kind != policy.KindOpaque {
		if value, ok := w.literal(column, column.Default); ok {
			return value
		}
	}
	link := r.subject.LinkThrough(column.Name)
	switch {
	case column.Nullable:
		return nil
	case link != nil && parent != nil && parent.values[column.Name] != nil:
		return parent.values[column.Name]
	case link != nil:
		target := w.add(link.Target, r.line, nil)
		target.madeUp = true
		if organization := target.subject.Column(policy.OrganizationID); organization != nil && (organization.Nullable || r.text(organization.Name) != "") {
			target.values[organization.Name] = r.values[organization.Name]
		}
		w.fill(target)
		return target.text(policy.ID)
	}
	switch column.Kind {
	case policy.KindRole:
		if r.madeUp {
			return w.policy.Roles[0].Name
		}
		w.fail(r.line, "this %s needs a %s", r.subject.Traits.Noun, column.Name)
		return nil
	case policy.KindEnum:
		return column.Values[0]
	case policy.KindBool:
		return false
	case policy.KindInt, policy.KindMoney:
		// Dummies differ, in case the column is unique.
		return int64(slices.Index(w.rows, r) + 1)
	case policy.KindTime, policy.KindDate:
		value, _ := w.literal(column, "today")
		return value
	case policy.KindOpaque:
		if storedType(r.subject, column).Numeric() {
			return float64(0)
		}
		return []byte("null")
	}
	return r.text(policy.ID) + "@example.org"
}

func storedType(subject *policy.Subject, column *policy.Column) field.Type {
	for _, table := range migrate.Tables {
		if stored, ok := table.Column(column.SQL); ok && table.Name == subject.Table {
			return stored.Type
		}
	}
	return field.TypeInvalid
}
