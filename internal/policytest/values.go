package policytest

import (
	"encoding/json"
	"regexp"
	"slices"
	"strconv"
	"time"

	"github.com/fieldgate/fieldgate/auth/policy"
	"github.com/fieldgate/fieldgate/internal/money"
)

// values reads columns by name. An edge's name stands for its key: location for locationId.
func (w *world) values(subject *policy.Subject, given []entry) map[string]policy.Value {
	values := map[string]policy.Value{}
	for _, e := range given {
		column := columnOf(subject, e.key)
		switch {
		case column == nil:
			var valid []string
			for _, known := range subject.Columns {
				valid = append(valid, known.Name)
			}
			w.unknown(e.line, "column of "+subject.Name, e.key, valid)
		case column.Name == policy.ID:
			w.fail(e.line, "a row's id cannot be given; its label stands for it")
		case isNull(e.value) && !column.Nullable:
			w.fail(e.line, "%s.%s cannot be null", subject.Name, column.Name)
		case isNull(e.value):
			values[column.Name] = nil
		default:
			values[column.Name] = w.value(subject, column, e)
		}
	}
	return values
}

func columnOf(subject *policy.Subject, name string) *policy.Column {
	if link := subject.Link(name); link != nil && link.Local.Name != policy.ID {
		return link.Local
	}
	if column := subject.Column(name); column != nil {
		return column
	}
	return subject.Column(name + "Id")
}

func (w *world) value(subject *policy.Subject, column *policy.Column, e entry) policy.Value {
	if column.Kind == policy.KindOpaque {
		return w.opaque(subject, column, e)
	}
	written, link := w.scalar(e.value), subject.LinkThrough(column.Name)
	if link != nil || column.Kind == policy.KindID {
		target := w.find(written, e.line)
		if target == nil {
			return nil
		}
		if link != nil && target.subject != link.Target {
			w.fail(e.line, "%s must name a row of %s, and %s is one of %s", e.key, link.Target.Name, written, target.subject.Name)
		}
		return target.text(policy.ID)
	}
	value, ok := w.literal(column, written)
	switch {
	case ok:
	case column.Kind == policy.KindEnum:
		w.unknown(e.line, "value of "+column.Name, written, column.Values)
	case column.Kind == policy.KindRole:
		w.unknown(e.line, "role", written, w.policy.RoleNames(nil))
	case column.Kind == policy.KindTime, column.Kind == policy.KindDate:
		w.fail(e.line, "%q is not a time; write today, yesterday, tomorrow, 3 days ago, in 3 days or 2026-03-18", written)
	default:
		w.fail(e.line, "%s holds %s values, and %q is not one", column.Name, column.Kind, written)
	}
	return value
}

func (w *world) opaque(subject *policy.Subject, column *policy.Column, e entry) policy.Value {
	if storedType(subject, column).Numeric() {
		number, err := strconv.ParseFloat(w.scalar(e.value), 64)
		if err != nil {
			w.fail(e.line, "%s needs a number", column.Name)
		}
		return number
	}
	var document any
	err := e.value.Decode(&document)
	encoded, errEncoding := json.Marshal(document)
	if err != nil || errEncoding != nil {
		w.fail(e.line, "%s needs a value that JSON can hold", column.Name)
	}
	return encoded
}

func (w *world) literal(column *policy.Column, written string) (policy.Value, bool) {
	switch column.Kind {
	case policy.KindEnum:
		return written, slices.Contains(column.Values, written)
	case policy.KindRole:
		if role := w.policy.Role(written); role != nil {
			return role.Name, true
		}
		return nil, false
	case policy.KindBool:
		truth, err := strconv.ParseBool(written)
		return truth, err == nil
	case policy.KindInt:
		number, err := strconv.ParseInt(written, 10, 64)
		return number, err == nil
	case policy.KindMoney:
		amount, err := money.Parse(written)
		return int64(amount), err == nil
	case policy.KindTime:
		at, ok := w.instant(written)
		return at.UTC(), ok
	case policy.KindDate:
		at, ok := w.instant(written)
		return at.In(w.now.Location()).Format(time.DateOnly), ok
	}
	return written, true
}

var (
	namedDays    = map[string]int{"yesterday": -1, "today": 0, "tomorrow": 1}
	relativeDays = regexp.MustCompile(`^(?:(\d{1,4}) days? ago|in (\d{1,4}) days?)$`)
)

func (w *world) instant(written string) (time.Time, bool) {
	if days, ok := namedDays[written]; ok {
		return w.now.AddDate(0, 0, days), true
	}
	if found := relativeDays.FindStringSubmatch(written); found != nil {
		back, _ := strconv.Atoi(found[1])
		ahead, _ := strconv.Atoi(found[2])
		return w.now.AddDate(0, 0, ahead-back), true
	}
	at, err := time.Parse(time.RFC3339, written)
	if err != nil {
		at, err = time.ParseInLocation(time.DateTime, written+" 12:00:00", w.now.Location())
	}
	return at, err == nil
}
