package sheet

var answers = map[string]bool{"yes": true, "y": true, "true": true, "1": true, "x": true, "no": false, "n": false, "false": false, "0": false}

type flagAnswer struct {
	column string
	yes    bool
}

// Flag returns a cell of yes or no, or nil where it says neither. In a column that only marks the yeses, an empty cell is a no.
func (r Row) Flag(column string) (*bool, error) {
	written := r.Text(column)
	if written == "" {
		if said := r.table.said; said[flagAnswer{column, true}] && !said[flagAnswer{column, false}] {
			return new(false), nil
		}
		return nil, nil
	}
	yes, known := answers[Fold(written)]
	if !known {
		return nil, r.Problem(column, "Write yes or no.")
	}
	return &yes, nil
}
