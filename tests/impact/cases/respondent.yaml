- name: a respondent lists only what is theirs
  as: rosa
  do: '{ surveys { nodes { id owner { id } responses { totalCount } assignments { nodes { userId } } } } responses { totalCount }
    users { nodes { id } } memberships { nodes { userId } } organizations { nodes { id } } notifications { nodes { text } } }'
  want:
    surveys.nodes.#.id: <needs>
    surveys.nodes.0.owner: []
    surveys.nodes.0.responses.totalCount: 0
    surveys.nodes.0.assignments.nodes.#.userId: <rosa>
    responses.totalCount: 0
    users.nodes.#.id: <rosa>
    memberships.nodes.#.userId: <rosa>
    organizations.nodes.#.id: <home>
    notifications.nodes.#.text: You are asked to take “About needs” by 20 March 2026.
- { name: an assigned draft is hidden, as: rosa, do: '{ survey(id: <draft>) { title } }', fails: FORBIDDEN }
- { name: and has no card, as: rosa, do: '{ surveyCard(surveyId: <draft>) { attempts } }', fails: FORBIDDEN }
- { name: another's response is hidden, as: [rosa, dual], do: '{ node(id: <ravis>) { id } }', fails: FORBIDDEN }
- { name: invitations are closed, as: rosa, do: '{ invitations { totalCount } }', fails: FORBIDDEN }
- name: aggregates are closed
  as: ravi
  do: '{ survey(id: <needs>) { compliance { assigned } impact { respondents } organization { memberCount } } }'
  fails: FORBIDDEN
  status: 200
  want: { survey.compliance: [], survey.impact: [], survey.organization.memberCount: [] }
- name: owning one organization gives nothing in another
  as: [rosa, dual]
  do: 'mutation { createSurvey(input: {title: "Mine", organizationId: <home>}) { id } }'
  fails: FORBIDDEN
- { name: a respondent founds nothing, as: rosa, do: 'mutation { createOrganization(input: {name: "Mine"}) { id } }', fails: FORBIDDEN }
- { name: nor assigns, as: [rosa, dual], do: 'mutation { assignSurvey(surveyId: <needs>, userIds: [<me>]) { id } }', fails: FORBIDDEN }
- { name: nor reminds, as: [rosa, dual], do: 'mutation { sendReminders(surveyId: <needs>) }', fails: FORBIDDEN }
- { name: an unassigned survey needs its link, as: rosa, do: 'mutation { createResponse(input: {surveyId: <unasked>, answers: {a: 1}}) { id } }', fails: FORBIDDEN }
- { name: submitted answers stand, as: [ravi, olive], do: 'mutation { updateResponse(id: <ravis>, input: {answers: {a: 5}}) { id } }', fails: FORBIDDEN }
- { name: deleting does not lift a cooldown, as: ravi, do: 'mutation { deleteResponse(id: <ravis>) }', fails: FORBIDDEN }

- name: a single attempt has no delta
  as: ravi
  do: &cards '{ d: surveyDashboard { __typename ... on RespondentDashboard { organizations { name }
    surveys { survey { id } organizationName attempts latestScore delta nextDue dueOn canTake inProgress unfinished { id } } } } }'
  want:
    d.__typename: RespondentDashboard
    d.organizations.#.name: Home
    d.surveys.#.survey.id: <needs>
    d.surveys.0.attempts: 1
    d.surveys.0.delta: []
    d.surveys.0.dueOn: []
    d.surveys.0.nextDue: "2026-04-17T12:00:00.000Z"
    d.surveys.0.canTake: false
- name: a retake is allowed at the due instant, and its delta has two places
  as: ravi
  before:
    - { wait: 719h59m59s, do: 'mutation { createResponse(input: {surveyId: <needs>, answers: {}, submit: false}) { id } }', fails: CONFLICT }
    - { wait: 1s, do: *cards, want: { d.surveys.0.canTake: true } }
    - { do: 'mutation { createResponse(input: {surveyId: <needs>, answers: {a: 4}}) { id } }' }
  do: *cards
  want: { d.surveys.0.attempts: 2, d.surveys.0.latestScore: 4, d.surveys.0.delta: 2.33, d.surveys.0.canTake: false }
- name: an unfinished attempt is resumed, and is no attempt until then
  as: rosa
  before:
    - { do: 'mutation { createResponse(input: {surveyId: <needs>, answers: {b: 5}, submit: false}) { id } }', save: { begun: createResponse.id } }
    - do: *cards
      want: { d.surveys.0.attempts: 0, d.surveys.0.latestScore: [], d.surveys.0.inProgress: true, d.surveys.0.unfinished.id: <begun>, d.surveys.0.dueOn: "2026-03-20" }
    - as: adam
      do: '{ survey(id: <needs>) { compliance { completed } impact { respondents } } surveyDashboard { ... on AdminDashboard { responses } } }'
      want: { survey.compliance.completed: 1, survey.impact.respondents: 1, surveyDashboard.responses: 1 }
    - { do: 'mutation { updateResponse(id: <begun>, input: {answers: {a: 3, b: 5}, submit: true}) { id } }' }
  do: *cards
  want: { d.surveys.0.attempts: 1, d.surveys.0.latestScore: 4, d.surveys.0.inProgress: false, d.surveys.0.dueOn: [] }
- name: a submitted attempt supersedes one that was left unfinished
  as: rosa
  before:
    - do: 'mutation { createResponse(input: {surveyId: <needs>, answers: {a: 1}, submit: false}) { id } }'
    - { wait: 1m, do: 'mutation { createResponse(input: {surveyId: <needs>, answers: {a: 2}}) { id } }' }
  do: '{ surveyCards { inProgress attempts } }'
  want: { surveyCards.0.inProgress: false, surveyCards.0.attempts: 1 }
- name: whoever was assigned a draft is told when it is published
  as: rosa
  before: [{ as: adam, do: 'mutation { updateSurvey(id: <draft>, input: {status: PUBLISHED}) { id } }' }]
  do: '{ notifications(first: 1) { nodes { text } } }'
  want: { notifications.nodes.0.text: You are asked to take “About draft”. }
