- name: a grant with two conditions needs both
  as: volunteer
  before:
    - as: admin
      do: 'mutation { addGrant(input: {membershipId: <volunteer.membership>, action: "read", subject: "SurveyResponse", conditions: ["HAS_SAME_LOCATION", "WAS_CREATED_TODAY"]}) { id } }'
  do: '{ responses { totalCount nodes { id } } }'
  want: { 'responses.nodes.#.id': [<volunteer.today>, <manager.today>, <colleague.today>], responses.totalCount: 3 }

- name: a grant is for one membership
  as: colleague
  before:
    - as: admin
      do: 'mutation { addGrant(input: {membershipId: <volunteer.membership>, action: "read", subject: "SurveyResponse", effect: ALLOW}) { id } }'
  do: '{ responses { totalCount nodes { id } } }'
  want: { 'responses.nodes.#.id': [<me.today>], responses.totalCount: 1 }

- name: a deny grant beats the role
  as: volunteer
  before:
    - as: admin
      do: 'mutation { addGrant(input: {membershipId: <volunteer.membership>, action: "read", subject: "SurveyResponse", effect: DENY}) { id } }'
  do: '{ response(id: <me.today>) { answers } }'
  fails: FORBIDDEN

- name: an expired allowance does nothing
  as: volunteer
  before:
    - as: admin
      do: 'mutation { addGrant(input: {membershipId: <volunteer.membership>, action: "read", subject: "SurveyResponse", expiresAt: "2026-03-18T13:00:00Z"}) { id } }'
    - do: '{ response(id: <me.old>) { answers } }'
      want: { response.answers.note: <me.old.note> }
  do: '{ response(id: <me.old>) { answers } }'
  fails: FORBIDDEN
  wait: 1h

- name: an expired denial does nothing
  as: volunteer
  before:
    - as: admin
      do: 'mutation { addGrant(input: {membershipId: <volunteer.membership>, action: "read", subject: "SurveyResponse", effect: DENY, expiresAt: "2026-03-18T13:00:00Z"}) { id } }'
    - do: '{ response(id: <me.today>) { answers } }'
      fails: FORBIDDEN
  do: '{ response(id: <me.today>) { answers } }'
  want: { response.answers.note: <me.today.note> }
  wait: 1h

- name: a removed grant does nothing
  as: volunteer
  before:
    - as: admin
      do: 'mutation { addGrant(input: {membershipId: <volunteer.membership>, action: "read", subject: "SurveyResponse", effect: ALLOW}) { id } }'
      save: { grant: addGrant.id }
    - as: admin
      do: 'mutation { removeGrant(id: <grant>) }'
  do: '{ response(id: <me.old>) { answers } }'
  fails: FORBIDDEN

- name: a response without a code needs createWithoutReferral
  as: volunteer
  before:
    - as: admin
      do: 'mutation { addGrant(input: {membershipId: <volunteer.membership>, action: "createWithoutReferral", subject: "SurveyResponse", effect: DENY}) { id } }'
  do: 'mutation { createResponse(input: {surveyId: <count.survey>, answers: {}, referralCode: " "}) { createdById referralCode } }'
  fails: FORBIDDEN
  after:
    - do: 'mutation { createResponse(input: {surveyId: <count.survey>, answers: {}, referralCode: null}) { createdById referralCode } }'
      fails: FORBIDDEN
    - do: 'mutation { createResponse(input: {surveyId: <count.survey>, answers: {}, referralCode: <north.code>}) { createdById referralCode } }'
      want: { createResponse.referralCode: <north.code> }
