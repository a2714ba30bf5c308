- name: an owner and collaborators see the one survey, its results and its collaborators
  as: [owner, editor, reader]
  do: '{ surveys { nodes { id } } responses { nodes { id } } survey(id: <shared>) { collaborators { username } } }'
  want:
    surveys.nodes.#.id: <shared>
    responses.nodes.#.id: <shared.result>
    survey.collaborators.#.username: [<editor.email>, <reader.email>]
- name: an admin sees the organization's surveys
  as: admin
  do: '{ surveys { nodes { id } } }'
  want: { surveys.nodes.#.id: [<shared>, <private>] }
- name: being an admin elsewhere gives nothing here
  as: rival
  do: '{ surveys { nodes { id } } collaborators { totalCount } }'
  want: { surveys.nodes.#.id: <foreign>, collaborators.totalCount: "0" }
- name: other members and outsiders cannot fetch it
  as: [bystander, rival, loner]
  do: '{ survey(id: <shared>) { title } }'
  fails: FORBIDDEN
- name: a personal survey is its owner's alone
  as: [admin, owner]
  do: '{ survey(id: <diary>) { title } }'
  fails: FORBIDDEN
- name: a token is needed
  as: anonymous
  do: '{ collaborators { totalCount } }'
  fails: UNAUTHENTICATED
- name: admins and creators create the organization's surveys
  as: [admin, owner]
  do: 'mutation { createSurvey(input: {title: "New"}) { organizationId } }'
  want: { createSurvey.organizationId: <clinic> }
- name: viewers and outsiders do not
  as: [editor, rival, loner]
  do: 'mutation { createSurvey(input: {title: "New", organizationId: <clinic>}) { id } }'
  fails: FORBIDDEN
- name: everyone creates personal surveys
  as: [loner, bystander, admin]
  do: 'mutation { createSurvey(input: {title: "Mine", organizationId: null}) { organizationId owner { id } } }'
  want: { createSurvey.organizationId: [], createSurvey.owner.id: <me> }
- name: the owner, admins and survey creators edit it
  as: [owner, admin, editor]
  do: 'mutation { updateSurvey(id: <shared>, input: {title: "Renamed"}) { title } }'
  want: { updateSurvey.title: Renamed }
- name: a survey viewer does not, though a creator in the organization
  as: [reader, bystander]
  do: 'mutation { updateSurvey(id: <shared>, input: {title: "Renamed"}) { id } }'
  fails: FORBIDDEN
- name: a survey viewer records nothing
  as: reader
  do: 'mutation { createResponse(input: {surveyId: <shared>, answers: {diagnosis: "x"}}) { id } }'
  fails: FORBIDDEN
- name: the owner and admins delete it by its title
  as: [owner, admin]
  do: 'mutation { deleteSurvey(id: <shared>, confirmTitle: <shared.title>) }'
  after: [{ as: reader, do: '{ surveys { totalCount } }', want: { surveys.totalCount: "0" } }]
- name: collaborators do not
  as: [editor, reader]
  do: 'mutation { deleteSurvey(id: <shared>, confirmTitle: <shared.title>) }'
  fails: FORBIDDEN
- name: another title deletes nothing
  as: owner
  do: 'mutation { deleteSurvey(id: <shared>, confirmTitle: "Other") }'
  fails: INVALID
- name: an owner who becomes a viewer keeps the survey
  as: admin
  do: 'mutation { updateMembership(id: <owner.membership>, input: {role: VIEWER}) { id } }'
  after: [{ as: owner, do: '{ survey(id: <shared>) { can(action: "delete") } }', want: { survey.can: "true" } }]
- name: whoever is removed loses the surveys, also on coming back
  as: admin
  do: 'mutation { a: removeMembership(id: <owner.membership>) b: removeMembership(id: <editor.membership>) }'
  after:
    - { as: owner, do: '{ survey(id: <shared>) { id } }', fails: FORBIDDEN }
    - do: 'mutation { a: addMember(input: {email: <owner.email>}) { id } b: addMember(input: {email: <editor.email>}) { id } }'
    - { as: owner, do: '{ survey(id: <shared>) { id } }', fails: FORBIDDEN }
    - { as: editor, do: '{ survey(id: <shared>) { id } }', fails: FORBIDDEN }
    - { do: '{ survey(id: <shared>) { collaborators { userId } } }', want: { survey.collaborators.#.userId: <reader> } }
