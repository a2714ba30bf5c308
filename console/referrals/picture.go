package referrals

import (
	"cmp"
	"html/template"
	"slices"

	"github.com/fieldgate/fieldgate/console/kit"
)

// The room that a dot takes, in pixels.
const dotWidth, dotHeight = 34, 46

type dot struct {
	Href, Name, When string
	Wave, X, Y       int
	Recruiter        *dot
	recruits         []*dot
}

// picture is one chain, with its dots in reading order.
type picture struct {
	Place         string
	Dots          []*dot
	Width, Height int
}

var chainPictures = template.Must(template.New("").Parse(`<ul class="chains">{{range .It}}{{$first := index .Dots 0}}<li>
  <h2>{{$first.Name}}</h2>
  <small>{{len .Dots}} interview{{if gt (len .Dots) 1}}s{{end}}{{with .Place}} · from {{.}}{{end}}</small>
  <div class="tree" tabindex="0" role="img" aria-label="The chain that starts at {{$first.Name}}. The list that follows says the same.">
    <svg width="{{.Width}}" height="{{.Height}}" aria-hidden="true">
    {{- range $dot := .Dots}}{{with .Recruiter}}<line x1="{{.X}}" y1="{{.Y}}" x2="{{$dot.X}}" y2="{{$dot.Y}}"/>{{end}}{{end}}
    {{- range .Dots}}<g><title>{{.Name}}, {{.When}}</title><circle cx="{{.X}}" cy="{{.Y}}" r="12"/><text x="{{.X}}" y="{{.Y}}">{{.Wave}}</text></g>{{end -}}
    </svg>
  </div>
  <details><summary>As a list<span class="visually-hidden">: {{$first.Name}}</span></summary><ul>
  {{- range .Dots}}<li><a href="{{.Href}}">{{.Name}}</a><small>Wave {{.Wave}}, {{.When}}{{with .Recruiter}}, referred by {{.Name}}{{end}}</small></li>{{end -}}
  </ul></details>
</li>{{end}}</ul>`))

// drawChains lays responses out as trees, the largest first. One whose recruiter is not among them starts a tree.
func drawChains(p *kit.Page, responses []kit.Record) []*picture {
	dots, issuers := make([]*dot, len(responses)), map[string]*dot{}
	for i, response := range responses {
		dots[i] = &dot{
			Href: response.URL("/responses/{id}"), Name: cmp.Or(response.Text("referralCode"), "No coupon"),
			When: p.Show(response, "createdAt", kit.AsDate).Text, Wave: response.Int("wave"),
		}
		for _, code := range response.Texts("childCodes") {
			issuers[code] = dots[i]
		}
	}
	for i, response := range responses {
		if recruiter := issuers[response.Text("referralCode")]; recruiter != nil {
			dots[i].Recruiter, recruiter.recruits = recruiter, append(recruiter.recruits, dots[i])
		}
	}
	var pictures []*picture
	for i, root := range dots {
		if root.Recruiter == nil {
			chain := &picture{Place: responses[i].Text("location.name")}
			chain.place(root, 0)
			pictures = append(pictures, chain)
		}
	}
	slices.SortStableFunc(pictures, func(a, b *picture) int { return len(b.Dots) - len(a.Dots) })
	return pictures
}

// place gives each leaf a column of its own, and centres a recruiter over their recruits.
func (c *picture) place(d *dot, depth int) {
	c.Dots, c.Height = append(c.Dots, d), max(c.Height, (depth+1)*dotHeight)
	d.Y = depth*dotHeight + dotHeight/2
	if len(d.recruits) == 0 {
		d.X, c.Width = c.Width+dotWidth/2, c.Width+dotWidth
		return
	}
	for _, recruit := range d.recruits {
		c.place(recruit, depth+1)
	}
	d.X = (d.recruits[0].X + d.recruits[len(d.recruits)-1].X) / 2
}
