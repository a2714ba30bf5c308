package property

import (
	"fmt"
	"strings"

	"github.com/tidwall/gjson"

	"github.com/fieldgate/fieldgate/internal/apptest"
	"github.com/fieldgate/fieldgate/internal/fault"
)

const nodesTried = 4

func (c checker) checkReads(s session, e entity) {
	v, _ := c.viewerOf(s.Client, s.selectedOrganization)
	if e.list != "" {
		c.checkList(s, v, e)
	}
	var query strings.Builder
	var sample []row
	for i := range nodesTried {
		sample = append(sample, c.any(e.subject))
		fmt.Fprintf(&query, "n%d: node(id: %q) { ... on %s { %s } } ", i, sample[i]["id"], e.subject, selection(e))
	}
	result := c.answered(s.Do("{" + query.String() + "}"))
	for i, r := range sample {
		node := result.Get(fmt.Sprint("n", i))
		c.agree("node", result.Body, v, r, node.IsObject(), v.mayRead(r))
		c.checkRow(v, e, r, node)
	}
}

func (c checker) checkList(s session, v viewer, e entity) {
	result := c.answered(s.Do(fmt.Sprintf("{ list: %s(first: 100) { totalCount nodes { %s } } }", e.list, selection(e))))
	nodes, listed, readable := result.Get("list.nodes").Array(), map[string]gjson.Result{}, 0
	for _, node := range nodes {
		listed[node.Get("id").String()] = node
	}
	for _, r := range c.rows[e.subject] {
		node, found := listed[r.text("id")]
		c.agree("list", e.list, v, r, found, v.through(e.listRank).mayRead(r))
		if found {
			readable++
			c.checkRow(v, e, r, node)
		}
	}
	if total := int(result.Get("list.totalCount").Int()); total != readable || len(nodes) != readable {
		c.Fatalf("%s has totalCount %d and %d nodes, and the policy gives %d rows", e.list, total, len(nodes), readable)
	}
}

func selection(e entity) string {
	parts := []string{"id"}
	for _, f := range e.fields {
		parts = append(parts, f.name, fmt.Sprintf(`read_%s: can(action: "read", field: %[1]q)`, f.name))
	}
	for i, m := range e.mutations {
		if m.propose == nil {
			parts = append(parts, fmt.Sprintf("can%d: can(action: %q, field: %q)", i, m.action, m.field.name))
		}
	}
	return strings.Join(parts, " ")
}

func (c checker) checkRow(v viewer, e entity, r row, node gjson.Result) {
	if !node.IsObject() {
		return
	}
	for _, f := range e.fields {
		shown := v.may("read", r, f, nil)
		c.agree("can", "read "+f.name, v, r, node.Get("read_"+f.name).Bool(), shown)
		stored := r[f.name]
		if stored == nil {
			stored = f.unset
		}
		if got := node.Get(f.name).Value(); got != nil || stored != nil {
			c.agree("field", f.name, v, r, got != nil, shown)
			if shown && encode(got) != encode(stored) {
				c.Fatalf("%s.%s is %v, and %v is stored", e.subject, f.name, got, stored)
			}
		}
	}
	for i, m := range e.mutations {
		if m.propose == nil {
			c.agree("can", m.document, v, r, node.Get(fmt.Sprint("can", i)).Bool(), v.mayRun(m, r, nil))
		}
	}
}

// answered ends the test on any error but a refusal.
func (c checker) answered(result apptest.Result) apptest.Result {
	c.Helper()
	for _, problem := range gjson.Get(result.Body, "errors").Array() {
		if fault.Code(problem.Get("extensions.code").String()) != fault.Forbidden {
			c.Fatalf("an error that is no refusal: %s", problem.Raw)
		}
	}
	return result
}
