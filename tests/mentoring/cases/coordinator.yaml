- name: sees the work of their association
  as: coordinator
  do: '{ activities { nodes { id } } expenses { nodes { id } } contacts { nodes { id } } assignments { nodes { id } } }'
  want: { activities.nodes.#.id: [<mentor.visit>, <colleague.visit>, <coordinator.visit>, <admin.visit>, <mentor.approved>], expenses.nodes.#.id: [<mentor.claim>, <colleague.claim>, <coordinator.claim>, <admin.claim>, <mentor.paid>], contacts.nodes.#.id: [<mentor.contact>, <colleague.contact>], assignments.nodes.#.id: [<mentor.assignment>, <colleague.assignment>] }

- name: sees its members, and not their other memberships
  as: coordinator
  do: '{ users { nodes { id } } user(id: <kari>) { memberships { id } } }'
  want: { users.nodes.#.id: [<me>, <mentor>, <colleague>, <kari>], user.memberships.#.id: <kari.membership> }

- name: the queue holds every pending claim and activity in scope
  as: coordinator
  do: '{ expenses(status: PENDING) { nodes { id } } activities(filter: {status: PENDING}) { nodes { id } } }'
  want: { expenses.nodes.#.id: [<mentor.claim>, <colleague.claim>, <coordinator.claim>, <admin.claim>], activities.nodes.#.id: [<mentor.visit>, <colleague.visit>, <coordinator.visit>, <admin.visit>] }

- name: registers by proxy, and the mentor sees it
  as: [coordinator, admin]
  do: 'mutation { logActivity(input: {date: "2026-03-17", minutes: 45, kind: "Visit", userId: <mentor>}) { userId createdById locationId status } }'
  want: { logActivity.userId: <mentor>, logActivity.createdById: <me>, logActivity.locationId: <north>, logActivity.status: PENDING }
  after:
    - as: mentor
      do: '{ activities { totalCount } }'
      want: { activities.totalCount: 3 }

- name: a proxy for someone in several associations lands in their own
  as: coordinator
  do: 'mutation { logActivity(input: {date: "2026-03-17", minutes: 45, kind: "Visit", userId: <kari>}) { locationId } }'
  want: { logActivity.locationId: <north> }

- name: an admin must say which of several associations
  as: admin
  do: 'mutation { logActivity(input: {date: "2026-03-17", minutes: 45, kind: "Visit", userId: <kari>}) { id } }'
  fails: INVALID
  says: several locations

- name: an admin with no association must name one
  as: admin
  do: 'mutation { logActivity(input: {date: "2026-03-17", minutes: 45, kind: "Visit"}) { id } }'
  fails: INVALID
  says: which location

- name: cannot register for a mentor of another association
  as: coordinator
  do: 'mutation { logActivity(input: {date: "2026-03-17", minutes: 45, kind: "Visit", userId: <southerner>}) { id } }'
  fails: FORBIDDEN

- name: cannot register in another association
  as: coordinator
  do: 'mutation { logActivity(input: {date: "2026-03-17", minutes: 45, kind: "Visit", userId: <kari>, locationId: <south>}) { id } }'
  fails: FORBIDDEN

- name: nobody registers for a mentor of another organization
  as: [coordinator, admin]
  do: 'mutation { logActivity(input: {date: "2026-03-17", minutes: 45, kind: "Visit", userId: <outsider>, locationId: <north>}) { id } }'
  fails: FORBIDDEN

- name: approves an activity, and the mentor is told
  as: [coordinator, admin]
  do: 'mutation { reviewActivity(id: <mentor.visit>, status: APPROVED) { status approvedBy { id } } }'
  want: { reviewActivity.status: APPROVED, reviewActivity.approvedBy.id: <me> }
  after:
    - as: mentor
      do: '{ notifications { nodes { text } } }'
      want: { notifications.nodes.#.text: ["Your activity of 10 March 2026 was approved."] }

- name: rejects a claim with a reason, and the mentor is told
  as: [coordinator, admin]
  do: 'mutation { reviewExpense(id: <mentor.claim>, status: REJECTED, comment: "No receipt") { approvedBy { id } } }'
  want: { reviewExpense.approvedBy: [] }
  after:
    - as: mentor
      do: '{ notifications { nodes { text } } }'
      want: { notifications.nodes.#.text: ["Your claim of 12.50 from 10 March 2026 was rejected."] }
    - as: mentor
      do: '{ expense(id: <mentor.claim>) { status comment } }'
      want: { expense.status: REJECTED, expense.comment: No receipt }

- name: nobody approves their own activity
  as: [coordinator, admin]
  do: 'mutation { reviewActivity(id: <me.visit>, status: APPROVED) { id } }'
  fails: FORBIDDEN

- name: nobody approves their own claim
  as: [coordinator, admin]
  do: 'mutation { reviewExpense(id: <me.claim>, status: APPROVED) { id } }'
  fails: FORBIDDEN

- name: cannot approve an activity of another association
  as: coordinator
  do: 'mutation { reviewActivity(id: <southerner.visit>, status: APPROVED) { id } }'
  fails: FORBIDDEN

- name: cannot approve a claim of another association
  as: coordinator
  do: 'mutation { reviewExpense(id: <southerner.claim>, status: APPROVED) { id } }'
  fails: FORBIDDEN

- name: cannot change the amount of a mentor's claim
  as: [coordinator, admin]
  do: 'mutation { updateExpense(id: <mentor.claim>, input: {amount: "99"}) { id } }'
  fails: FORBIDDEN

- name: cannot give a role
  as: coordinator
  do: 'mutation { addMember(input: {email: "new@example.org", role: PEER_MENTOR}) { id } }'
  fails: FORBIDDEN
