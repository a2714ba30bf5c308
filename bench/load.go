package main

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"net/http"
	"os"
	"os/exec"
	"strings"
	"time"

	"github.com/tidwall/gjson"
)

const connections = 16

// result is one run of wrk. Latencies are in milliseconds.
type result struct{ rate, p50, p99 float64 }

func (b *bench) operation(s *server, w workload) string {
	return b.path("operations", s.side, w.name+".graphql")
}

// load runs a workload against a server. One bad answer fails the benchmark.
func (b *bench) load(s *server, w workload, connections int, duration time.Duration) (r result) {
	output := b.output(exec.Command("wrk", "-t1", fmt.Sprintf("-c%d", connections), fmt.Sprintf("-d%.0fs", duration.Seconds()), "--timeout", "10s",
		"-s", b.path("load.lua"), s.url+"/graphql", "--", b.operation(s, w), s.tokens(w.role)))
	_, line, _ := strings.Cut(output, "result ")
	var bad int
	must(fmt.Sscan(line, &r.rate, &r.p50, &r.p99, &bad))
	if bad > 0 || r.rate == 0 {
		check(fmt.Errorf("%s gave %d bad answers to %s", s.side, bad, w.name))
	}
	return r
}

func medianOf(results []result) result {
	var rates, p50s, p99s []float64
	for _, r := range results {
		rates, p50s, p99s = append(rates, r.rate), append(p50s, r.p50), append(p99s, r.p99)
	}
	return result{median(rates), median(p50s), median(p99s)}
}

func (s *server) token(role string, index int) string {
	return strings.Fields(string(must(os.ReadFile(s.tokens(role)))))[index]
}

// ask sends one operation, and returns its data.
func (s *server) ask(token, query string, variables map[string]any) gjson.Result {
	request := must(http.NewRequest(http.MethodPost, s.url+"/graphql", bytes.NewReader(must(json.Marshal(map[string]any{"query": query, "variables": variables})))))
	request.Header = http.Header{"Content-Type": {"application/json"}, "Authorization": {"Bearer " + token}, "Accept-Encoding": {"identity"}}
	response, err := http.DefaultClient.Do(request)
	check(err)
	defer func() { _ = response.Body.Close() }()
	answer := gjson.ParseBytes(must(io.ReadAll(response.Body)))
	if response.StatusCode != http.StatusOK || answer.Get("errors").Exists() {
		check(fmt.Errorf("%s answered %s", s.side, answer.Raw))
	}
	return answer.Get("data")
}

// shape counts an answer's rows and its values that are not null.
type shape struct{ rows, values int }

func shapeOf(value gjson.Result) (s shape) {
	if !value.IsObject() && !value.IsArray() {
		if value.Type != gjson.Null {
			s.values = 1
		}
		return s
	}
	for _, part := range value.ForEach {
		inner := shapeOf(part)
		s.rows, s.values = s.rows+inner.rows, s.values+inner.values
		if value.IsArray() {
			s.rows++
		}
	}
	return s
}

func (b *bench) shape(s *server, w workload) shape {
	return shapeOf(s.ask(s.token(w.role, 0), string(must(os.ReadFile(b.operation(s, w)))), nil))
}
