- name: an admin sees the work of the whole organization
  as: admin
  do: '{ activities { nodes { id } } expenses { nodes { id } } contacts { nodes { id } } assignments { nodes { id } } }'
  want: { activities.nodes.#.id: [<mentor.visit>, <colleague.visit>, <coordinator.visit>, <admin.visit>, <southerner.visit>, <kari.visit>, <mentor.approved>], expenses.nodes.#.id: [<mentor.claim>, <colleague.claim>, <coordinator.claim>, <admin.claim>, <southerner.claim>, <kari.claim>, <mentor.paid>], contacts.nodes.#.id: [<mentor.contact>, <colleague.contact>, <southerner.contact>], assignments.nodes.#.id: [<mentor.assignment>, <colleague.assignment>, <southerner.assignment>] }

- name: an admin sees all of its people with their roles there
  as: admin
  do: '{ users { nodes { id } } user(id: <kari>) { memberships { role } } }'
  want: { users.nodes.#.id: [<mentor>, <colleague>, <coordinator>, <admin>, <southerner>, <kari>], user.memberships.#.role: [PEER_MENTOR, PEER_MENTOR, COORDINATOR] }

- name: a new membership is approved at once, and its holder is told
  as: admin
  do: 'mutation { addMember(input: {userId: <mentor>, locationId: <east>, role: COORDINATOR}) { approvalStatus } }'
  want: { addMember.approvalStatus: APPROVED }
  after:
    - as: mentor
      do: '{ notifications { nodes { text } } }'
      want: { notifications.nodes.#.text: ["You were added as Coordinator in Mobility Alliance."] }
    - as: mentor
      do: '{ viewer { memberships { role } } }'
      want: { viewer.memberships.#.role: [PEER_MENTOR, COORDINATOR] }

- name: a changed role holds on the next request, and its holder is told
  as: [admin, global]
  do: 'mutation { updateMembership(id: <mentor.membership>, input: {role: COORDINATOR}) { id } }'
  after:
    - as: mentor
      do: '{ notifications { nodes { text } } }'
      want: { notifications.nodes.#.text: ["Your role is now Coordinator in Mobility Alliance."] }
    - as: mentor
      do: 'mutation { reviewActivity(id: <colleague.visit>, status: APPROVED) { status } }'
      want: { reviewActivity.status: APPROVED }

- name: a lowered role loses its rights on the next request
  as: coordinator
  before:
    - as: admin
      do: 'mutation { updateMembership(id: <coordinator.membership>, input: {role: PEER_MENTOR}) { id } }'
  do: 'mutation { reviewActivity(id: <mentor.visit>, status: APPROVED) { id } }'
  fails: FORBIDDEN

- name: someone moved to another association is told
  as: admin
  do: 'mutation { updateMembership(id: <coordinator.membership>, input: {locationId: <south>}) { id } }'
  after:
    - as: coordinator
      do: '{ notifications { nodes { text } } }'
      want: { notifications.nodes.#.text: ["Your location as Coordinator in Mobility Alliance has changed."] }
    - as: coordinator
      do: '{ contacts { nodes { id } } }'
      want: { contacts.nodes.#.id: [<southerner.contact>] }

- name: a revoked role leaves the others, and its holder is told
  as: admin
  do: 'mutation { removeMembership(id: <kariLeads.membership>) }'
  after:
    - as: kariLeads
      do: 'mutation { reviewActivity(id: <southerner.visit>, status: APPROVED) { id } }'
      fails: CONTEXT_REQUIRED
    - as: kari
      do: '{ notifications { nodes { text } } }'
      want: { notifications.nodes.#.text: ["You are no longer Coordinator in Mobility Alliance."] }

- name: the activities of someone who left still count
  as: admin
  do: 'mutation { removeMembership(id: <mentor.membership>) }'
  after:
    - as: coordinator
      do: '{ activityReport { count minutes } }'
      want: { activityReport.count: 5, activityReport.minutes: 260 }

- name: an admin makes another admin
  as: admin
  do: 'mutation { updateMembership(id: <mentor.membership>, input: {role: ORG_ADMIN}) { role } }'
  want: { updateMembership.role: ORG_ADMIN }

- name: an admin cannot make a global admin
  as: admin
  do: 'mutation { updateMembership(id: <mentor.membership>, input: {role: GLOBAL_ADMIN}) { id } }'
  fails: FORBIDDEN

- name: an admin cannot change a role in another organization
  as: admin
  do: 'mutation { updateMembership(id: <outsider.membership>, input: {role: COORDINATOR}) { id } }'
  fails: FORBIDDEN

- name: an association with activities cannot be deleted
  as: admin
  before:
    - do: 'mutation { logActivity(input: {date: "2026-03-17", minutes: 45, kind: "Visit", locationId: <east>}) { id } }'
  do: 'mutation { deleteLocation(id: <east>) }'
  fails: CONFLICT

- name: a global admin sees organizations, associations and people everywhere
  as: global
  do: '{ organizations { totalCount } locations { totalCount } users { totalCount } }'
  want: { organizations.totalCount: 2, locations.totalCount: 6, users.totalCount: 8 }

- name: a global admin has no activities
  as: [global, globalInside]
  do: '{ activities { totalCount } }'
  fails: FORBIDDEN

- name: a global admin has no report
  as: [global, globalInside]
  do: '{ activityReport { count } }'
  fails: FORBIDDEN

- name: a global admin has no claims
  as: [global, globalInside]
  do: '{ expenses { totalCount } }'
  fails: FORBIDDEN

- name: a global admin has no contacts
  as: [global, globalInside]
  do: '{ contacts { totalCount } }'
  fails: FORBIDDEN

- name: a global admin has no assignments
  as: [global, globalInside]
  do: '{ assignments { totalCount } }'
  fails: FORBIDDEN

- name: a global admin has no way in by id
  as: [global, globalInside]
  do: '{ node(id: <mentor.contact>) { id } }'
  fails: FORBIDDEN

- name: a global admin has no activity form
  as: [global, globalInside]
  do: 'mutation { logActivity(input: {date: "2026-03-17", minutes: 45, kind: "Visit", userId: <mentor>, locationId: <north>}) { id } }'
  fails: FORBIDDEN

- name: a global admin has no approval queue
  as: [global, globalInside]
  do: 'mutation { reviewExpense(id: <mentor.claim>, status: APPROVED) { id } }'
  fails: FORBIDDEN

- name: a global admin cannot take a role that has them
  as: global
  do: 'mutation { addMember(input: {userId: <me>, organizationId: <alliance>, role: ORG_ADMIN}) { id } }'
  fails: FORBIDDEN

- name: the audit log shows a global admin nothing of contacts
  as: [global, globalInside]
  before:
    - as: coordinator
      do: 'mutation { createContact(input: {name: "Liv"}) { id } }'
  do: '{ auditEvents(filter: {subject: "Contact"}) { totalCount } }'
  want: { auditEvents.totalCount: 0 }
  after:
    - as: admin
      do: '{ auditEvents(filter: {subject: "Contact", actorId: <coordinator>}) { totalCount } }'
      want: { auditEvents.totalCount: 1 }

- name: a global admin cannot grant what it does not have
  as: global
  do: 'mutation { addGrant(input: {membershipId: <mentor.membership>, action: "read", subject: "Contact"}) { id } }'
  fails: FORBIDDEN

- name: the activities of a deleted account still count
  as: global
  do: 'mutation { deleteUser(id: <mentor>) }'
  after:
    - as: coordinator
      do: '{ activityReport(groupBy: USER) { minutes groups { minutes } } }'
      want: { activityReport.minutes: 260, activityReport.groups.#.minutes: [80, 60, 60, 60] }

- name: an organization is deleted with all of its records
  as: global
  do: 'mutation { deleteOrganization(id: <alliance>, confirmName: "Mobility Alliance") }'
  after:
    - as: kariAbroad
      do: '{ activities { nodes { id } } viewer { memberships { id } } }'
      want: { activities.nodes.#.id: <outsider.visit>, viewer.memberships.#.id: <kariAbroad.membership> }
