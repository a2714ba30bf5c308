- name: sees only their own activities, claims, assignments and contacts
  as: mentor
  do: '{ activities { nodes { id } } expenses { nodes { id } } contacts { nodes { id } } assignments { nodes { id } } }'
  want: { activities.nodes.#.id: [<mentor.visit>, <mentor.approved>], expenses.nodes.#.id: [<mentor.claim>, <mentor.paid>], contacts.nodes.#.id: [<mentor.contact>], assignments.nodes.#.id: [<mentor.assignment>] }

- name: cannot open a colleague's activity
  as: mentor
  do: '{ activity(id: <colleague.visit>) { note } }'
  fails: FORBIDDEN

- name: cannot open a colleague's claim
  as: mentor
  do: '{ expense(id: <colleague.claim>) { description } }'
  fails: FORBIDDEN

- name: cannot open a colleague's contact
  as: mentor
  do: '{ contact(id: <colleague.contact>) { name } }'
  fails: FORBIDDEN

- name: cannot find a colleague by a filter, a search or a report
  as: mentor
  do: '{ activities(filter: {userId: <colleague>}) { totalCount } contacts(search: "colleague") { totalCount } activityReport(filter: {userId: <colleague>}) { minutes } }'
  want: { activities.totalCount: 0, contacts.totalCount: 0, activityReport.minutes: 0 }

- name: has no member overview
  as: mentor
  do: '{ users { nodes { id } } }'
  want: { users.nodes.#.id: [<me>] }

- name: registers their own, pending, in their association
  as: mentor
  do: 'mutation { logActivity(input: {date: "2026-03-17", minutes: 45, kind: "Visit"}) { userId createdById locationId organizationId status } }'
  want: { logActivity.userId: <me>, logActivity.createdById: <me>, logActivity.locationId: <north>, logActivity.organizationId: <alliance>, logActivity.status: PENDING }

- name: cannot register by proxy
  as: mentor
  do: 'mutation { logActivity(input: {date: "2026-03-17", minutes: 45, kind: "Visit", userId: <colleague>}) { id } }'
  fails: FORBIDDEN

- name: cannot register in another association
  as: mentor
  do: 'mutation { logActivity(input: {date: "2026-03-17", minutes: 45, kind: "Visit", locationId: <south>}) { id } }'
  fails: FORBIDDEN

- name: cannot register in bulk
  as: mentor
  do: 'mutation { logActivities(inputs: [{date: "2026-03-17", minutes: 5}]) { id } }'
  fails: FORBIDDEN

- name: cannot approve an activity
  as: mentor
  do: 'mutation { reviewActivity(id: <mentor.visit>, status: APPROVED) { id } }'
  fails: FORBIDDEN

- name: cannot approve a claim
  as: mentor
  do: 'mutation { reviewExpense(id: <mentor.claim>, status: APPROVED) { id } }'
  fails: FORBIDDEN

- name: corrects a pending activity
  as: mentor
  do: 'mutation { updateActivity(id: <mentor.visit>, input: {minutes: 75, note: null}) { minutes note kind } }'
  want: { updateActivity.minutes: 75, updateActivity.note: [], updateActivity.kind: Visit }

- name: deletes a pending activity
  as: mentor
  do: 'mutation { deleteActivity(id: <mentor.visit>) }'
  after:
    - do: '{ activities { nodes { id } } }'
      want: { activities.nodes.#.id: [<mentor.approved>] }

- name: nobody changes an approved activity
  as: [mentor, coordinator, admin]
  do: 'mutation { updateActivity(id: <mentor.approved>, input: {minutes: 600}) { id } }'
  fails: FORBIDDEN
  says: waiting for approval

- name: nobody deletes an approved activity
  as: [mentor, coordinator, admin]
  do: 'mutation { deleteActivity(id: <mentor.approved>) }'
  fails: FORBIDDEN

- name: cannot change a rejected activity until it is reopened
  as: mentor
  before:
    - as: coordinator
      do: 'mutation { reviewActivity(id: <mentor.visit>, status: REJECTED) { id } }'
  do: 'mutation { updateActivity(id: <mentor.visit>, input: {minutes: 5}) { id } }'
  fails: FORBIDDEN
  after:
    - as: coordinator
      do: 'mutation { reviewActivity(id: <mentor.visit>, status: PENDING) { id } }'
    - do: 'mutation { updateActivity(id: <mentor.visit>, input: {minutes: 5}) { minutes } }'
      want: { updateActivity.minutes: 5 }

- name: cannot change a colleague's activity
  as: mentor
  do: 'mutation { updateActivity(id: <colleague.visit>, input: {minutes: 5}) { id } }'
  fails: FORBIDDEN
