package browser

import (
	"strings"
	"time"

	"github.com/chromedp/chromedp"
)

// Press is Click for a button that a script answers, with no new page.
func (tab *Tab) Press(label string) *Tab {
	tab.t.Helper()
	run(tab, tab.press(tab.call("control", label, "")))
	return tab
}

// Settle waits for the page to send its offline queue and draw the outcome. A notice that
// appeared later would move a button from under the next click.
func (tab *Tab) Settle() *Tab {
	tab.t.Helper()
	Evaluate[bool](tab, `typeof OfflineQueue === "undefined" || OfflineSync.change(async () => {}).then(() => OfflineQueue.draw(true)).then(() => true)`)
	return tab
}

// Reload presses the browser's Reload button.
func (tab *Tab) Reload() *Tab {
	tab.t.Helper()
	return tab.load(chromedp.Evaluate[chromedp.Void]("location.reload()"))
}

// Await is Shows for texts that a script has yet to draw.
func (tab *Tab) Await(texts ...string) *Tab {
	tab.t.Helper()
	deadline := time.Now().Add(patience / 2)
	for _, text := range texts {
		for !strings.Contains(tab.Text(), text) && time.Now().Before(deadline) {
			time.Sleep(25 * time.Millisecond)
		}
	}
	return tab.Shows(texts...)
}
