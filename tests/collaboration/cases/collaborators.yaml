- name: the owner, admins and survey creators add a member, as a viewer by default
  as: [owner, admin, editor]
  do: 'mutation { addCollaborator(input: {surveyId: <shared>, userId: <bystander>}) { role username } }'
  want: { addCollaborator.role: VIEWER, addCollaborator.username: <bystander.email> }
  after: [{ as: bystander, do: '{ surveys { nodes { id } } }', want: { surveys.nodes.#.id: <shared> } }]
- name: nobody else adds, and no account is left behind
  as: [reader, bystander, rival, loner]
  do: 'mutation { addCollaborator(input: {surveyId: <shared>, email: "new@example.org"}) { id } }'
  fails: FORBIDDEN
- name: a personal survey cannot be shared
  as: [loner, super]
  do: 'mutation { addCollaborator(input: {surveyId: <diary>, email: "new@example.org"}) { id } }'
  fails: FORBIDDEN
- name: not by a member of an organization either
  as: admin
  before: [{ do: 'mutation { createSurvey(input: {title: "Mine", organizationId: null}) { id } }', save: { mine: createSurvey.id } }]
  do: 'mutation { addCollaborator(input: {surveyId: <mine>, userId: <owner>}) { id } }'
  fails: FORBIDDEN
  says: personal survey
- name: an individual lists no collaborators
  as: loner
  do: '{ collaborators { totalCount } }'
  fails: FORBIDDEN
- name: can tells who may add
  as: [owner, admin, editor]
  do: '{ survey(id: <shared>) { can(action: "create", field: "collaborators") } }'
  want: { survey.can: "true" }
- name: and who may not
  as: reader
  do: '{ survey(id: <shared>) { can(action: "create", field: "collaborators") } }'
  want: { survey.can: "false" }
- name: a stranger's id does not give away their address
  as: owner
  do: 'mutation { addCollaborator(input: {surveyId: <shared>, userId: <loner>}) { username } }'
  fails: FORBIDDEN
- name: an outsider becomes a viewer of the organization, audited, and sees nothing more
  as: editor
  do: 'mutation { addCollaborator(input: {surveyId: <shared>, email: <loner.email>, role: CREATOR}) { userId } }'
  want: { addCollaborator.userId: <loner> }
  after:
    - as: loner
      do: '{ surveys { nodes { id } } users { nodes { id } } viewer { memberships { role } } }'
      want: { surveys.nodes.#.id: [<shared>, <diary>], users.nodes.#.id: <loner>, viewer.memberships.#.role: VIEWER }
    - as: admin
      do: '{ auditEvents(filter: {targetUserId: <loner>, actorId: <editor>, action: "create"}) { nodes { subject details } } }'
      want: { auditEvents.nodes.#.subject: [Membership, Collaborator], auditEvents.nodes.#.details.role.to: [VIEWER, CREATOR] }
- name: a member keeps their role in the organization
  as: admin
  do: 'mutation { addCollaborator(input: {surveyId: <private>, email: <owner.email>}) { id } }'
  after: [{ as: owner, do: '{ viewer { memberships { role } } }', want: { viewer.memberships.#.role: CREATOR } }]
- name: adding twice changes nothing
  as: owner
  do: 'mutation { addCollaborator(input: {surveyId: <shared>, email: <editor.email>}) { id } }'
  fails: CONFLICT
- name: a person is named one way
  as: owner
  do: 'mutation { addCollaborator(input: {surveyId: <shared>}) { id } }'
  fails: INVALID
- name: nobody adds themselves
  as: [admin, super]
  do: 'mutation { addCollaborator(input: {surveyId: <shared>, email: <me.email>}) { id } }'
  fails: FORBIDDEN
- name: nobody changes their own part
  as: [editor, reader]
  do: 'mutation { updateCollaborator(id: <me.part>, role: CREATOR) { id } }'
  fails: FORBIDDEN
- name: or removes it
  as: [editor, reader]
  do: 'mutation { removeCollaborator(id: <me.part>) }'
  fails: FORBIDDEN
- name: a survey viewer removes nobody
  as: [reader, rival]
  do: 'mutation { removeCollaborator(id: <editor.part>) }'
  fails: FORBIDDEN
- name: a change binds at once, and is audited with its survey
  as: [owner, admin, editor]
  do: 'mutation { updateCollaborator(id: <reader.part>, role: CREATOR) { role } }'
  after:
    - { as: reader, do: '{ survey(id: <shared>) { can(action: "update") } }', want: { survey.can: "true" } }
    - as: admin
      do: '{ auditEvents(filter: {subject: "Collaborator", action: "update"}) { nodes { targetUserId organization { id } details } } }'
      want:
        auditEvents.nodes.#.targetUserId: <reader>
        auditEvents.nodes.#.organization.id: <clinic>
        auditEvents.nodes.#.details.role.to: CREATOR
        auditEvents.nodes.#.details.surveyId.to: <shared>
- name: so does a removal
  as: editor
  do: 'mutation { removeCollaborator(id: <reader.part>) }'
  after:
    - { as: reader, do: '{ response(id: <shared.result>) { id } }', fails: FORBIDDEN }
    - as: admin
      do: '{ auditEvents(filter: {subject: "Collaborator", action: "delete"}) { nodes { actorId targetUserId details } } }'
      want:
        auditEvents.nodes.#.actorId: <editor>
        auditEvents.nodes.#.targetUserId: <reader>
        auditEvents.nodes.#.details.role.from: VIEWER
        auditEvents.nodes.#.details.surveyId.from: <shared>

- name: a rejected member is not told a survey's title
  as: admin
  before:
    - do: 'mutation { updateMembership(id: <bystander.membership>, input: {approvalStatus: REJECTED}) { id } }'
    - do: 'mutation { addCollaborator(input: {surveyId: <shared>, email: <bystander.email>}) { id } }'
  after:
    - { as: bystander, do: '{ notifications { nodes { text } } }', want: { 'notifications.nodes.#(text%"*shared with you*")#': [] } }
  do: '{ survey(id: <shared>) { id } }'
