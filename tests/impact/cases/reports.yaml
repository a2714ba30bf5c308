- name: the dashboard counts what the admin runs
  as: [olive, adam]
  do: &board '{ d: surveyDashboard { ... on AdminDashboard { activeSurveys responses members averageImpact recentSurveys { id } organizations { id } } } }'
  want: { d.activeSurveys: 2, d.responses: 1, d.members: 5, d.averageImpact: 1.67, d.recentSurveys.#.id: [<needs>, <unasked>, <draft>], d.organizations.#.id: <home> }
- name: and nothing from where they only answer
  as: dual
  before:
    - { as: adam, do: 'mutation { assignSurvey(surveyId: <needs>, userIds: [<dual>]) { id } }' }
    - { do: 'mutation { createResponse(input: {surveyId: <needs>, answers: {a: 4}}) { id } }' }
  do: *board
  want: { d.activeSurveys: 1, d.responses: 0, d.members: 1, d.averageImpact: [], d.recentSurveys.#.id: <foreign>, d.organizations.#.id: <abroad> }
  after:
    - { do: '{ surveyCards { survey { id } latestScore } }', want: { surveyCards.#.survey.id: <needs>, surveyCards.0.latestScore: 4 } }
    - { do: '{ survey(id: <needs>) { impact { respondents } } }', fails: FORBIDDEN, status: 200, want: { survey.impact: [] } }

- name: an assignment is overdue once its day has passed
  as: adam
  before:
    - wait: 59h59m59s
      do: &compliance '{ s: survey(id: <needs>) { compliance { assigned completed overdue } assignments { nodes { state } } } }'
      want: { s.compliance.overdue: 0, s.assignments.nodes.#.state: [OPEN, COMPLETED] }
  wait: 1s
  do: *compliance
  want: { s.compliance.assigned: 2, s.compliance.completed: 1, s.compliance.overdue: 1, s.assignments.nodes.#.state: [OVERDUE, COMPLETED] }
- name: assigning again moves the day and adds nobody twice
  as: adam
  do: 'mutation { s: assignSurvey(surveyId: <needs>, userIds: [<rosa>, <rosa>, <ravi>], dueOn: "2026-03-01") { compliance { assigned completed overdue } } }'
  want: { s.compliance.assigned: 2, s.compliance.completed: 1, s.compliance.overdue: 1 }
- name: a deleted response no longer completes
  as: adam
  before: [{ do: 'mutation { deleteResponse(id: <ravis>) }' }]
  do: *compliance
  want: { s.compliance.completed: 0 }
- name: whoever is removed is no longer asked
  as: adam
  before: [{ do: 'mutation { removeMembership(id: <rosa.membership>) }' }]
  do: 'mutation { sendReminders(surveyId: <needs>) }'
  want: { sendReminders: 0 }
  after: [{ do: *compliance, want: { s.compliance.assigned: 1 } }]
- name: one outsider refuses the whole assignment
  as: dual
  do: 'mutation { assignSurvey(surveyId: <foreign>, userIds: [<dual>, <rosa>]) { id } }'
  fails: FORBIDDEN
- { name: nobody is no assignment, as: adam, do: 'mutation { assignSurvey(surveyId: <needs>, userIds: []) { id } }', fails: INVALID }
- { name: a draft has no reminders, as: adam, do: 'mutation { sendReminders(surveyId: <draft>) }', fails: CONFLICT }

- name: impact compares first with latest
  as: olive
  before:
    - { as: ravi, wait: 720h, do: 'mutation { createResponse(input: {surveyId: <needs>, answers: {a: 1}}) { id } }' }
    - { as: ravi, wait: 720h, do: 'mutation { createResponse(input: {surveyId: <needs>, answers: {a: 5, b: 5, c: 4}}) { id } }' }
    - { as: rosa, do: 'mutation { createResponse(input: {surveyId: <needs>, answers: {a: 3}}) { id } }' }
  do: '{ s: survey(id: <needs>) { i: impact { respondents repeatRespondents averageFirstScore averageLatestScore averageDelta questions { averageFirst averageLatest } } } }'
  want:
    s.i.respondents: 2
    s.i.repeatRespondents: 1
    s.i.averageFirstScore: 2.33
    s.i.averageLatestScore: 3.83
    s.i.averageDelta: 3
    s.i.questions.#.averageFirst: [2, 2, 2]
    s.i.questions.#.averageLatest: [4, 5, 4]
