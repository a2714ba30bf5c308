// Package process runs the real command line in processes of its own, for tests that need
// several of them or need to kill one. The test binary stands in for fieldgate.
package process

import (
	"bytes"
	"context"
	"errors"
	"os"
	"os/exec"
	"os/signal"
	"regexp"
	"strings"
	"sync"
	"syscall"
	"testing"
	"time"

	"github.com/fieldgate/fieldgate/internal/cli"
)

const marker = "RUN_AS_FIELDGATE"

// Main must be the body of the package's TestMain.
func Main(m *testing.M) {
	if os.Getenv(marker) == "" {
		os.Exit(m.Run())
	}
	ctx, stop := signal.NotifyContext(context.Background(), syscall.SIGTERM)
	status := cli.Run(ctx, os.Args[1:], cli.Streams{In: os.Stdin, Out: os.Stdout, Err: os.Stderr})
	stop()
	os.Exit(status)
}

// Process is a running fieldgate.
type Process struct {
	// URL is where it serves, once Ready has returned.
	URL string

	t      testing.TB
	cmd    *exec.Cmd
	exited chan struct{}
	mu     sync.Mutex
	output bytes.Buffer
}

// Start starts a command in an empty folder, and kills it when the test ends.
func Start(t testing.TB, args ...string) *Process {
	t.Helper()
	self, err := os.Executable()
	if err != nil {
		t.Fatal(err)
	}
	p := &Process{t: t, cmd: exec.Command(self, args...), exited: make(chan struct{})}
	p.cmd.Env, p.cmd.Dir, p.cmd.Stdout, p.cmd.Stderr = append(os.Environ(), marker+"=1"), t.TempDir(), p, p
	if err := p.cmd.Start(); err != nil {
		t.Fatal(err)
	}
	go func() {
		_ = p.cmd.Wait()
		close(p.exited)
	}()
	t.Cleanup(p.Kill)
	return p
}

// Serve starts a server on a free loopback port. Call Ready before using it.
func Serve(t testing.TB, args ...string) *Process {
	t.Helper()
	return Start(t, append([]string{"serve", "--listen", "127.0.0.1:0"}, args...)...)
}

var announced = regexp.MustCompile(`API +(http://\S+)/graphql`)

// Ready waits until the server says where it listens.
func (p *Process) Ready() *Process {
	p.t.Helper()
	Eventually(p.t, "the server to start", func() bool {
		select {
		case <-p.exited:
			p.t.Fatalf("the server stopped:\n%s", p.Output())
		default:
		}
		if found := announced.FindStringSubmatch(p.Output()); found != nil {
			p.URL = found[1]
		}
		return p.URL != ""
	})
	return p
}

// Wait waits for the process to end, and returns an error with its output unless it succeeded.
func (p *Process) Wait() error {
	<-p.exited
	if !p.cmd.ProcessState.Success() {
		return errors.New(strings.TrimSpace(p.Output()))
	}
	return nil
}

// Stop asks the process to shut down, and waits for it.
func (p *Process) Stop() error {
	_ = p.cmd.Process.Signal(syscall.SIGTERM)
	return p.Wait()
}

// Kill ends the process with no warning.
func (p *Process) Kill() {
	_ = p.cmd.Process.Kill()
	<-p.exited
}

// Write collects the process's output.
func (p *Process) Write(text []byte) (int, error) {
	p.mu.Lock()
	defer p.mu.Unlock()
	return p.output.Write(text)
}

// Output returns all that the process has printed and logged.
func (p *Process) Output() string {
	p.mu.Lock()
	defer p.mu.Unlock()
	return p.output.String()
}

// Eventually waits for something that is bound to happen. Its deadline only keeps a broken test from hanging.
func Eventually(t testing.TB, what string, happened func() bool) {
	t.Helper()
	for deadline := time.Now().Add(2 * time.Minute); !happened(); time.Sleep(20 * time.Millisecond) {
		if time.Now().After(deadline) {
			t.Fatalf("gave up waiting for %s", what)
		}
	}
}
