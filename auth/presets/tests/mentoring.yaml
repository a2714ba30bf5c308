policy: mentoring

people:
  per: { role: PEER_MENTOR, location: north }
  pia: { role: PEER_MENTOR, location: north }
  sol: { role: PEER_MENTOR, location: south }
  cora: { role: COORDINATOR, location: north }
  kari: [{ role: PEER_MENTOR, location: north }, { role: COORDINATOR, location: south }, { role: ORG_ADMIN, organization: abroad }]
  ada: ORG_ADMIN
  gus: GLOBAL_ADMIN

rows:
  Organization: { abroad: {} }
  Location: { north: {}, south: {}, faraway: { organization: abroad } }
  Activity:
    persVisit: { user: per, createdBy: per, location: north, minutes: 30 }
    persApproved: { user: per, createdBy: cora, location: north, minutes: 30, status: APPROVED }
    piasVisit: { user: pia, createdBy: pia, location: north, minutes: 30 }
    solsVisit: { user: sol, createdBy: kari, location: south, minutes: 30 }
    corasVisit: { user: cora, createdBy: cora, location: north, minutes: 30 }
    karisVisit: { user: kari, createdBy: kari, location: south, minutes: 30 }
    foreignVisit: { location: faraway, minutes: 30 }
  Expense:
    persClaim: { user: per, location: north, amount: 100 }
    persPaid: { user: per, location: north, amount: 100, status: APPROVED }
    solsClaim: { user: sol, location: south, amount: 100 }
    corasClaim: { user: cora, location: north, amount: 100 }
    adasClaim: { user: ada, location: north, amount: 100 }
  Contact: { current: { location: north }, former: { location: north }, southern: { location: south } }
  Assignment:
    running: { contact: current, user: per, location: north }
    ended: { contact: former, user: per, location: north, endedAt: yesterday }
    takenOver: { contact: former, user: pia, location: north }
  Invitation: { invitation: { role: COORDINATOR } }
  Grant: { solsGrant: { membership: sol/membership, effect: ALLOW, action: read, subject: Location } }
  AuditEvent: { roleChanged: { subject: Membership }, contactChanged: { subject: Contact } }

cases:
  per:
    can:
      read: [home, persVisit, persApproved, persClaim, running, ended, current]
      update: per.phone
      create, update, delete: [persVisit, persClaim]
    cannot:
      read: [pia, piasVisit, solsClaim, former, takenOver, southern, roleChanged]
      update, delete: [persApproved, persPaid, current, running]
      approve: [persVisit, persClaim]
      create: [{ Activity: { user: pia } }, { Activity: { user: per, location: south } }, Contact]
  cora:
    can:
      read: [home, per, per/membership, north, persApproved, persClaim]
      approve: [persVisit, persApproved, persClaim]
      update: cora.phone
      create, update, delete: [persVisit, corasClaim]
      manage: [current, running]
    cannot:
      read: [sol, south, solsVisit, solsClaim, southern, kari/membership2]
      approve: [corasVisit, corasClaim, solsVisit]
      update, delete: [persApproved, persClaim, per/membership]
      create: [solsVisit, { Membership: { role: PEER_MENTOR } }]
  kari:
    can: { read: [karisVisit, solsVisit] }
    cannot:
      read: [solsClaim, southern, foreignVisit]
      approve: solsVisit
  kari/membership2:
    can: { approve: solsVisit }
    cannot:
      read: [persVisit, foreignVisit]
      approve: karisVisit
  kari in abroad:
    can: { approve: foreignVisit }
    cannot: { read: karisVisit }
  ada:
    can:
      read: [sol, contactChanged]
      update: [home, ada.phone, { per/membership: { role: ORG_ADMIN } }]
      approve: [persVisit, solsClaim]
      create, update, delete: [solsVisit, adasClaim]
      manage: [south, southern, running, invitation]
      create, delete: solsGrant
    cannot:
      read: [foreignVisit, faraway]
      approve: adasClaim
      update: [persApproved, persClaim, ada/membership.role, per.phone, { per/membership: { role: GLOBAL_ADMIN } }]
  gus:
    can:
      manage: [abroad, faraway, invitation]
      read: roleChanged
      update: [per.phone, { per/membership: { role: COORDINATOR } }]
    cannot:
      manage: [persVisit, persClaim, current, running]
      read: contactChanged
