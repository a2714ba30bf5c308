package kit

import (
	"encoding/json"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/tidwall/gjson"
	"github.com/vektah/gqlparser/v2/ast"

	"github.com/fieldgate/fieldgate/auth"
	"github.com/fieldgate/fieldgate/graph"
	"github.com/fieldgate/fieldgate/internal/fault"
)

// Args are the arguments of a field, or the variables of an operation.
type Args = map[string]any

// Get reads one root field, such as Get("user", p.ID(), "name email").
// A refusal of the field fails the page. One further in leaves that part null.
func (p *Page) Get(field string, args Args, selection string) Record {
	if p.failure != nil {
		return Record{}
	}
	record, err := p.Try(field, args, selection)
	p.Fail(err)
	return record
}

// Try is Get for a field that the page can do without.
func (p *Page) Try(field string, args Args, selection string) (Record, error) {
	answer, err := p.run(p.identity, "", operation("query", p.site.API.Schema().Query, field, args, selection), args)
	return answer.At(field), err
}

// Query runs a whole query, for reading several root fields at once.
func (p *Page) Query(query string, variables Args) Record {
	answer, err := p.run(p.identity, "", query, variables)
	p.Fail(err)
	return answer
}

// Mutate runs one mutation. A form that is sent twice has one effect.
func (p *Page) Mutate(field string, args Args, selection string) (Record, error) {
	root, key := p.site.API.Schema().Mutation, ""
	// An import needs no key: repeated, it adds nothing.
	files, _ := splitFiles(args)
	if definition := root.Fields.ForName(field); len(files) == 0 && definition != nil && definition.Directives.ForName("needs") != nil && p.posted(onceField) != "" {
		p.mutations++
		key = p.posted(onceField) + "." + strconv.Itoa(p.mutations)
	}
	answer, err := p.run(p.identity, key, operation("mutation", root, field, args, selection), args)
	return answer.At(field), err
}

// May reports whether the viewer may do an action to some row of a subject.
func (p *Page) May(action, subject string) bool {
	decision, err := p.Try("explain", Args{"input": Args{"action": action, "subject": subject}}, "allowed")
	return err == nil && decision.Bool("allowed")
}

// Each reads every row of a connection, a page at a time, until visit returns false.
func (p *Page) Each(field string, args Args, selection string, visit func(Record) bool) {
	paged := Args{"first": largestPage}
	maps.Copy(paged, args)
	for p.failure == nil {
		page := p.Get(field, paged, "pageInfo { hasNextPage endCursor } nodes { "+selection+" }")
		for _, row := range page.List("nodes") {
			if !visit(row) {
				return
			}
		}
		if paged["after"] = page.Text("pageInfo.endCursor"); !page.Bool("pageInfo.hasNextPage") {
			return
		}
	}
}

// All returns every row of a connection that is short by nature.
func (p *Page) All(field string, args Args, selection string) []Record {
	var all []Record
	p.Each(field, args, selection, func(row Record) bool {
		all = append(all, row)
		return true
	})
	return all
}

const largestPage = 500

// operation writes a call of one field. Every value goes in a variable, whose type the schema gives.
func operation(kind string, root *ast.Definition, field string, args Args, selection string) string {
	var declared, passed []string
	definition := root.Fields.ForName(field)
	for _, name := range slices.Sorted(maps.Keys(args)) {
		argumentType := "Unknown"
		if definition != nil && definition.Arguments.ForName(name) != nil {
			argumentType = definition.Arguments.ForName(name).Type.String()
		}
		declared, passed = append(declared, "$"+name+": "+argumentType), append(passed, name+": $"+name)
	}
	if len(args) > 0 {
		kind, field = kind+"("+strings.Join(declared, ", ")+")", field+"("+strings.Join(passed, ", ")+")"
	}
	if selection != "" {
		field += " { " + selection + " }"
	}
	return kind + " { " + field + " }"
}

func (p *Page) run(as *auth.Identity, key, query string, variables Args) (Record, error) {
	// Through JSON, so that the executor sees exactly what a remote client would send.
	var sent Args
	files, variables := splitFiles(variables)
	encoded, err := json.Marshal(variables)
	if err == nil {
		decoder := json.NewDecoder(strings.NewReader(string(encoded)))
		decoder.UseNumber()
		err = decoder.Decode(&sent)
	}
	if err != nil {
		return Record{}, err
	}
	maps.Copy(sent, files)
	response := p.site.API.Execute(p.site.Context(p.Request.Context()), graph.Request{Query: query, Variables: sent, Identity: as, AccessToken: p.token, IdempotencyKey: key})
	answer := Record{gjson.ParseBytes(response.Data)}
	for _, problem := range response.Errors {
		code, _ := problem.Extensions["code"].(fault.Code)
		field, _ := problem.Extensions["field"].(string)
		key, _ := problem.Extensions["key"].(string)
		switch {
		case response.Malformed && field == "":
			return answer, fmt.Errorf("the console's operation is not valid: %s: %s", problem.Message, query)
		case response.Malformed:
			return answer, fault.Invalidf(field, "This is missing or is not a valid value.")
		case len(problem.Path) <= 1 || code != fault.Forbidden:
			return answer, &fault.Error{Code: code, Message: problem.Message, Field: field, Key: key, RetryAfter: response.RetryAfter}
		}
	}
	return answer, nil
}
