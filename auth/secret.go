package auth

import (
	"crypto/rand"
	"crypto/sha256"
	"encoding/hex"
	"strings"
)

// Secret is a random token. Only its hash is stored.
type Secret struct{ Text, Hash string }

// NewSecret returns a secret with at least 128 random bits.
func NewSecret() Secret {
	text := rand.Text()
	return Secret{text, HashSecret(text)}
}

// HashSecret needs no salt or stretching, since a secret is too random to guess.
func HashSecret(text string) string {
	sum := sha256.Sum256([]byte(strings.TrimSpace(text)))
	return hex.EncodeToString(sum[:])
}
