package transport

import (
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"net/http"
	"strings"

	lru "github.com/hashicorp/golang-lru/v2"

	"github.com/fieldgate/fieldgate/internal/fault"
)

// How many persisted queries a process keeps, and the longest that it does, in bytes.
const (
	MaxPersistedQueries = 1000
	MaxPersistedQuery   = 16 << 10
)

const persistedExtension = "persistedQuery"

// persistedQueries speaks Apollo's protocol for automatic persisted queries. It holds only text,
// under that text's own hash, so sharing it among viewers gives none of them any access.
type persistedQueries struct{ byHash *lru.Cache[string, string] }

func newPersistedQueries() persistedQueries {
	byHash, _ := lru.New[string, string](MaxPersistedQueries)
	return persistedQueries{byHash}
}

// resolve fills in the query that a hash stands for, or remembers one that comes with its hash.
func (q persistedQueries) resolve(p *parameters) (status int, err error) {
	if p.Extensions[persistedExtension] == nil {
		return http.StatusOK, nil
	}
	extension, _ := p.Extensions[persistedExtension].(map[string]any)
	hash, _ := extension["sha256Hash"].(string)
	if hash = strings.ToLower(hash); extension["version"] != json.Number("1") || hash == "" {
		return http.StatusBadRequest, fault.Invalidf(persistedExtension, "A persisted query needs version 1 and a sha256Hash.")
	}
	if p.Query == "" {
		if p.Query, _ = q.byHash.Get(hash); p.Query == "" {
			// Clients match this message or this code, and then send the query.
			return http.StatusOK, fault.New("PERSISTED_QUERY_NOT_FOUND", "PersistedQueryNotFound")
		}
		return http.StatusOK, nil
	}
	if sum := sha256.Sum256([]byte(p.Query)); hex.EncodeToString(sum[:]) != hash {
		return http.StatusBadRequest, fault.Invalidf(persistedExtension, "The sha256Hash is not that of the query.")
	}
	if len(p.Query) <= MaxPersistedQuery {
		// A query from a URL is part of a longer string, which it would keep in memory.
		q.byHash.Add(strings.Clone(hash), strings.Clone(p.Query))
	}
	return http.StatusOK, nil
}
