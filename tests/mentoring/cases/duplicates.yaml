- name: the same person, day, kind and length is refused
  as: mentor
  do: 'mutation { logActivity(input: {date: "2026-03-10", minutes: 60, kind: "Visit"}) { id } }'
  fails: CONFLICT
  says: not a duplicate

- name: whatever the case and spacing of the kind
  as: mentor
  do: 'mutation { logActivity(input: {date: "2026-03-10", minutes: 60, kind: " vISIT "}) { id } }'
  fails: CONFLICT

- name: also with no kind
  as: mentor
  before:
    - do: 'mutation { logActivity(input: {date: "2026-03-17", minutes: 45}) { id } }'
  do: 'mutation { logActivity(input: {date: "2026-03-17", minutes: 45}) { id } }'
  fails: CONFLICT

- name: an empty kind is no kind
  as: mentor
  before:
    - do: 'mutation { logActivity(input: {date: "2026-03-17", minutes: 45}) { id } }'
  do: 'mutation { logActivity(input: {date: "2026-03-17", minutes: 45, kind: ""}) { id } }'
  fails: CONFLICT

- name: unless it is confirmed
  as: mentor
  do: 'mutation { logActivity(input: {date: "2026-03-10", minutes: 60, kind: "Visit", notADuplicate: true}) { id } }'
  after:
    - do: '{ activities { totalCount } }'
      want: { activities.totalCount: 3 }

- name: another day is another activity
  as: mentor
  do: 'mutation { logActivity(input: {date: "2026-03-11", minutes: 60, kind: "Visit"}) { status } }'
  want: { logActivity.status: PENDING }

- name: another length is another activity
  as: mentor
  do: 'mutation { logActivity(input: {date: "2026-03-10", minutes: 61, kind: "Visit"}) { status } }'
  want: { logActivity.status: PENDING }

- name: another kind is another activity
  as: mentor
  do: 'mutation { logActivity(input: {date: "2026-03-10", minutes: 60, kind: "Call"}) { status } }'
  want: { logActivity.status: PENDING }

- name: it holds across associations
  as: kari
  do: 'mutation { logActivity(input: {date: "2026-03-10", minutes: 60, kind: "Visit"}) { id } }'
  fails: CONFLICT

- name: it holds by proxy
  as: [coordinator, admin]
  do: 'mutation { logActivity(input: {date: "2026-03-10", minutes: 60, kind: "Visit", userId: <mentor>}) { id } }'
  fails: CONFLICT

- name: it holds against one that the viewer may not read
  as: coordinator
  do: 'mutation { logActivity(input: {date: "2026-03-10", minutes: 60, kind: "Visit", userId: <kari>}) { id } }'
  fails: CONFLICT

- name: it holds against one registered by proxy
  as: mentor
  before:
    - as: coordinator
      do: 'mutation { logActivity(input: {date: "2026-03-17", minutes: 45, kind: "Visit", userId: <mentor>}) { id } }'
  do: 'mutation { logActivity(input: {date: "2026-03-17", minutes: 45, kind: "Visit"}) { id } }'
  fails: CONFLICT

- name: it does not reach into another organization
  as: kariAbroad
  do: 'mutation { logActivity(input: {date: "2026-03-10", minutes: 60, kind: "Visit"}) { organizationId } }'
  want: { logActivity.organizationId: <network> }

- name: a refused proxy does not tell whether the activity exists
  as: [mentor, coordinator]
  do: 'mutation { logActivity(input: {date: "2026-03-10", minutes: 60, kind: "Visit", userId: <southerner>}) { id } }'
  fails: FORBIDDEN

- name: a correction cannot make a duplicate
  as: mentor
  before:
    - do: 'mutation { logActivity(input: {date: "2026-03-17", minutes: 45, kind: "Visit"}) { id } }'
      save: { new: logActivity.id }
  do: 'mutation { updateActivity(id: <new>, input: {date: "2026-03-10", minutes: 60}) { id } }'
  fails: CONFLICT
  after:
    - do: 'mutation { updateActivity(id: <new>, input: {date: "2026-03-10", minutes: 60, notADuplicate: true}) { minutes } }'
      want: { updateActivity.minutes: 60 }
    - do: 'mutation { updateActivity(id: <new>, input: {note: "The second"}) { note } }'
      want: { updateActivity.note: The second }

- name: a bulk call registers each row, in order
  as: [coordinator, admin]
  do: 'mutation { logActivities(inputs: [{userId: <mentor>, date: "2026-03-17", minutes: 45}, {userId: <colleague>, date: "2026-03-17", minutes: 45}]) { userId locationId } }'
  want: { logActivities.0.userId: <mentor>, logActivities.1.userId: <colleague>, logActivities.#.locationId: [<north>, <north>] }

- name: it holds within a bulk call
  as: coordinator
  do: 'mutation { logActivities(inputs: [{userId: <mentor>, date: "2026-03-17", minutes: 45}, {userId: <colleague>, date: "2026-03-17", minutes: 45}, {userId: <mentor>, date: "2026-03-17", minutes: 45}]) { id } }'
  fails: CONFLICT
  says: "Row 3:"

- name: a bulk row can be confirmed
  as: coordinator
  do: 'mutation { logActivities(inputs: [{userId: <mentor>, date: "2026-03-17", minutes: 45}, {userId: <mentor>, date: "2026-03-17", minutes: 45, notADuplicate: true}]) { id } }'
  want: { logActivities.#: 2 }

- name: a bulk call with one registered already writes nothing
  as: coordinator
  do: 'mutation { logActivities(inputs: [{userId: <mentor>, date: "2026-03-17", minutes: 45}, {userId: <kari>, date: "2026-03-10", minutes: 60, kind: "Visit"}]) { id } }'
  fails: CONFLICT
  says: "Row 2:"

- name: a bulk call with one out of scope writes nothing
  as: coordinator
  do: 'mutation { logActivities(inputs: [{userId: <mentor>, date: "2026-03-17", minutes: 45}, {userId: <southerner>, date: "2026-03-17", minutes: 45}]) { id } }'
  fails: FORBIDDEN
  says: "Row 2:"

- name: a bulk call with one invalid writes nothing
  as: coordinator
  do: 'mutation { logActivities(inputs: [{userId: <mentor>, date: "2026-03-17", minutes: 45}, {userId: <colleague>, date: "2026-03-17", minutes: 0}]) { id } }'
  fails: INVALID
  says: "Row 2:"

- name: it holds against a rejected one
  as: mentor
  before:
    - as: coordinator
      do: 'mutation { reviewActivity(id: <mentor.visit>, status: REJECTED) { id } }'
  do: 'mutation { logActivity(input: {date: "2026-03-10", minutes: 60, kind: "Visit"}) { id } }'
  fails: CONFLICT
