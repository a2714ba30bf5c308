package seed

import (
	"github.com/fieldgate/fieldgate/ent"
	"github.com/fieldgate/fieldgate/ent/activity"
	"github.com/fieldgate/fieldgate/ent/expense"
	"github.com/fieldgate/fieldgate/ent/grant"
	"github.com/fieldgate/fieldgate/internal/member"
	"github.com/fieldgate/fieldgate/internal/model"
	"github.com/fieldgate/fieldgate/internal/notify"
)

func init() {
	scripts["mentoring"] = script{
		modules: []string{"activities", "contacts", "expenses"},
		accounts: []Account{
			{"Peer mentor", "peer_mentor@example.org", "PEER_MENTOR"},
			{"Coordinator", "coordinator@example.org", "COORDINATOR"},
			{"Organization admin", "org_admin@example.org", "ORG_ADMIN"},
			{"Global admin", "global_admin@example.org", "GLOBAL_ADMIN"},
		},
		play: func(s *stage) {
			s.daysAgo(150, 9)
			operator := s.appoint(s.person("Gunnar Eide", "global_admin@example.org"), "GLOBAL_ADMIN", nowhere)
			// She has to choose a context after signing in, so she is not among the accounts.
			kari := s.person("Kari Solberg", "several_roles@example.org")
			playMobilityAlliance(s, operator, kari)
			playHearingNetwork(s, operator, kari)
		},
	}
}

func playMobilityAlliance(s *stage, operator *ent.Membership, kari *ent.User) {
	alliance := s.organization(operator, "Mobility Alliance", "People who live with a physical disability support those who are new to one.")
	admin := s.appoint(s.person("Astrid Haugen", "org_admin@example.org"), "ORG_ADMIN", in(alliance))
	oslo, bergen := s.location(admin, alliance, "Oslo"), s.location(admin, alliance, "Bergen")
	trondheim := s.location(admin, alliance, "Trondheim")
	coordinator := s.appoint(s.person("Camilla Berg", "coordinator@example.org"), "COORDINATOR", at(oslo))
	kariInBergen, kariInOslo := s.appoint(kari, "COORDINATOR", at(bergen)), s.appoint(kari, "PEER_MENTOR", at(oslo))
	mentor := s.mentor("Per Lund", "peer_mentor@example.org", oslo)
	yusuf, ingrid := s.mentor("Yusuf Warsame", "", oslo), s.mentor("Ingrid Moen", "", oslo)
	lars, mei := s.mentor("Lars Vik", "", bergen), s.mentor("Mei Tran", "", bergen)
	oddvar := s.mentor("Oddvar Strand", "", trondheim)

	s.daysAgo(140, 10)
	s.care(coordinator, mentor, "Solveig Dahl", "Uses a wheelchair since last spring. Prefers visits before noon.")
	handedOver := s.care(coordinator, mentor, "Henrik Aas", "Back at work part time. Wants advice on adapting his car.")
	s.care(coordinator, yusuf, "Amina Farah", "Her daughter interprets when needed.")
	s.care(coordinator, kariInOslo, "Tor Bakke", "Recently home from rehabilitation.")
	s.care(kariInBergen, lars, "Eva Nygaard", "Would like company at the swimming group.")
	s.care(kariInBergen, mei, "Jon Myhre", "Best reached by phone.")

	for week := 18; week > 1; week-- {
		s.daysAgo(7*week, 15)
		s.settle(coordinator, s.visit(mentor, mentor), s.visit(coordinator, pick(s, yusuf, ingrid)))
		if week%2 == 0 {
			s.settle(kariInBergen, s.visit(lars, lars))
		} else {
			s.settle(admin, s.visit(pick(s, kariInBergen, admin), mei))
		}
		if week%4 == 2 {
			s.settle(admin, s.visit(kariInOslo, kariInOslo), s.visit(oddvar, oddvar))
		}
	}

	s.daysAgo(40, 11)
	s.handOver(coordinator, handedOver, ingrid, "Per has shown him the grant forms.")
	s.care(coordinator, mentor, "Liv Sandvik", "New to the city. Asked about accessible housing.")
	s.decideClaim(coordinator, s.claim(mentor, "184.50", "Taxi to a home visit"), expense.StatusAPPROVED, "")
	s.decideClaim(kariInBergen, s.claim(lars, "96.00", "Parking at the hospital"), expense.StatusAPPROVED, "")
	s.daysAgo(12, 13)
	s.decideClaim(coordinator, s.claim(mentor, "420.00", "Dinner after the group meeting"), expense.StatusREJECTED, "Meals are not covered.")
	s.judge(coordinator, s.visit(mentor, mentor), activity.StatusREJECTED)
	for _, reader := range []*ent.Membership{mentor, coordinator, admin, kariInOslo} {
		must(notify.MarkRead(s.as(reader), nil))
	}

	s.daysAgo(4, 16)
	s.settle(coordinator, s.visit(mentor, mentor))
	s.gathering(coordinator, mentor, yusuf, ingrid)
	s.claim(yusuf, "78.40", "Bus fares for three visits")
	s.claim(mei, "149.90", "Coffee and fruit for the group")
	s.contact(coordinator, "Nils Rustad", "Referred by the hospital. Waiting for a mentor.")
	must(member.Invite(s.as(admin), model.InviteInput{Email: "sigrid.holm@example.org", Role: given("COORDINATOR"), LocationID: given(trondheim.ID)}))
	must(member.AddGrant(s.as(admin), model.GrantInput{
		MembershipID: oddvar.ID, Effect: grant.EffectALLOW, Action: "read", Subject: ent.TypeContact,
		Conditions: []string{"HAS_SAME_LOCATION"}, ExpiresAt: given(s.moment.AddDate(0, 0, 30)),
	}))

	s.daysAgo(1, 14)
	for _, own := range []*ent.Membership{mentor, yusuf, kariInOslo, kariInBergen, coordinator, lars, oddvar} {
		s.visit(own, own)
	}
	s.claim(mentor, "62.00", "Tram tickets")
	s.claim(kariInOslo, "215.75", "Mileage to a home visit")
	s.claim(coordinator, "349.00", "Printing of leaflets")
	s.claim(admin, "890.00", "Train to the mentor course in Bergen")
}

func playHearingNetwork(s *stage, operator *ent.Membership, kari *ent.User) {
	s.daysAgo(100, 9)
	network := s.organization(operator, "Hearing Network", "Peer support for people with hearing loss, and their families.")
	admin := s.appoint(s.person("Rolf Tangen", ""), "ORG_ADMIN", in(network))
	stavanger, drammen := s.location(admin, network, "Stavanger"), s.location(admin, network, "Drammen")
	coordinator := s.appoint(s.person("Nadia Hussain", ""), "COORDINATOR", at(stavanger))
	kariInDrammen, erik := s.appoint(kari, "PEER_MENTOR", at(drammen)), s.mentor("Erik Foss", "", stavanger)
	s.care(coordinator, erik, "Randi Lie", "Got her first hearing aids in the autumn.")
	s.handOver(coordinator, s.care(coordinator, erik, "Arne Brekke", "Waiting for an implant. Prefers text messages."), coordinator, "Until a mentor with an implant is free.")
	for week := 12; week > 0; week -= 3 {
		s.daysAgo(7*week+2, 12)
		s.settle(admin, s.visit(erik, erik), s.visit(kariInDrammen, kariInDrammen))
	}
	s.decideClaim(admin, s.claim(kariInDrammen, "132.00", "Train to a group meeting"), expense.StatusAPPROVED, "")
	s.daysAgo(2, 10)
	s.visit(coordinator, erik)
	s.claim(erik, "58.50", "Batteries for the demonstration kit")
}
