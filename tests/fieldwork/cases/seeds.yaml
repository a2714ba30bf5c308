- name: reads the seeds of their site
  as: [volunteer, manager]
  do: '{ referralSeeds { totalCount nodes { id } } }'
  want: { 'referralSeeds.nodes.#.id': [<north.seed>], referralSeeds.totalCount: 1 }

- name: cannot read a seed of another site
  as: [volunteer, manager]
  do: '{ node(id: <south.seed>) { ... on ReferralSeed { code } } }'
  fails: FORBIDDEN

- name: an admin reads every seed of the organization
  as: admin
  do: '{ referralSeeds { totalCount nodes { id } } }'
  want: { 'referralSeeds.nodes.#.id': [<north.seed>, <south.seed>], referralSeeds.totalCount: 2 }

- name: a super admin reads every seed
  as: super
  do: '{ referralSeeds { totalCount nodes { id } } }'
  want: { 'referralSeeds.nodes.#.id': [<north.seed>, <south.seed>, <harbor.seed>], referralSeeds.totalCount: 3 }

- name: creates a seed at their site
  as: manager
  do: 'mutation { createReferralSeed(input: {locationId: <north>, organizationId: <count>}) { locationId } }'
  want: { createReferralSeed.locationId: <north> }

- name: cannot create a seed at their site
  as: volunteer
  do: 'mutation { createReferralSeed(input: {locationId: <north>, organizationId: <count>}) { locationId } }'
  fails: FORBIDDEN

- name: updates a seed at their site
  as: manager
  do: 'mutation { updateReferralSeed(id: <north.seed>, note: "Library") { note } }'
  want: { updateReferralSeed.note: Library }

- name: cannot update a seed at their site
  as: volunteer
  do: 'mutation { updateReferralSeed(id: <north.seed>, note: "Library") { note } }'
  fails: FORBIDDEN

- name: whoever is denied creating responses cannot check a code
  as: manager
  before:
    - { do: &check '{ checkReferralCode(code: <north.code>) }', want: { checkReferralCode: USABLE } }
    - { as: admin, do: 'mutation { addGrant(input: {membershipId: <manager.membership>, effect: DENY, action: "create", subject: "SurveyResponse"}) { id } }' }
  do: *check
  want: { checkReferralCode: UNKNOWN }

- name: deletes a seed at their site
  as: manager
  do: 'mutation { deleteReferralSeed(id: <north.seed>) }'
  after:
    - do: '{ checkReferralCode(code: <north.code>) }'
      want: { checkReferralCode: UNKNOWN }

- name: cannot delete a seed at their site
  as: volunteer
  do: 'mutation { deleteReferralSeed(id: <north.seed>) }'
  fails: FORBIDDEN

- name: creates a seed at another site
  as: [admin, super]
  do: 'mutation { createReferralSeed(input: {locationId: <south>, organizationId: <count>}) { locationId } }'
  want: { createReferralSeed.locationId: <south> }

- name: cannot create a seed at another site
  as: [volunteer, manager]
  do: 'mutation { createReferralSeed(input: {locationId: <south>, organizationId: <count>}) { locationId } }'
  fails: FORBIDDEN

- name: updates a seed at another site
  as: [admin, super]
  do: 'mutation { updateReferralSeed(id: <south.seed>, note: "Library") { note } }'
  want: { updateReferralSeed.note: Library }

- name: cannot update a seed at another site
  as: [volunteer, manager]
  do: 'mutation { updateReferralSeed(id: <south.seed>, note: "Library") { note } }'
  fails: FORBIDDEN

- name: deletes a seed at another site
  as: [admin, super]
  do: 'mutation { deleteReferralSeed(id: <south.seed>) }'
  after:
    - do: '{ checkReferralCode(code: <south.code>) }'
      want: { checkReferralCode: UNKNOWN }

- name: cannot delete a seed at another site
  as: [volunteer, manager]
  do: 'mutation { deleteReferralSeed(id: <south.seed>) }'
  fails: FORBIDDEN
