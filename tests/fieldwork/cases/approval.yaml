- name: a volunteer cannot approve
  as: volunteer
  do: 'mutation { updateMembership(id: <pending.membership>, input: {approvalStatus: APPROVED}) { id } }'
  fails: FORBIDDEN

- name: approves a volunteer of their site who registered today
  as: [manager, admin, super]
  do: 'mutation { updateMembership(id: <pending.membership>, input: {approvalStatus: APPROVED}) { approvalStatus approvedBy { id } } }'
  want: { updateMembership.approvalStatus: APPROVED, updateMembership.approvedBy.id: <me> }
  after:
    - as: pending
      do: '{ viewer { user { id } } }'
      want: { viewer.user.id: <me> }

- name: a manager cannot approve a volunteer of another site
  as: manager
  do: 'mutation { updateMembership(id: <pendingSouth.membership>, input: {approvalStatus: APPROVED}) { id } }'
  fails: FORBIDDEN
  says: at your location

- name: an admin approves a volunteer of another site
  as: admin
  do: 'mutation { updateMembership(id: <pendingSouth.membership>, input: {approvalStatus: APPROVED}) { approvalStatus approvedBy { id } } }'
  want: { updateMembership.approvalStatus: APPROVED, updateMembership.approvedBy.id: <me> }
  after:
    - as: pendingSouth
      do: '{ viewer { user { id } } }'
      want: { viewer.user.id: <me> }

- name: a manager cannot approve a volunteer who registered yesterday
  as: manager
  do: 'mutation { updateMembership(id: <pendingOld.membership>, input: {approvalStatus: APPROVED}) { id } }'
  fails: FORBIDDEN
  says: created today

- name: an admin approves a volunteer who registered yesterday
  as: admin
  do: 'mutation { updateMembership(id: <pendingOld.membership>, input: {approvalStatus: APPROVED}) { approvalStatus approvedBy { id } } }'
  want: { updateMembership.approvalStatus: APPROVED, updateMembership.approvedBy.id: <me> }
  after:
    - as: pendingOld
      do: '{ viewer { user { id } } }'
      want: { viewer.user.id: <me> }

- name: a manager cannot approve a manager
  as: manager
  do: 'mutation { updateMembership(id: <pendingManager.membership>, input: {approvalStatus: APPROVED}) { id } }'
  fails: FORBIDDEN

- name: an admin approves a manager
  as: admin
  do: 'mutation { updateMembership(id: <pendingManager.membership>, input: {approvalStatus: APPROVED}) { approvalStatus approvedBy { id } } }'
  want: { updateMembership.approvalStatus: APPROVED, updateMembership.approvedBy.id: <me> }
  after:
    - as: pendingManager
      do: '{ viewer { user { id } } }'
      want: { viewer.user.id: <me> }

- name: a manager cannot approve an admin
  as: manager
  do: 'mutation { updateMembership(id: <pendingAdmin.membership>, input: {approvalStatus: APPROVED}) { id } }'
  fails: FORBIDDEN

- name: an admin approves an admin
  as: admin
  do: 'mutation { updateMembership(id: <pendingAdmin.membership>, input: {approvalStatus: APPROVED}) { approvalStatus approvedBy { id } } }'
  want: { updateMembership.approvalStatus: APPROVED, updateMembership.approvedBy.id: <me> }
  after:
    - as: pendingAdmin
      do: '{ viewer { user { id } } }'
      want: { viewer.user.id: <me> }

- name: a manager cannot approve after midnight
  as: manager
  do: 'mutation { updateMembership(id: <pending.membership>, input: {approvalStatus: APPROVED}) { id } }'
  fails: FORBIDDEN
  wait: 12h

- name: a manager cannot slip in role ADMIN
  as: manager
  do: 'mutation { updateMembership(id: <pending.membership>, input: {approvalStatus: APPROVED, role: ADMIN}) { id } }'
  fails: FORBIDDEN

- name: a manager cannot slip in role VOLUNTEER
  as: manager
  do: 'mutation { updateMembership(id: <pending.membership>, input: {approvalStatus: APPROVED, role: VOLUNTEER}) { id } }'
  fails: FORBIDDEN

- name: a manager cannot slip in role null
  as: manager
  do: 'mutation { updateMembership(id: <pending.membership>, input: {approvalStatus: APPROVED, role: null}) { id } }'
  fails: FORBIDDEN

- name: a manager cannot slip in locationId <south>
  as: manager
  do: 'mutation { updateMembership(id: <pending.membership>, input: {approvalStatus: APPROVED, locationId: <south>}) { id } }'
  fails: FORBIDDEN

- name: a manager cannot slip in locationId null
  as: manager
  do: 'mutation { updateMembership(id: <pending.membership>, input: {approvalStatus: APPROVED, locationId: null}) { id } }'
  fails: FORBIDDEN

- name: a manager cannot slip in role ADMIN as a variable
  as: manager
  do: 'mutation($v: Role) { updateMembership(id: <pending.membership>, input: {approvalStatus: APPROVED, role: $v}) { id } }'
  fails: FORBIDDEN
  vars: { v: ADMIN }

- name: a manager cannot slip in role ADMIN inside a variable
  as: manager
  do: 'mutation($v: UpdateMembershipInput!) { updateMembership(id: <pending.membership>, input: $v) { id } }'
  fails: FORBIDDEN
  vars: { v: { approvalStatus: APPROVED, role: ADMIN } }

- name: a manager cannot slip in role null as a variable
  as: manager
  do: 'mutation($v: Role) { updateMembership(id: <pending.membership>, input: {approvalStatus: APPROVED, role: $v}) { id } }'
  fails: FORBIDDEN
  vars: { v: null }

- name: a manager cannot slip in role null inside a variable
  as: manager
  do: 'mutation($v: UpdateMembershipInput!) { updateMembership(id: <pending.membership>, input: $v) { id } }'
  fails: FORBIDDEN
  vars: { v: { approvalStatus: APPROVED, role: null } }

- name: a manager cannot slip in locationId null as a variable
  as: manager
  do: 'mutation($v: ID) { updateMembership(id: <pending.membership>, input: {approvalStatus: APPROVED, locationId: $v}) { id } }'
  fails: FORBIDDEN
  vars: { v: null }

- name: a manager cannot slip in locationId null inside a variable
  as: manager
  do: 'mutation($v: UpdateMembershipInput!) { updateMembership(id: <pending.membership>, input: $v) { id } }'
  fails: FORBIDDEN
  vars: { v: { approvalStatus: APPROVED, locationId: null } }

- name: an admin cannot set a super admin to APPROVED
  as: admin
  do: 'mutation { updateMembership(id: <super.membership>, input: {approvalStatus: APPROVED}) { id } }'
  fails: FORBIDDEN

- name: an admin cannot set a super admin to REJECTED
  as: admin
  do: 'mutation { updateMembership(id: <super.membership>, input: {approvalStatus: REJECTED}) { id } }'
  fails: FORBIDDEN

- name: a rejection binds the next request
  as: admin
  do: 'mutation { updateMembership(id: <volunteer.membership>, input: {approvalStatus: REJECTED}) { id } }'
  after:
    - as: volunteer
      do: '{ response(id: <volunteer.today>) { answers } }'
      fails: NOT_APPROVED
