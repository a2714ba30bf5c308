package cli

import (
	"os"
)

// headroom is never touched, so it takes no memory. The collector counts it as live, and so runs
// every few hundred requests instead of every few dozen, while a large heap still only doubles.
var headroom []byte

func relaxCollector() {
	if os.Getenv("GOGC") == "" && headroom == nil {
		headroom = make([]byte, 16<<20)
	}
}
