- name: an ended assignment takes the contact away on the next request
  as: mentor
  before:
    - do: '{ contacts { nodes { id } } }'
      want: { contacts.nodes.#.id: [<mentor.contact>] }
    - as: coordinator
      do: 'mutation { endAssignment(id: <mentor.assignment>) { id } }'
  do: '{ contact(id: <mentor.contact>) { name } }'
  fails: FORBIDDEN
  after:
    - do: '{ contacts { totalCount } assignments { nodes { id } } }'
      want: { contacts.totalCount: 0, assignments.nodes.#.id: [<mentor.assignment>] }

- name: an ended assignment does not lead to the contact
  as: mentor
  before:
    - as: coordinator
      do: 'mutation { endAssignment(id: <mentor.assignment>) { id } }'
  do: '{ assignments { nodes { contact { name } } } }'
  want: { assignments.nodes.0.contact: [] }

- name: someone else's running assignment does not keep the contact in view
  as: mentor
  before:
    - as: coordinator
      do: 'mutation { a: assignContact(contactId: <mentor.contact>, userId: <colleague>) { id } b: endAssignment(id: <mentor.assignment>) { id } }'
  do: '{ contacts { nodes { id } } }'
  want: { contacts.nodes: [] }

- name: an assignment shows the contact, but not who else has them
  as: [coordinator, admin]
  do: 'mutation { assignContact(contactId: <colleague.contact>, userId: <mentor>) { location { id } } }'
  want: { assignContact.location.id: <north> }
  after:
    - as: mentor
      do: '{ contact(id: <colleague.contact>) { name assignments { userId } } }'
      want: { contact.name: <colleague.contact.note>, contact.assignments.#.userId: <me> }
    - as: mentor
      do: '{ notifications { nodes { text } } }'
      want: { notifications.nodes.#.text: ["A contact was put in your care."] }

- name: a contact is not assigned twice to one person
  as: coordinator
  do: 'mutation { assignContact(contactId: <mentor.contact>, userId: <mentor>) { id } }'
  fails: CONFLICT
  says: already

- name: a contact can return to a former mentor
  as: coordinator
  before:
    - do: 'mutation { endAssignment(id: <mentor.assignment>) { id } }'
  do: 'mutation { assignContact(contactId: <mentor.contact>, userId: <mentor>) { id } }'
  after:
    - as: mentor
      do: '{ contacts { nodes { id } } }'
      want: { contacts.nodes.#.id: [<mentor.contact>] }

- name: a coordinator cannot assign a contact of another association
  as: coordinator
  do: 'mutation { assignContact(contactId: <southerner.contact>, userId: <mentor>) { id } }'
  fails: FORBIDDEN

- name: a coordinator cannot assign to a mentor of another association
  as: coordinator
  do: 'mutation { assignContact(contactId: <mentor.contact>, userId: <southerner>) { id } }'
  fails: FORBIDDEN

- name: nobody assigns across organizations
  as: admin
  do: 'mutation { assignContact(contactId: <mentor.contact>, userId: <outsider>) { id } }'
  fails: FORBIDDEN

- name: a mentor cannot assign a contact
  as: mentor
  do: 'mutation { assignContact(contactId: <colleague.contact>, userId: <me>) { id } }'
  fails: FORBIDDEN

- name: a mentor cannot change a contact
  as: mentor
  do: 'mutation { updateContact(id: <mentor.contact>, input: {name: "Other"}) { id } }'
  fails: FORBIDDEN

- name: a new contact is in the coordinator's association
  as: coordinator
  do: 'mutation { createContact(input: {name: "Liv", email: "Liv@Example.com"}) { locationId email } }'
  want: { createContact.locationId: <north>, createContact.email: liv@example.com }

- name: a coordinator cannot move a contact away
  as: coordinator
  do: 'mutation { updateContact(id: <mentor.contact>, input: {locationId: <south>}) { id } }'
  fails: FORBIDDEN

- name: a moved contact takes its assignments along
  as: admin
  do: 'mutation { updateContact(id: <mentor.contact>, input: {locationId: <south>}) { id } }'
  after:
    - as: coordinator
      do: '{ assignments { nodes { id } } }'
      want: { assignments.nodes.#.id: [<colleague.assignment>] }
    - as: kariLeads
      do: '{ assignments { nodes { id } } }'
      want: { assignments.nodes.#.id: [<mentor.assignment>, <southerner.assignment>] }

- name: a deleted contact takes its assignments along
  as: coordinator
  do: 'mutation { deleteContact(id: <mentor.contact>) }'
  after:
    - as: mentor
      do: '{ assignments { totalCount } }'
      want: { assignments.totalCount: 0 }

- name: leaving the organization ends one's assignments
  as: admin
  do: 'mutation { removeMembership(id: <mentor.membership>) }'
  after:
    - do: '{ assignments(active: true) { nodes { id } } }'
      want: { assignments.nodes.#.id: [<colleague.assignment>, <southerner.assignment>] }
