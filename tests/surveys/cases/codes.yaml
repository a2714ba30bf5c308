- name: a correction keeps the codes
  as: volunteer
  before:
    - as: volunteer
      do: 'mutation { createResponse(input: {surveyId: <survey>, answers: {safety: 3}, referralCode: <code>}) { id } }'
      save: { response: createResponse.id }
  do: 'mutation { updateResponse(id: <response>, input: {answers: {safety: 1}}) { referralCode childCodes } }'
  want: { updateResponse.referralCode: <code>, 'updateResponse.childCodes.#': 3 }

- name: a seed's note stays unless it is sent
  as: admin
  before:
    - as: admin
      do: 'mutation { createReferralSeed(input: {note: "Depot"}) { id } }'
      save: { seed: createReferralSeed.id }
  do: 'mutation { updateReferralSeed(id: <seed>) { note } }'
  want: { updateReferralSeed.note: Depot }
  after:
    - do: 'mutation { updateReferralSeed(id: <seed>, note: null) { note } }'
      want: { updateReferralSeed.note: [] }

- name: a chain outlives its seed
  as: volunteer
  before:
    - as: admin
      do: '{ referralSeeds { nodes { id } } }'
      save: { seed: referralSeeds.nodes.0.id }
    - as: volunteer
      do: 'mutation { createResponse(input: {surveyId: <survey>, answers: {safety: 3}, referralCode: <code>}) { childCodes } }'
      save: { child: createResponse.childCodes.0 }
    - as: admin
      do: 'mutation { deleteReferralSeed(id: <seed>) }'
  do: 'mutation { createResponse(input: {surveyId: <survey>, answers: {safety: 3}, referralCode: <child>}) { wave } }'
  want: { createResponse.wave: 1 }

- name: deleting an organization takes its chains and no others
  as: super
  before:
    - as: volunteer
      do: 'mutation { createResponse(input: {surveyId: <survey>, answers: {safety: 3}, referralCode: <code>}) { organizationId } }'
      save: { organization: createResponse.organizationId }
  do: 'mutation { deleteOrganization(id: <organization>, confirmName: "count") }'
  after:
    - do: '{ responses { totalCount } referralSeeds { nodes { code } } }'
      want: { responses.totalCount: 0, 'referralSeeds.nodes.#.code': <rival.code> }

- name: spending marks the code and its seed
  as: volunteer
  before:
    - do: '{ checkReferralCode(code: <code>) }'
      want: { checkReferralCode: USABLE }
  do: 'mutation { createResponse(input: {surveyId: <survey>, answers: {safety: 3}, referralCode: <code>}) { id } }'
  after:
    - do: '{ checkReferralCode(code: <code>) }'
      want: { checkReferralCode: USED }
    - do: '{ referralSeeds(filter: {used: true, search: "library"}) { nodes { code } } }'
      want: { 'referralSeeds.nodes.#.code': <code> }

- name: a response without a code starts a chain
  as: volunteer
  do: 'mutation { createResponse(input: {surveyId: <survey>, answers: {safety: 3}}) { wave childCodes } }'
  want: { createResponse.wave: 0, 'createResponse.childCodes.#': 3 }

- name: a refused response leaves its code usable
  as: volunteer
  do: 'mutation { createResponse(input: {surveyId: <survey>, answers: {}, referralCode: <code>}) { id } }'
  fails: INVALID
  after:
    - do: '{ checkReferralCode(code: <code>) }'
      want: { checkReferralCode: USABLE }

- name: an unknown code does not exist
  as: volunteer
  do: 'mutation { createResponse(input: {surveyId: <survey>, answers: {safety: 3}, referralCode: "00000000"}) { id } }'
  fails: INVALID
  says: no such referral code
  after:
    - do: '{ checkReferralCode(code: "00000000") }'
      want: { checkReferralCode: UNKNOWN }

- name: a malformed code does not exist
  as: volunteer
  do: 'mutation { createResponse(input: {surveyId: <survey>, answers: {safety: 3}, referralCode: "not a code"}) { id } }'
  fails: INVALID
  says: no such referral code
  after:
    - do: '{ checkReferralCode(code: "not a code") }'
      want: { checkReferralCode: UNKNOWN }

- name: another organization's code does not exist
  as: volunteer
  do: 'mutation { createResponse(input: {surveyId: <survey>, answers: {safety: 3}, referralCode: <rival.code>}) { id } }'
  fails: INVALID
  says: no such referral code
  after:
    - do: '{ checkReferralCode(code: <rival.code>) }'
      want: { checkReferralCode: UNKNOWN }

- name: a code stays in its organization even for a super admin
  as: super
  do: 'mutation { createResponse(input: {surveyId: <survey>, answers: {safety: 3}, referralCode: <rival.code>}) { id } }'
  fails: INVALID

- name: a code stays spent when its response is deleted
  as: volunteer
  before:
    - as: volunteer
      do: 'mutation { createResponse(input: {surveyId: <survey>, answers: {safety: 3}, referralCode: <code>}) { id } }'
      save: { response: createResponse.id }
    - as: super
      do: 'mutation { deleteResponse(id: <response>) }'
  do: 'mutation { createResponse(input: {surveyId: <survey>, answers: {safety: 3}, referralCode: <code>}) { id } }'
  fails: CONFLICT
