- name: cannot change their own role
  as: [volunteer, manager, admin]
  do: 'mutation { updateMembership(id: <me.membership>, input: {role: MANAGER}) { id } }'
  fails: FORBIDDEN

- name: cannot change their own location
  as: [volunteer, manager]
  do: 'mutation { updateMembership(id: <me.membership>, input: {locationId: <south>}) { id } }'
  fails: FORBIDDEN

- name: cannot change another person's role
  as: [volunteer, manager]
  do: 'mutation { updateMembership(id: <pending.membership>, input: {role: MANAGER}) { id } }'
  fails: FORBIDDEN

- name: cannot change another person's location
  as: [volunteer, manager]
  do: 'mutation { updateMembership(id: <pending.membership>, input: {locationId: <south>}) { id } }'
  fails: FORBIDDEN

- name: an admin changes a volunteer's role
  as: admin
  do: 'mutation { updateMembership(id: <volunteer.membership>, input: {role: MANAGER}) { role } }'
  want: { updateMembership.role: MANAGER }

- name: an admin changes a volunteer's location
  as: admin
  do: 'mutation { updateMembership(id: <volunteer.membership>, input: {locationId: <south>}) { locationId } }'
  want: { updateMembership.locationId: <south> }

- name: an admin changes a manager's role
  as: admin
  do: 'mutation { updateMembership(id: <manager.membership>, input: {role: ADMIN}) { role } }'
  want: { updateMembership.role: ADMIN }

- name: an admin changes a manager's location
  as: admin
  do: 'mutation { updateMembership(id: <manager.membership>, input: {locationId: <south>}) { locationId } }'
  want: { updateMembership.locationId: <south> }

- name: an admin changes their own location
  as: admin
  do: 'mutation { updateMembership(id: <me.membership>, input: {locationId: <south>}) { locationId } }'
  want: { updateMembership.locationId: <south> }

- name: an admin cannot change another admin's role
  as: admin
  do: 'mutation { updateMembership(id: <otherAdmin.membership>, input: {role: VOLUNTEER}) { id } }'
  fails: FORBIDDEN

- name: an admin cannot change another admin's location
  as: admin
  do: 'mutation { updateMembership(id: <otherAdmin.membership>, input: {locationId: <north>}) { id } }'
  fails: FORBIDDEN

- name: an admin cannot promote to super admin
  as: admin
  do: 'mutation { updateMembership(id: <manager.membership>, input: {role: SUPER_ADMIN}) { id } }'
  fails: FORBIDDEN

- name: an admin cannot demote a super admin
  as: admin
  do: 'mutation { updateMembership(id: <super.membership>, input: {role: ADMIN}) { id } }'
  fails: FORBIDDEN

- name: a super admin removes a super admin
  as: super
  do: 'mutation { removeMembership(id: <otherSuper.membership>) }'
  want: { removeMembership: <otherSuper.membership> }

- name: a super admin promotes to super admin
  as: super
  do: 'mutation { updateMembership(id: <admin.membership>, input: {role: SUPER_ADMIN, organizationId: null}) { role } }'
  want: { updateMembership.role: SUPER_ADMIN }

- name: a demotion binds the next request
  as: super
  before:
    - as: admin
      do: '{ response(id: <volunteer.old>) { answers } }'
      want: { response.answers.note: <volunteer.old.note> }
  do: 'mutation { updateMembership(id: <admin.membership>, input: {role: VOLUNTEER}) { id } }'
  after:
    - as: admin
      do: '{ response(id: <volunteer.old>) { answers } }'
      fails: FORBIDDEN
