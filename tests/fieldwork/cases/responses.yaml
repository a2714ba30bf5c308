- name: creates a response with a code
  as: [volunteer, manager, admin, super]
  do: 'mutation { createResponse(input: {surveyId: <count.survey>, answers: {}, referralCode: <north.code>}) { createdById referralCode } }'
  want: { createResponse.createdById: <me>, createResponse.referralCode: <north.code> }

- name: creates a response without a code
  as: [volunteer, manager, admin, super]
  do: 'mutation { createResponse(input: {surveyId: <count.survey>, answers: {}, locationId: <south>}) { createdById referralCode } }'
  want: { createResponse.createdById: <me>, createResponse.referralCode: [] }

- name: reads their own response of today at their site
  as: [volunteer, manager]
  do: '{ response(id: <me.today>) { answers } }'
  want: { response.answers.note: <me.today.note> }

- name: updates their own response of today at their site
  as: [volunteer, manager]
  do: 'mutation { updateResponse(id: <me.today>, input: {answers: {note: "corrected"}}) { answers } }'
  want: { updateResponse.answers.note: corrected }

- name: lists no other response
  as: [volunteer, manager]
  do: '{ responses { totalCount nodes { id } } }'
  want: { 'responses.nodes.#.id': [<me.today>], responses.totalCount: 1 }

- name: cannot read another person's response
  as: [volunteer, manager]
  do: '{ response(id: <colleague.today>) { answers } }'
  fails: FORBIDDEN

- name: cannot update another person's response
  as: [volunteer, manager]
  do: 'mutation { updateResponse(id: <colleague.today>, input: {answers: {note: "corrected"}}) { answers } }'
  fails: FORBIDDEN

- name: cannot read their response at another site
  as: [volunteer, manager]
  do: '{ response(id: <me.south>) { answers } }'
  fails: FORBIDDEN

- name: cannot update their response at another site
  as: [volunteer, manager]
  do: 'mutation { updateResponse(id: <me.south>, input: {answers: {note: "corrected"}}) { answers } }'
  fails: FORBIDDEN

- name: cannot read their response of yesterday
  as: [volunteer, manager]
  do: '{ response(id: <me.old>) { answers } }'
  fails: FORBIDDEN

- name: cannot update their response of yesterday
  as: [volunteer, manager]
  do: 'mutation { updateResponse(id: <me.old>, input: {answers: {note: "corrected"}}) { answers } }'
  fails: FORBIDDEN

- name: an admin reads every response of the organization
  as: admin
  do: '{ responses { totalCount nodes { id } } }'
  want: { 'responses.nodes.#.id': [<volunteer.old>, <manager.old>, <volunteer.south>, <manager.south>, <volunteer.today>, <manager.today>, <colleague.today>], responses.totalCount: 7 }

- name: a super admin reads every response
  as: super
  do: '{ responses { totalCount nodes { id } } }'
  want: { 'responses.nodes.#.id': [<volunteer.old>, <manager.old>, <volunteer.south>, <manager.south>, <volunteer.today>, <manager.today>, <colleague.today>, <outsider.today>], responses.totalCount: 8 }

- name: updates any response of today
  as: [admin, super]
  do: 'mutation { updateResponse(id: <volunteer.south>, input: {answers: {note: "corrected"}}) { answers } }'
  want: { updateResponse.answers.note: corrected }

- name: an admin cannot update a response of yesterday
  as: admin
  do: 'mutation { updateResponse(id: <volunteer.old>, input: {answers: {note: "corrected"}}) { answers } }'
  fails: FORBIDDEN
  says: created today

- name: a super admin updates a response of yesterday
  as: super
  do: 'mutation { updateResponse(id: <volunteer.old>, input: {answers: {note: "corrected"}}) { answers } }'
  want: { updateResponse.answers.note: corrected }

- name: cannot delete a response
  as: [volunteer, manager, admin]
  do: 'mutation { deleteResponse(id: <volunteer.today>) }'
  fails: FORBIDDEN

- name: cannot delete responses with their survey
  as: [volunteer, manager, admin]
  do: 'mutation { deleteSurvey(id: <count.survey>, confirmTitle: "Night count") }'
  fails: FORBIDDEN

- name: a super admin deletes a response
  as: super
  do: 'mutation { deleteResponse(id: <volunteer.today>) }'
  after:
    - do: '{ response(id: <volunteer.today>) { answers } }'
      fails: FORBIDDEN

- name: a filter by createdById does not widen the list
  as: [volunteer, manager]
  do: '{ responses(filter: {createdById: <colleague>}) { totalCount nodes { id } } }'
  want: { 'responses.nodes.#.id': [], responses.totalCount: 0 }

- name: a filter by locationId does not widen the list
  as: [volunteer, manager]
  do: '{ responses(filter: {locationId: <south>}) { totalCount nodes { id } } }'
  want: { 'responses.nodes.#.id': [], responses.totalCount: 0 }

- name: a filter by to does not widen the list
  as: [volunteer, manager]
  do: '{ responses(filter: {to: "2026-03-17"}) { totalCount nodes { id } } }'
  want: { 'responses.nodes.#.id': [], responses.totalCount: 0 }

- name: a filter by surveyId does not widen the list
  as: [volunteer, manager]
  do: '{ responses(filter: {surveyId: <rival.survey>}) { totalCount nodes { id } } }'
  want: { 'responses.nodes.#.id': [], responses.totalCount: 0 }

- name: a filter that matches more does not replace the rule
  as: [volunteer, manager]
  do: '{ responses(filter: {createdById: <me>, from: "2020-01-01"}) { totalCount nodes { id } } }'
  want: { 'responses.nodes.#.id': [<me.today>], responses.totalCount: 1 }

- name: a filter narrows the list
  as: admin
  do: '{ responses(filter: {createdById: <volunteer>, locationId: <north>}) { totalCount nodes { id } } }'
  want: { 'responses.nodes.#.id': [<volunteer.old>, <volunteer.today>], responses.totalCount: 2 }

- name: the newest response sets the location
  as: [volunteer, manager]
  do: 'mutation { createResponse(input: {surveyId: <count.survey>, answers: {}, locationId: <south>}) { id } }'
  save: { new: createResponse.id }
  after:
    - do: '{ responses { totalCount nodes { id } } }'
      want: { 'responses.nodes.#.id': [<new>, <me.south>], responses.totalCount: 2 }
    - do: '{ viewer { context { location { id } workingLocation { id } } } }'
      want: { viewer.context.location.id: <north>, viewer.context.workingLocation.id: <south> }
    - do: 'mutation { createResponse(input: {surveyId: <count.survey>, answers: {}}) { locationId } }'
      want: { createResponse.locationId: <south> }
