package seed

import (
	"github.com/fieldgate/fieldgate/ent/campaign"
	"github.com/fieldgate/fieldgate/internal/dashboard"
	"github.com/fieldgate/fieldgate/internal/model"
	"github.com/fieldgate/fieldgate/internal/outreach"
)

func init() { networkSteps[90] = playNetworkOutreach }

func playNetworkOutreach(s *stage, n *network) {
	for _, one := range n.rich() {
		name := one.organization.Name
		s.daysAgo(30, 10)
		must(outreach.CreateVideoPage(s.as(one.admin), model.CreateVideoPageInput{
			Title: "Thank you from " + name, VideoURL: "https://video.example.org/thank-you",
			Message: given("Two minutes on what your gifts made possible this year."),
		}))
		news := must(outreach.CreateCampaign(s.as(one.admin), model.CreateCampaignInput{
			Audience: campaign.AudiencePROSPECTS, Subject: "Come to our open evening",
			Body: "We are opening our doors on the first Thursday of next month.\n\nCome and meet the people behind " + name + ".",
		}))
		s.later()
		must(outreach.Send(s.as(one.admin), news.ID))
		s.daysAgo(2, 11)
		must(outreach.CreateCampaign(s.as(one.admin), model.CreateCampaignInput{
			Audience: campaign.AudienceEVERYONE, Subject: "Our year in numbers",
			Body: "Thanks to you, we reached more people than ever.\n\nThe full report follows next week.",
		}))
		must(dashboard.Arrange(s.as(one.admin), model.AllDashboardTopic))
	}
}
