- name: the score is the mean of the scales
  as: volunteer
  do: 'mutation { createResponse(input: {surveyId: <survey>, answers: {safety: 2, health: 7, age: 40}}) { score status respondent { id } } }'
  want: { createResponse.score: 4.5, createResponse.status: SUBMITTED, createResponse.respondent: [] }

- name: a required question needs an answer
  as: volunteer
  do: 'mutation { createResponse(input: {surveyId: <survey>, answers: {safety: null}}) { id } }'
  fails: INVALID
  says: is required

- name: a scale ends at 5 unless told
  as: volunteer
  do: 'mutation { createResponse(input: {surveyId: <survey>, answers: {safety: 6}}) { id } }'
  fails: INVALID
  says: at most 5

- name: an unknown key gets the nearest one
  as: volunteer
  do: 'mutation { createResponse(input: {surveyId: <survey>, answers: {safty: 3}}) { id } }'
  fails: INVALID
  says: safety

- name: answers are an object
  as: volunteer
  do: 'mutation { createResponse(input: {surveyId: <survey>, answers: [3]}) { id } }'
  fails: INVALID
  says: object

- name: one in progress may skip required questions
  as: volunteer
  do: 'mutation { createResponse(input: {surveyId: <survey>, answers: {}, submit: false}) { status submittedAt score } }'
  want: { createResponse.status: IN_PROGRESS, createResponse.submittedAt: [], createResponse.score: [] }

- name: one in progress is still checked
  as: volunteer
  do: 'mutation { createResponse(input: {surveyId: <survey>, answers: {age: -1}, submit: false}) { id } }'
  fails: INVALID

- name: submitting needs the required answers
  as: volunteer
  before:
    - as: volunteer
      do: 'mutation { createResponse(input: {surveyId: <survey>, answers: {}, submit: false}) { id } }'
      save: { response: createResponse.id }
  do: 'mutation { updateResponse(id: <response>, input: {submit: true}) { id } }'
  fails: INVALID
  after:
    - do: 'mutation { updateResponse(id: <response>, input: {submit: true, answers: {safety: 4}}) { status score submittedAt } }'
      want: { updateResponse.status: SUBMITTED, updateResponse.score: 4, updateResponse.submittedAt: "2026-03-18T13:00:00.000Z" }
      wait: 1h

- name: a submitted one stays submitted and complete
  as: volunteer
  before:
    - as: volunteer
      do: 'mutation { createResponse(input: {surveyId: <survey>, answers: {safety: 3}}) { id } }'
      save: { response: createResponse.id }
  do: 'mutation { updateResponse(id: <response>, input: {submit: false}) { id } }'
  fails: INVALID
  after:
    - do: 'mutation { updateResponse(id: <response>, input: {answers: {age: 30}}) { id } }'
      fails: INVALID
    - do: 'mutation { updateResponse(id: <response>, input: {answers: null}) { id } }'
      fails: INVALID

- name: a closed survey takes none
  as: admin
  before:
    - as: volunteer
      do: 'mutation { createResponse(input: {surveyId: <survey>, answers: {}, submit: false}) { id } }'
      save: { response: createResponse.id }
    - as: admin
      do: 'mutation { updateSurvey(id: <survey>, input: {status: CLOSED}) { id } }'
  do: 'mutation { createResponse(input: {surveyId: <survey>, answers: {safety: 3}}) { id } }'
  fails: CONFLICT
  after:
    - as: volunteer
      do: 'mutation { createResponse(input: {surveyId: <survey>, answers: {safety: 3}}) { id } }'
      fails: FORBIDDEN
    - as: volunteer
      do: 'mutation { updateResponse(id: <response>, input: {submit: true, answers: {safety: 4}}) { id } }'
      fails: CONFLICT

- name: a draft survey takes none
  as: admin
  before:
    - as: volunteer
      do: 'mutation { createResponse(input: {surveyId: <survey>, answers: {}, submit: false}) { id } }'
      save: { response: createResponse.id }
    - as: admin
      do: 'mutation { updateSurvey(id: <survey>, input: {status: DRAFT}) { id } }'
  do: 'mutation { createResponse(input: {surveyId: <survey>, answers: {safety: 3}}) { id } }'
  fails: CONFLICT
  after:
    - as: volunteer
      do: 'mutation { createResponse(input: {surveyId: <survey>, answers: {safety: 3}}) { id } }'
      fails: FORBIDDEN
    - as: volunteer
      do: 'mutation { updateResponse(id: <response>, input: {submit: true, answers: {safety: 4}}) { id } }'
      fails: CONFLICT

- name: interviews have no cooldown
  as: volunteer
  before:
    - as: volunteer
      do: 'mutation { createResponse(input: {surveyId: <survey>, answers: {safety: 3}}) { id } }'
      save: { response: createResponse.id }
  do: 'mutation { createResponse(input: {surveyId: <survey>, answers: {safety: 3}}) { status } }'
  want: { createResponse.status: SUBMITTED }

- name: filters by status
  as: admin
  before:
    - as: volunteer
      do: 'mutation { createResponse(input: {surveyId: <survey>, answers: {safety: 3}}) { id } }'
      save: { response: createResponse.id }
    - as: volunteer
      do: 'mutation { createResponse(input: {surveyId: <survey>, answers: {}, submit: false}) { id } }'
      save: { response: createResponse.id }
  do: '{ survey(id: <survey>) { responses(filter: {status: IN_PROGRESS}) { nodes { id } } } }'
  want: { 'survey.responses.nodes.#.id': <response> }
