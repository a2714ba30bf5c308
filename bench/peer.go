package main

import (
	"fmt"
	"math"
	"os"
	"os/exec"
	"regexp"
	"strconv"
	"strings"
)

func (b *bench) peerDatabase() string { return fmt.Sprintf("bench_peer_%d", b.Records) }

// oldestNode is the oldest major version that the peer runs on.
const oldestNode = 22

func (b *bench) preparePeer() {
	var major int
	must(fmt.Sscanf(b.output(exec.Command("node", "--version")), "v%d", &major))
	if major < oldestNode {
		check(fmt.Errorf("the peer needs Node.js %d or later, and the one on the PATH is %d", oldestNode, major))
	}
	b.once("the peer's packages", func() {
		install := exec.Command("npm", "install", "--silent")
		install.Dir = b.path("peer")
		b.output(install)
	})
	b.once("rows of "+b.peerDatabase(), func() {
		b.database("peer", b.Records)
		schema := strings.Replace(string(must(files.ReadFile("peer/schema.sql"))), "generate_series(1, 100) visit", fmt.Sprintf("generate_series(1, %d) visit", b.Records), 1)
		load := exec.Command("psql", "-q", "-v", "ON_ERROR_STOP=1", b.postgresURL(b.peerDatabase(), ""))
		load.Stdin = strings.NewReader(schema)
		b.output(load)
	})
}

func (b *bench) servePeer() *server {
	b.preparePeer()
	b.sql(b.postgresURL(b.peerDatabase(), ""), fmt.Sprintf("DELETE FROM app.activities WHERE id > %d", sizes(0).Everyone()*b.Records), "VACUUM app.activities")
	s := b.start("peer", "/", func(port string) *exec.Cmd {
		node := exec.Command("node", b.path("peer/server.js"), b.postgresURL(b.peerDatabase(), "peer"), port, b.path("peer"))
		node.Env = append(os.Environ(), "NODE_ENV=production", "GRAPHILE_ENV=production")
		return node
	})
	s.tokens = func(role string) string { return b.path("peer", role) }
	return s
}

var transactionsPerSecond = regexp.MustCompile(`tps = ([\d.]+)`)

// floor returns the rate of one prepared statement for the same rows, with no access check.
func (b *bench) floor(w workload) float64 {
	output := b.output(exec.Command("pgbench", "-n", "-M", "prepared", "-c16", "-j1", fmt.Sprintf("-T%.0f", b.Each.Seconds()),
		"-f", b.path("floor", w.name+".sql"), b.postgresURL(b.peerDatabase(), "")))
	rate := transactionsPerSecond.FindStringSubmatch(output)
	if rate == nil {
		note("The floor of %s finished no statement in %s", w.name, b.Each)
		return math.NaN()
	}
	return must(strconv.ParseFloat(rate[1], 64))
}
