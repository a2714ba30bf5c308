package progress

import "github.com/fieldgate/fieldgate/console/kit"

// cardSelection is what the functions in this file need of a SurveyCard.
const cardSelection = " survey { id title status } organizationName attempts latestScore delta lastTaken nextDue dueOn canTake inProgress "

func standingLines(p *kit.Page, standing kit.Record) []string {
	lines := []string{"Not yet taken"}
	if standing.Has("lastTaken") {
		lines[0] = "Last taken: " + p.Show(standing, "lastTaken", kit.AsDate).Text
	}
	if standing.Has("latestScore") {
		score := "Score: " + decimal(standing.Float("latestScore"))
		if standing.Has("delta") {
			score += " (" + signed(standing.Float("delta")) + " since first attempt)"
		}
		lines = append(lines, score)
	}
	switch {
	case standing.Text("survey.status") != "PUBLISHED":
	case standing.Has("dueOn"):
		lines = append(lines, "Due by "+p.Show(standing, "dueOn", kit.AsDate).Text)
	case standing.Has("nextDue"):
		lines = append(lines, "Next due: "+p.Show(standing, "nextDue", kit.AsDate).Text)
	}
	return lines
}

func badge(p *kit.Page, standing kit.Record) kit.Cell {
	switch {
	case standing.Text("survey.status") != "PUBLISHED":
		return p.Show(standing, "survey.status", kit.AsStatus)
	case standing.Bool("inProgress"):
		return kit.Cell{Text: "In progress", Tone: kit.Waiting}
	case standing.Has("dueOn") && standing.Text("dueOn") < p.Today():
		return kit.Cell{Text: "Overdue", Tone: kit.Bad}
	}
	return kit.Cell{}
}

func takeLink(standing kit.Record) kit.Block {
	link := kit.Link{Label: "Take survey", About: standing.Text("survey.title"), Href: standing.URL("/my/surveys/{survey.id}/take"), Primary: true}
	if standing.Bool("inProgress") {
		link.Label = "Resume"
	} else if standing.Int("attempts") > 0 {
		link.Label = "Retake"
	}
	return kit.If(standing.Bool("canTake"), link)
}

func resultsLink(standing kit.Record) kit.Block {
	return kit.If(standing.Int("attempts") > 0,
		kit.Link{Label: "View results", About: "of " + standing.Text("survey.title"), Href: standing.URL("/my/surveys/{survey.id}")})
}

// historySelection is what history needs besides.
const historySelection = " history { id submittedAt score } "

func history(p *kit.Page, standing kit.Record) kit.Table {
	first := standing.At("history.0")
	table := p.TableOf("Your attempts at "+standing.Text("survey.title"), standing.List("history"), []kit.Column{
		{Label: "Taken", Path: "submittedAt", Format: kit.AsTime, Link: standing.URL("/my/surveys/{survey.id}") + "?attempt={id}"},
		{Label: "Score", Path: "score", Format: asScore},
		{Label: "Since first", Cell: func(attempt kit.Record) kit.Cell {
			if attempt.ID() == first.ID() || !attempt.Has("score") || !first.Has("score") {
				return kit.Cell{Numeric: true}
			}
			return kit.Cell{Text: signed(attempt.Float("score") - first.Float("score")), Numeric: true}
		}},
	}, nil)
	table.Wide, table.Empty = true, kit.Empty{Title: "Not yet taken"}
	return table
}
