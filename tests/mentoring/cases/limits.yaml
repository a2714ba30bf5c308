- name: an activity may last a minute
  as: mentor
  do: 'mutation { logActivity(input: {date: "2026-03-18", minutes: 1}) { minutes } }'
  want: { logActivity.minutes: 1 }

- name: an activity may last a whole day
  as: mentor
  do: 'mutation { logActivity(input: {date: "2026-03-18", minutes: 1440}) { minutes } }'
  want: { logActivity.minutes: 1440 }

- name: an activity cannot last 0 minutes
  as: mentor
  do: 'mutation { logActivity(input: {date: "2026-03-18", minutes: 0}) { id } }'
  fails: INVALID
  says: 1,440

- name: an activity cannot last -5 minutes
  as: mentor
  do: 'mutation { logActivity(input: {date: "2026-03-18", minutes: -5}) { id } }'
  fails: INVALID
  says: 1,440

- name: an activity cannot last 1441 minutes
  as: mentor
  do: 'mutation { logActivity(input: {date: "2026-03-18", minutes: 1441}) { id } }'
  fails: INVALID
  says: 1,440

- name: an activity is not in the future
  as: mentor
  do: 'mutation { logActivity(input: {date: "2026-03-19", minutes: 5}) { id } }'
  fails: INVALID
  says: future

- name: a correction keeps to the length
  as: mentor
  do: 'mutation { updateActivity(id: <mentor.visit>, input: {minutes: 1441}) { id } }'
  fails: INVALID
  says: 1,440

- name: a correction keeps out of the future
  as: mentor
  do: 'mutation { updateActivity(id: <mentor.visit>, input: {date: "2026-03-19"}) { id } }'
  fails: INVALID
  says: future

- name: a correction cannot clear the date
  as: mentor
  do: 'mutation { updateActivity(id: <mentor.visit>, input: {date: null}) { id } }'
  fails: INVALID

- name: a claim is pending, for its author, in their association
  as: [mentor, coordinator]
  do: 'mutation { submitExpense(input: {date: "2026-03-18", amount: "0.01", description: "Fare"}) { amount status userId locationId } }'
  want: { submitExpense.amount: "0.01", submitExpense.status: PENDING, submitExpense.userId: <me>, submitExpense.locationId: <north> }

- name: a claim cannot be 0.00
  as: mentor
  do: 'mutation { submitExpense(input: {date: "2026-03-18", amount: "0.00", description: "Fare"}) { id } }'
  fails: INVALID
  says: above zero

- name: a claim cannot be -1.50
  as: mentor
  do: 'mutation { submitExpense(input: {date: "2026-03-18", amount: "-1.50", description: "Fare"}) { id } }'
  fails: INVALID
  says: above zero

- name: a claim cannot be corrected to zero
  as: mentor
  do: 'mutation { updateExpense(id: <mentor.claim>, input: {amount: "0"}) { id } }'
  fails: INVALID
  says: above zero

- name: a claim is not in the future
  as: mentor
  do: 'mutation { submitExpense(input: {date: "2026-03-19", amount: "5", description: "Fare"}) { id } }'
  fails: INVALID
  says: future

- name: a claim says what it was for
  as: mentor
  do: 'mutation { submitExpense(input: {date: "2026-03-18", amount: "5", description: " "}) { id } }'
  fails: INVALID

- name: an approved claim stays as it is
  as: mentor
  do: 'mutation { updateExpense(id: <mentor.paid>, input: {amount: "900"}) { id } }'
  fails: FORBIDDEN

- name: a bill is no way around approving your own
  as: [mentor, coordinator, admin]
  do: 'mutation { submitExpense(input: {kind: BILL, date: "2026-03-18", amount: "5", description: "Fare", payee: "Me"}) { id } }'
  fails: FORBIDDEN
