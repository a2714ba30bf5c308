- name: a volunteer cannot add anyone
  as: volunteer
  do: 'mutation { addMember(input: {email: "new@example.org", role: VOLUNTEER}) { role locationId } }'
  fails: FORBIDDEN

- name: a manager adds a volunteer at their site, on any day
  as: manager
  do: 'mutation { addMember(input: {email: "new@example.org", role: VOLUNTEER, locationId: <north>}) { role locationId } }'
  want: { addMember.role: VOLUNTEER, addMember.locationId: <north> }
  wait: 72h

- name: a manager cannot add a volunteer elsewhere
  as: manager
  do: 'mutation { addMember(input: {email: "new@example.org", role: VOLUNTEER, locationId: <south>}) { role locationId } }'
  fails: FORBIDDEN

- name: a manager cannot add a volunteer with no site
  as: manager
  do: 'mutation { addMember(input: {email: "new@example.org", role: VOLUNTEER, locationId: null}) { role locationId } }'
  fails: FORBIDDEN

- name: a manager cannot add the role MANAGER
  as: manager
  do: 'mutation { addMember(input: {email: "new@example.org", role: MANAGER, locationId: <north>}) { role locationId } }'
  fails: FORBIDDEN

- name: a manager cannot add the role ADMIN
  as: manager
  do: 'mutation { addMember(input: {email: "new@example.org", role: ADMIN, locationId: <north>}) { role locationId } }'
  fails: FORBIDDEN

- name: adds the role VOLUNTEER anywhere
  as: [admin, super]
  do: 'mutation { addMember(input: {email: "new@example.org", role: VOLUNTEER, organizationId: <count>, locationId: <south>}) { role locationId } }'
  want: { addMember.role: VOLUNTEER, addMember.locationId: <south> }

- name: adds the role MANAGER anywhere
  as: [admin, super]
  do: 'mutation { addMember(input: {email: "new@example.org", role: MANAGER, organizationId: <count>, locationId: <south>}) { role locationId } }'
  want: { addMember.role: MANAGER, addMember.locationId: <south> }

- name: adds the role ADMIN anywhere
  as: [admin, super]
  do: 'mutation { addMember(input: {email: "new@example.org", role: ADMIN, organizationId: <count>, locationId: <south>}) { role locationId } }'
  want: { addMember.role: ADMIN, addMember.locationId: <south> }

- name: cannot add a super admin
  as: [manager, admin]
  do: 'mutation { addMember(input: {email: "new@example.org", role: SUPER_ADMIN}) { role locationId } }'
  fails: FORBIDDEN

- name: cannot add a super admin outside the organization
  as: [manager, admin]
  do: 'mutation { addMember(input: {email: "new@example.org", role: SUPER_ADMIN, organizationId: null}) { role locationId } }'
  fails: FORBIDDEN

- name: an admin cannot invite a super admin
  as: admin
  do: 'mutation { invite(input: {email: "new@example.org", role: SUPER_ADMIN}) { id } }'
  fails: FORBIDDEN

- name: a super admin adds a super admin
  as: super
  do: 'mutation { addMember(input: {email: "new@example.org", role: SUPER_ADMIN}) { role locationId } }'
  want: { addMember.role: SUPER_ADMIN }
