package offline

import (
	"net/http"

	"github.com/fieldgate/fieldgate/console/activities"
	"github.com/fieldgate/fieldgate/console/kit"
	"github.com/fieldgate/fieldgate/internal/fault"
)

// outcome tells the queue what to do with an entry: drop it (saved), show why not (refused), or keep it (later).
type outcome struct {
	Outcome string `json:"outcome"`
	Reason  string `json:"reason,omitempty"`
	Field   string `json:"field,omitempty"`
}

// send logs one queued entry, in the context where it was written.
func send(p *kit.Page) kit.View {
	if p.Request.Method != http.MethodPost {
		return kit.View{Redirect: shellPath}
	}
	posted := p.Request.PostForm
	if posted.Get("_user") != p.Viewer.Text("user.id") {
		return kit.JSON(outcome{Outcome: "later", Reason: "This was written by someone else."})
	}
	if posted.Get("_once") == "" {
		return kit.JSON(outcome{Outcome: "refused", Reason: "This entry has no idempotency key."})
	}
	form := activities.Queued(p)
	err := p.SendAs(posted.Get("_membership"), posted.Get("_organization"), form)
	if err == nil {
		return kit.JSON(outcome{Outcome: "saved"})
	}
	problem := fault.From(err)
	answer := outcome{Outcome: "refused", Reason: problem.Message, Field: problem.Field}
	switch problem.Code {
	case fault.Internal, fault.Unauthenticated, fault.LimitExceeded:
		answer.Outcome = "later"
	case fault.Invalid:
		answer.Reason = labelled(form, problem)
	}
	return kit.JSON(answer)
}

// labelled names the field at fault, since the reason is shown away from the form.
func labelled(form kit.Form, problem *fault.Error) string {
	for _, field := range form.Fields {
		if field.Name == problem.Field && field.Label != "" {
			return field.Label + ": " + problem.Message
		}
	}
	return problem.Message
}
