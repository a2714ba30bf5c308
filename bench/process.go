package main

import (
	"embed"
	"errors"
	"fmt"
	"io/fs"
	"net"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"sync"
	"syscall"
	"time"
)

//go:embed floor operations peer load.lua
var files embed.FS

// prepare lays out the work folder and builds the server.
func (b *bench) prepare() {
	if b.Work == "" {
		b.Work = must(os.MkdirTemp("", "fieldgate-bench-"))
		b.stops = append(b.stops, func() { _ = os.RemoveAll(b.Work) })
	}
	b.Work = must(filepath.Abs(b.Work))
	check(fs.WalkDir(files, ".", func(path string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() {
			return errors.Join(err, os.MkdirAll(b.path(path), 0o755))
		}
		return os.WriteFile(b.path(path), must(files.ReadFile(path)), 0o644)
	}))
	if b.Binary == "" {
		b.Binary = b.path("fieldgate")
		b.output(exec.Command("go", "build", "-o", b.Binary, "github.com/fieldgate/fieldgate"))
	}
}

func (b *bench) path(parts ...string) string {
	return filepath.Join(append([]string{b.Work}, parts...)...)
}

// once runs work unless an earlier run in the same work folder finished it.
func (b *bench) once(name string, work func()) {
	done := b.path(name + ".done")
	if _, err := os.Stat(done); err != nil {
		note("Preparing %s", name)
		work()
		check(os.WriteFile(done, nil, 0o644))
	}
}

func (b *bench) output(command *exec.Cmd) string {
	check(b.ctx.Err())
	output, err := command.CombinedOutput()
	if err != nil {
		check(fmt.Errorf("%s: %w\n%s", command.Args[0], err, output))
	}
	return string(output)
}

// server is a running process, with its tokens by role.
type server struct {
	side, url string
	pid       int
	tokens    func(role string) string
	// startUp is how long it took to answer.
	startUp time.Duration
	stop    func()
}

// start runs a server on a free loopback port, and waits until a path of it answers.
func (b *bench) start(side, readyPath string, command func(port string) *exec.Cmd) *server {
	listener := must(net.Listen("tcp", "127.0.0.1:0"))
	port := strconv.Itoa(listener.Addr().(*net.TCPAddr).Port)
	check(listener.Close())
	cmd, log := command(port), must(os.Create(b.path(side+"-"+port+".log")))
	cmd.Stdout, cmd.Stderr = log, log
	began := time.Now()
	check(cmd.Start())
	s := &server{side: side, url: "http://127.0.0.1:" + port, pid: cmd.Process.Pid, stop: sync.OnceFunc(func() {
		_ = cmd.Process.Signal(syscall.SIGTERM)
		_ = errors.Join(cmd.Wait(), log.Close(), os.Remove(log.Name()))
	})}
	b.stops = append(b.stops, s.stop)
	for ; time.Since(began) < 2*time.Minute && b.ctx.Err() == nil; time.Sleep(2 * time.Millisecond) {
		if response, err := http.Get(s.url + readyPath); err == nil {
			s.startUp = time.Since(began)
			check(response.Body.Close())
			return s
		}
	}
	panic(failure{fmt.Errorf("%s did not start:\n%s", side, must(os.ReadFile(log.Name())))})
}

// megabytes returns the resident memory of a server and its workers.
func (b *bench) megabytes(s *server) (total float64) {
	pid := strconv.Itoa(s.pid)
	for kilobytes := range strings.FieldsSeq(b.output(exec.Command("ps", "-o", "rss=", "-p", pid, "--ppid", pid))) {
		total += must(strconv.ParseFloat(kilobytes, 64)) / 1024
	}
	return total
}
