package policy

import (
	"fmt"
	"slices"
	"strings"

	"github.com/fieldgate/fieldgate/internal/text"
)

// Problem is one fault in a policy file or a grant.
type Problem struct {
	Line int
	// Key is the part of a rule at fault, such as "fields", where that is known.
	Key     string
	Message string
}

// Problems is the error that Parse returns for a faulty file.
type Problems struct {
	File string
	List []Problem
}

const maxProblems = 25

func (p *Problems) Error() string {
	lines := make([]string, len(p.List))
	for i, problem := range p.List {
		lines[i] = fmt.Sprintf("%s:%d: %s", p.File, problem.Line, problem.Message)
	}
	return strings.Join(lines, "\n")
}

func (p *Problems) add(line int, key, format string, args ...any) {
	problem := Problem{Line: line, Key: key, Message: fmt.Sprintf(format, args...)}
	if len(p.List) < maxProblems && !slices.Contains(p.List, problem) {
		p.List = append(p.List, problem)
	}
}

func (p *Problems) unknown(key, kind string, name Name, valid []string) {
	p.add(name.Line, key, "%s", text.Unknown(kind, name.Text, valid))
}

func (p *Problems) orNil() error {
	if len(p.List) == 0 {
		return nil
	}
	slices.SortStableFunc(p.List, func(a, b Problem) int { return a.Line - b.Line })
	return p
}
