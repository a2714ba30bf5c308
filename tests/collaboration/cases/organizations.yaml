- name: others see only their own membership
  as: [owner, bystander]
  do: '{ viewer { memberships { id } } organization(id: <clinic>) { name } users { nodes { id } } }'
  want: { viewer.memberships.#.id: <me.membership>, users.nodes.#.id: <me> }
- name: only its admins add to an organization
  as: [owner, editor, rival, loner]
  do: 'mutation { addMember(input: {email: "new@example.org", organizationId: <clinic>}) { id } }'
  fails: FORBIDDEN
- name: or change a role
  as: [owner, rival]
  do: 'mutation { updateMembership(id: <bystander.membership>, input: {role: CREATOR}) { id } }'
  fails: FORBIDDEN
- name: or remove
  as: [owner, rival]
  do: 'mutation { removeMembership(id: <bystander.membership>) }'
  fails: FORBIDDEN
- name: the default role is viewer
  as: admin
  do: 'mutation { addMember(input: {email: <loner.email>}) { role userId } }'
  want: { addMember.role: VIEWER, addMember.userId: <loner> }
- name: adding a member again leaves their role
  as: admin
  do: 'mutation { addMember(input: {email: <owner.email>}) { id } }'
  fails: CONFLICT
- name: a person is an admin of one organization
  as: rival
  do: 'mutation { addMember(input: {email: <admin.email>, role: ADMIN}) { id } }'
  fails: CONFLICT
- name: also by promotion
  as: admin
  before: [{ do: '{ memberships(filter: {userId: <rival>}) { nodes { id } } }', save: { visiting: memberships.nodes.0.id } }]
  do: 'mutation { updateMembership(id: <visiting>, input: {role: ADMIN}) { id } }'
  fails: CONFLICT
- name: an admin cannot demote themselves
  as: admin
  do: 'mutation { updateMembership(id: <me.membership>, input: {role: VIEWER}) { id } }'
  fails: FORBIDDEN
- name: or remove themselves
  as: admin
  do: 'mutation { removeMembership(id: <me.membership>) }'
  fails: FORBIDDEN
- name: only a superuser deletes an account
  as: [admin, owner, loner]
  do: 'mutation { deleteUser(id: <loner>) }'
  fails: FORBIDDEN
- name: or an organization
  as: [admin, owner]
  do: 'mutation { deleteOrganization(id: <clinic>, confirmName: "Riverside Clinic") }'
  fails: FORBIDDEN
- name: or learns what would go
  as: [admin, rival, loner]
  do: '{ organizationDeletion(id: <clinic>) { deleted } userDeletion(id: <owner>) { deleted } }'
  fails: FORBIDDEN
- name: personal surveys go with an account
  as: super
  do: 'mutation { deleteUser(id: <loner>) }'
  after: [{ do: '{ surveys { nodes { id } } }', want: { surveys.nodes.#.id: [<shared>, <private>, <foreign>] } }]
- name: an organization's surveys outlive their owner
  as: super
  do: 'mutation { deleteUser(id: <owner>) }'
  after: [{ as: reader, do: '{ responses { nodes { id } } }', want: { responses.nodes.#.id: <shared.result> } }]
