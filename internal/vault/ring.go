package vault

import (
	"context"
	"crypto/hkdf"
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"fmt"
	"io/fs"
	"slices"
	"sync"
)

// MinKeyLength is the length of the shortest master key, in characters.
const MinKeyLength = 32

// Source says where the master keys are. With neither field there are none.
type Source struct {
	Keys []string
	// File holds one key on each line.
	File string
	// Managed lets Fieldgate write File: a key at first start, and another at each rotation.
	Managed bool
}

func (s Source) String() string {
	if s.File != "" {
		return "in " + s.File
	}
	return "given by --master-key"
}

type master struct {
	fingerprint string
	key         key
}

func (s Source) read() ([]master, error) {
	secrets := s.Keys
	if s.File != "" {
		var err error
		if secrets, err = readKeyFile(s.File); s.Managed && errors.Is(err, fs.ErrNotExist) {
			return nil, nil
		} else if err != nil {
			return nil, fmt.Errorf("read the master key: %w", err)
		}
	}
	masters := make([]master, len(secrets))
	for i, secret := range secrets {
		if len(secret) < MinKeyLength {
			return nil, fmt.Errorf("the master key %s must have at least %d characters", s, MinKeyLength)
		}
		derived, err := hkdf.Key(sha256.New, []byte(secret), nil, "fieldgate master key", keyBytes+8)
		if err != nil {
			return nil, err
		}
		masters[i] = master{hex.EncodeToString(derived[keyBytes:]), derived[:keyBytes]}
	}
	return masters, nil
}

// Ring holds a process's master keys. The database says which of them is in use.
type Ring struct {
	source Source

	mu      sync.Mutex
	masters []master
}

// NewRing reads the master keys.
func NewRing(source Source) (*Ring, error) {
	ring := &Ring{source: source}
	return ring, ring.reload()
}

type ringKey struct{}

// Attach makes the ring available to domain code.
func (r *Ring) Attach(ctx context.Context) context.Context {
	return context.WithValue(ctx, ringKey{}, r)
}

func ringOf(ctx context.Context) *Ring { return ctx.Value(ringKey{}).(*Ring) }

// Available reports whether there is a master key, without which no question can be sensitive.
func Available(ctx context.Context) bool { return len(ringOf(ctx).all()) > 0 }

func (r *Ring) all() []master {
	r.mu.Lock()
	defer r.mu.Unlock()
	return r.masters
}

func (r *Ring) reload() error {
	masters, err := r.source.read()
	if err == nil {
		r.mu.Lock()
		defer r.mu.Unlock()
		r.masters = masters
	}
	return err
}

// find reads the file again for a key that it does not know, so that a server follows a rotation as it runs.
func (r *Ring) find(fingerprint string) (master, error) {
	for again := false; ; again = true {
		masters := r.all()
		if i := slices.IndexFunc(masters, func(m master) bool { return m.fingerprint == fingerprint }); i >= 0 {
			return masters[i], nil
		}
		if again {
			return master{}, r.lacks(fingerprint)
		}
		if err := r.reload(); err != nil {
			return master{}, err
		}
	}
}

func (r *Ring) lacks(fingerprint string) error {
	problem := "the master key " + r.source.String() + " is the wrong one"
	switch {
	case len(r.all()) > 0:
	case r.source.File != "":
		problem = "the master key file " + r.source.File + " is missing"
	default:
		problem = "no master key was given"
	}
	return fmt.Errorf("%s: this database's sensitive answers need the key with the fingerprint %s; give it with --master-key or --master-key-file",
		problem, fingerprint)
}
