- name: the respondent is whoever answers
  as: volunteer
  do: 'mutation { createResponse(input: {surveyId: <survey>, answers: {safety: 3}}) { respondent { id } } }'
  want: { createResponse.respondent.id: <me> }

- name: the cooldown lasts thirty days
  as: volunteer
  before:
    - as: volunteer
      do: 'mutation { createResponse(input: {surveyId: <survey>, answers: {safety: 3}}) { id } }'
      save: { response: createResponse.id }
  do: 'mutation { createResponse(input: {surveyId: <survey>, answers: {safety: 3}}) { id } }'
  fails: CONFLICT
  says: 17 April 2026
  wait: 719h59m
  after:
    - do: 'mutation { createResponse(input: {surveyId: <survey>, answers: {safety: 3}}) { id } }'
      wait: 1m

- name: the cooldown is for one person
  as: admin
  before:
    - as: volunteer
      do: 'mutation { createResponse(input: {surveyId: <survey>, answers: {safety: 3}}) { id } }'
      save: { response: createResponse.id }
  do: 'mutation { createResponse(input: {surveyId: <survey>, answers: {safety: 3}}) { status } }'
  want: { createResponse.status: SUBMITTED }

- name: an attempt begun earlier cannot get round it
  as: volunteer
  before:
    - as: volunteer
      do: 'mutation { createResponse(input: {surveyId: <survey>, answers: {}, submit: false}) { id } }'
      save: { response: createResponse.id }
    - as: volunteer
      do: 'mutation { createResponse(input: {surveyId: <survey>, answers: {safety: 3}}) { id } }'
  do: 'mutation { updateResponse(id: <response>, input: {submit: true, answers: {safety: 4}}) { id } }'
  fails: CONFLICT

- name: a correction is not a new attempt
  as: volunteer
  before:
    - as: volunteer
      do: 'mutation { createResponse(input: {surveyId: <survey>, answers: {safety: 3}}) { id } }'
      save: { response: createResponse.id }
  do: 'mutation { updateResponse(id: <response>, input: {submit: true, answers: {safety: 4}}) { score } }'
  want: { updateResponse.score: 4 }

- name: zero days means no cooldown
  as: volunteer
  before:
    - as: admin
      do: 'mutation { updateSurvey(id: <survey>, input: {minDaysBetweenAttempts: 0}) { id } }'
    - as: volunteer
      do: 'mutation { createResponse(input: {surveyId: <survey>, answers: {safety: 3}}) { id } }'
      save: { response: createResponse.id }
  do: 'mutation { createResponse(input: {surveyId: <survey>, answers: {safety: 3}}) { status } }'
  want: { createResponse.status: SUBMITTED }
