- name: a mentor gains nothing from coordinating elsewhere
  as: [kari, kariSouth]
  do: '{ activities { nodes { id } } expenses { nodes { id } } contacts { nodes { id } } assignments { nodes { id } } }'
  want: { activities.nodes.#.id: [<kari.visit>], expenses.nodes.#.id: [<kari.claim>], contacts.nodes.#.id: [], assignments.nodes.#.id: [] }

- name: a coordinator gains nothing from other memberships
  as: kariLeads
  do: '{ activities { nodes { id } } expenses { nodes { id } } contacts { nodes { id } } assignments { nodes { id } } }'
  want: { activities.nodes.#.id: [<kari.visit>, <southerner.visit>], expenses.nodes.#.id: [<kari.claim>, <southerner.claim>], contacts.nodes.#.id: [<southerner.contact>], assignments.nodes.#.id: [<southerner.assignment>] }

- name: an admin of one organization sees nothing of their other one
  as: kariAbroad
  do: '{ activities { nodes { id } } expenses { nodes { id } } contacts { nodes { id } } assignments { nodes { id } } }'
  want: { activities.nodes.#.id: [<outsider.visit>], expenses.nodes.#.id: [<outsider.claim>], contacts.nodes.#.id: [<outsider.contact>], assignments.nodes.#.id: [<outsider.assignment>] }

- name: approving takes the membership that may approve
  as: [kari, kariSouth, kariAbroad]
  do: 'mutation { reviewActivity(id: <southerner.visit>, status: APPROVED) { id } }'
  fails: FORBIDDEN

- name: and that membership does approve
  as: kariLeads
  do: 'mutation { reviewActivity(id: <southerner.visit>, status: APPROVED) { status } }'
  want: { reviewActivity.status: APPROVED }

- name: nobody approves their own activity from another membership
  as: kariLeads
  before:
    - as: kariSouth
      do: 'mutation { logActivity(input: {date: "2026-03-17", minutes: 45, kind: "Visit"}) { id } }'
      save: { new: logActivity.id }
    - do: '{ activity(id: <new>) { can(action: "approve") } }'
      want: { activity.can: false }
  do: 'mutation { reviewActivity(id: <new>, status: APPROVED) { id } }'
  fails: FORBIDDEN

- name: nobody approves their own claim from another membership
  as: kariLeads
  do: 'mutation { reviewExpense(id: <kari.claim>, status: APPROVED) { id } }'
  fails: FORBIDDEN

- name: an activity goes to the association of the context
  as: kari
  do: 'mutation { logActivity(input: {date: "2026-03-17", minutes: 45, kind: "Visit"}) { locationId } }'
  want: { logActivity.locationId: <north> }
  after:
    - as: kariSouth
      do: 'mutation { logActivity(input: {date: "2026-03-16", minutes: 5}) { locationId } }'
      want: { logActivity.locationId: <south> }

- name: and not to that of the person's other membership
  as: kari
  do: 'mutation { logActivity(input: {date: "2026-03-17", minutes: 45, kind: "Visit", locationId: <south>}) { id } }'
  fails: FORBIDDEN

- name: a sixth association is refused
  as: admin
  before:
    - as: admin
      do: 'mutation { addMember(input: {userId: <kari>, locationId: <east>, role: PEER_MENTOR}) { id } }'
    - as: admin
      do: 'mutation { addMember(input: {userId: <kari>, locationId: <west>, role: PEER_MENTOR}) { id } }'
  do: 'mutation { addMember(input: {userId: <kari>, locationId: <centre>, role: PEER_MENTOR}) { id } }'
  fails: CONFLICT
  says: may belong to is 5

- name: a sixth association is refused by a move too
  as: admin
  before:
    - as: admin
      do: 'mutation { addMember(input: {userId: <kari>, locationId: <east>, role: PEER_MENTOR}) { id } }'
    - as: admin
      do: 'mutation { addMember(input: {userId: <kari>, locationId: <west>, role: PEER_MENTOR}) { id } }'
  do: 'mutation { updateMembership(id: <kariSouth.membership>, input: {locationId: <centre>}) { id } }'
  fails: CONFLICT
  says: may belong to is 5

- name: another role in one of the five is no sixth
  as: admin
  before:
    - as: admin
      do: 'mutation { addMember(input: {userId: <kari>, locationId: <east>, role: PEER_MENTOR}) { id } }'
    - as: admin
      do: 'mutation { addMember(input: {userId: <kari>, locationId: <west>, role: PEER_MENTOR}) { id } }'
  do: 'mutation { addMember(input: {userId: <kari>, locationId: <east>, role: COORDINATOR}) { role } }'
  want: { addMember.role: COORDINATOR }

- name: a move that leaves an association is no sixth
  as: admin
  before:
    - as: admin
      do: 'mutation { addMember(input: {userId: <kari>, locationId: <east>, role: PEER_MENTOR}) { id } }'
    - as: admin
      do: 'mutation { addMember(input: {userId: <kari>, locationId: <west>, role: PEER_MENTOR}) { id } }'
  do: 'mutation { updateMembership(id: <kari.membership>, input: {locationId: <centre>}) { locationId } }'
  want: { updateMembership.locationId: <centre> }

- name: the same role in the same association is refused
  as: admin
  do: 'mutation { addMember(input: {userId: <kari>, locationId: <north>, role: PEER_MENTOR}) { id } }'
  fails: CONFLICT
  says: already holds

- name: a membership with no association registers nothing
  as: [mentor, coordinator]
  before:
    - as: admin
      do: 'mutation { a: updateMembership(id: <mentor.membership>, input: {locationId: null}) { id } b: updateMembership(id: <coordinator.membership>, input: {locationId: null}) { id } }'
  do: 'mutation { logActivity(input: {date: "2026-03-17", minutes: 45}) { id } }'
  fails: FORBIDDEN
  says: in your local association
