- name: refuses a choice with no choices
  as: admin
  do: 'mutation { createSurvey(input: {title: "Beds", questions: [{key: "a", prompt: "Which?", kind: CHOICE}]}) { id } }'
  fails: INVALID
  says: Question

- name: refuses a repeated choice
  as: admin
  do: 'mutation { createSurvey(input: {title: "Beds", questions: [{key: "a", prompt: "Which?", kind: CHOICE, choices: ["x", " x"]}]}) { id } }'
  fails: INVALID
  says: Question

- name: refuses a blank choice
  as: admin
  do: 'mutation { createSurvey(input: {title: "Beds", questions: [{key: "a", prompt: "Which?", kind: CHOICE, choices: [" "]}]}) { id } }'
  fails: INVALID
  says: Question

- name: refuses text with choices
  as: admin
  do: 'mutation { createSurvey(input: {title: "Beds", questions: [{key: "a", prompt: "Which?", kind: TEXT, choices: ["x"]}]}) { id } }'
  fails: INVALID
  says: Question

- name: refuses a date with a range
  as: admin
  do: 'mutation { createSurvey(input: {title: "Beds", questions: [{key: "a", prompt: "Which?", kind: DATE, min: 1}]}) { id } }'
  fails: INVALID
  says: Question

- name: refuses a min above the max
  as: admin
  do: 'mutation { createSurvey(input: {title: "Beds", questions: [{key: "a", prompt: "Which?", kind: SCALE, min: 6}]}) { id } }'
  fails: INVALID
  says: Question

- name: refuses a repeated key
  as: admin
  do: 'mutation { createSurvey(input: {title: "Beds", questions: [{key: "a", prompt: "Which?", kind: TEXT}, {key: "a", prompt: "Why?", kind: TEXT}]}) { id } }'
  fails: INVALID
  says: Question

- name: refuses a blank prompt
  as: admin
  do: 'mutation { createSurvey(input: {title: "Beds", questions: [{key: "a", prompt: "Which?", kind: TEXT}, {key: "b", prompt: " ", kind: TEXT}]}) { id } }'
  fails: INVALID
  says: Question

- name: refuses a blank title
  as: admin
  do: 'mutation { createSurvey(input: {title: " "}) { id } }'
  fails: INVALID
  says: title

- name: refuses a negative cooldown
  as: admin
  do: 'mutation { updateSurvey(id: <survey>, input: {minDaysBetweenAttempts: -1}) { id } }'
  fails: INVALID

- name: refuses null for the questions
  as: admin
  do: 'mutation { updateSurvey(id: <survey>, input: {questions: null}) { id } }'
  fails: INVALID

- name: a template gives its questions and description
  as: admin
  before:
    - as: admin
      do: 'mutation { createSurvey(input: {title: "Standard", description: "Ask gently", isTemplate: true, questions: [{key: "a", prompt: "Which?", kind: TEXT}]}) { id } }'
      save: { template: createSurvey.id }
  do: 'mutation { createSurvey(input: {title: "Beds", templateId: <template>}) { description status isTemplate questions { key } } }'
  want: { createSurvey.description: Ask gently, createSurvey.status: DRAFT, createSurvey.isTemplate: false, 'createSurvey.questions.#.key': a }

- name: a template takes no responses
  as: admin
  before:
    - as: admin
      do: 'mutation { createSurvey(input: {title: "Standard", description: "Ask gently", isTemplate: true, questions: [{key: "a", prompt: "Which?", kind: TEXT}]}) { id } }'
      save: { template: createSurvey.id }
    - as: admin
      do: 'mutation { updateSurvey(id: <template>, input: {status: PUBLISHED}) { id } }'
  do: 'mutation { createResponse(input: {surveyId: <template>, answers: {}}) { id } }'
  fails: CONFLICT

- name: only a template can be copied
  as: admin
  do: 'mutation { createSurvey(input: {title: "Beds", templateId: <survey>}) { id } }'
  fails: INVALID

- name: an answered question can be reworded and given choices, and others removed
  as: admin
  before:
    - as: volunteer
      do: 'mutation { createResponse(input: {surveyId: <survey>, answers: {safety: 3, slept: "Car"}}) { id } }'
  do: 'mutation { updateSurvey(id: <survey>, input: {questions: [{key: "safety", prompt: "Safe?", kind: SCALE}, {key: "slept", prompt: "Where?", kind: CHOICE, choices: ["Tent", "Car", "Shelter"]}]}) { questions { prompt } } }'
  want: { 'updateSurvey.questions.#.prompt': ["Safe?", "Where?"] }

- name: an answered question cannot be removed
  as: admin
  before:
    - as: volunteer
      do: 'mutation { createResponse(input: {surveyId: <survey>, answers: {safety: 3, slept: "Car"}}) { id } }'
  do: 'mutation { updateSurvey(id: <survey>, input: {questions: []}) { id } }'
  fails: CONFLICT

- name: an answered question cannot change its kind
  as: admin
  before:
    - as: volunteer
      do: 'mutation { createResponse(input: {surveyId: <survey>, answers: {safety: 3, slept: "Car"}}) { id } }'
  do: 'mutation { updateSurvey(id: <survey>, input: {questions: [{key: "safety", prompt: "Safe?", kind: TEXT}, {key: "slept", prompt: "Where?", kind: CHOICE, choices: ["Tent", "Car"]}]}) { id } }'
  fails: CONFLICT

- name: an answered question cannot change its range
  as: admin
  before:
    - as: volunteer
      do: 'mutation { createResponse(input: {surveyId: <survey>, answers: {safety: 3, slept: "Car"}}) { id } }'
  do: 'mutation { updateSurvey(id: <survey>, input: {questions: [{key: "safety", prompt: "Safe?", kind: SCALE, max: 7}, {key: "slept", prompt: "Where?", kind: CHOICE, choices: ["Tent", "Car"]}]}) { id } }'
  fails: CONFLICT

- name: an answered question cannot lose a choice
  as: admin
  before:
    - as: volunteer
      do: 'mutation { createResponse(input: {surveyId: <survey>, answers: {safety: 3, slept: "Car"}}) { id } }'
  do: 'mutation { updateSurvey(id: <survey>, input: {questions: [{key: "safety", prompt: "Safe?", kind: SCALE}, {key: "slept", prompt: "Where?", kind: CHOICE, choices: ["Tent"]}]}) { id } }'
  fails: CONFLICT

- name: deleting needs the title, and takes the responses
  as: super
  before:
    - as: volunteer
      do: 'mutation { createResponse(input: {surveyId: <survey>, answers: {safety: 3}, referralCode: <code>}) { id } }'
  do: 'mutation { deleteSurvey(id: <survey>, confirmTitle: "Night") }'
  fails: INVALID
  after:
    - do: 'mutation { deleteSurvey(id: <survey>, confirmTitle: "Night count") }'
    - do: '{ responses { totalCount } }'
      want: { responses.totalCount: 0 }

- name: searches and filters
  as: admin
  before:
    - as: admin
      do: 'mutation { createSurvey(input: {title: "Standard", description: "Ask gently", isTemplate: true, questions: [{key: "a", prompt: "Which?", kind: TEXT}]}) { id } }'
      save: { template: createSurvey.id }
    - as: admin
      do: 'mutation { createSurvey(input: {title: "Überblick 100%"}) { id } }'
  do: '{ surveys(filter: {search: "GENTLY stand"}) { nodes { title } } }'
  want: { 'surveys.nodes.#.title': Standard }
  after:
    - do: '{ surveys(filter: {search: "gently night"}) { nodes { title } } }'
      want: { 'surveys.nodes.#.title': [] }
    - do: '{ surveys(filter: {search: "%"}) { nodes { title } } }'
      want: { 'surveys.nodes.#.title': Überblick 100% }
    - do: '{ surveys(filter: {search: "_"}) { nodes { title } } }'
      want: { 'surveys.nodes.#.title': [] }
    - do: '{ surveys(filter: {search: "überblick"}) { nodes { title } } }'
      want: { 'surveys.nodes.#.title': Überblick 100% }
    - do: '{ surveys(filter: {isTemplate: true}) { nodes { title } } }'
      want: { 'surveys.nodes.#.title': Standard }
    - do: '{ surveys(filter: {isTemplate: false, status: DRAFT}) { nodes { title } } }'
      want: { 'surveys.nodes.#.title': Überblick 100% }
    - as: volunteer
      do: '{ surveys(filter: {status: DRAFT}) { nodes { title } } }'
      want: { 'surveys.nodes.#.title': [] }

- name: a field left out stays, and null clears it
  as: admin
  do: 'mutation { updateSurvey(id: <survey>, input: {description: " Ask gently "}) { title description } }'
  want: { updateSurvey.title: Night count, updateSurvey.description: Ask gently }
  after:
    - do: 'mutation { updateSurvey(id: <survey>, input: {title: "Day count"}) { description } }'
      want: { updateSurvey.description: Ask gently }
    - do: 'mutation { updateSurvey(id: <survey>, input: {description: null}) { title description } }'
      want: { updateSurvey.title: Day count, updateSurvey.description: [] }
    - do: 'mutation { updateSurvey(id: <survey>, input: {title: null}) { id } }'
      fails: INVALID
