package report

import (
	"cmp"
	"slices"
	"strings"

	"github.com/fieldgate/fieldgate/auth/policy"
	"github.com/fieldgate/fieldgate/internal/text"
)

// Matrix is what each role may do.
type Matrix struct {
	Roles []*policy.Role
	Rows  []Row
}

// Row is one action on a subject or, with Fields, on the fields that some role treats differently.
type Row struct {
	Subject, Action, Label string
	Fields                 []string
	Cells                  []Cell
}

// Cell is what one role may do.
type Cell struct {
	Role, RoleLabel string
	Extent          Extent
	Words           string
}

// Extent is how many of the rows in a role's scope a cell reaches.
type Extent string

// The extents.
const (
	None Extent = "NONE"
	Some Extent = "SOME"
	All  Extent = "ALL"
)

// MatrixOf tabulates a policy.
func MatrixOf(p *policy.Policy) *Matrix {
	matrix := &Matrix{Roles: p.Roles}
	var holders []holder
	for _, role := range p.Roles {
		holders = append(holders, holderOf(p, role))
	}
	for _, subject := range governed(p) {
		for _, action := range p.Actions(subject) {
			beyondReading := func(h holder) bool { return len(h.reach(action, subject, "").allows) > 0 }
			if action != policy.Reference || slices.ContainsFunc(holders, beyondReading) {
				matrix.Rows = append(matrix.Rows, rowsOf(holders, action, subject)...)
			}
		}
	}
	return matrix
}

func rowsOf(holders []holder, action string, subject *policy.Subject) []Row {
	rowOf := func(field string) Row {
		row := Row{Subject: subject.Name, Action: action}
		for _, h := range holders {
			extent, words := h.reach(action, subject, field).summary()
			row.Cells = append(row.Cells, Cell{h.role.Name, h.role.Label, extent, words})
		}
		return row
	}
	rows, fields := []Row{rowOf("")}, fieldsOf(action, subject)
	for _, field := range fields {
		row := rowOf(field)
		i := slices.IndexFunc(rows, func(other Row) bool { return slices.Equal(other.Cells, row.Cells) })
		if i < 0 {
			i, rows = len(rows), append(rows, row)
		}
		rows[i].Fields = append(rows[i].Fields, field)
	}
	// An update is nothing but its fields, so the whole row says nothing once each has a row of its own.
	if action == policy.Update && len(fields) > 0 && rows[0].Fields == nil {
		rows = rows[1:]
	} else {
		rows[0].Fields = nil
	}
	verb, manner := verbOf(action)
	for i, row := range rows {
		rows[i].Label = text.Capitalize(phrase(verb, objectOf(subject, row.Fields), manner))
	}
	return rows
}

func (r reach) summary() (Extent, string) {
	allows := needed(slices.Concat(r.allows, r.besides))
	switch {
	case len(allows) == 0 && r.own:
		return Some, "Only your own"
	case len(allows) == 0:
		return None, "No"
	}
	var whens []string
	for _, w := range allows {
		whens = append(whens, w.when())
	}
	if slices.Contains(whens, "") {
		whens = nil
	}
	words := phrase(cmp.Or(strings.Join(whens, ", or "), "Yes"), except(r.denies, allows...))
	if words == "Yes" {
		return All, words
	}
	return Some, text.Capitalize(words)
}
