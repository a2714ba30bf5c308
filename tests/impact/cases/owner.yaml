- { name: the owner stays, as: [adam, olive], do: 'mutation { removeMembership(id: <olive.membership>) }', fails: FORBIDDEN }
- { name: and is not demoted, as: [adam, olive], do: 'mutation { updateMembership(id: <olive.membership>, input: {role: ADMIN}) { id } }', fails: FORBIDDEN }
- { name: nobody is promoted to owner, as: [adam, olive], do: 'mutation { updateMembership(id: <rosa.membership>, input: {role: OWNER}) { id } }', fails: FORBIDDEN }
- { name: or invited to be, as: [adam, olive], do: 'mutation { invite(input: {email: "new@example.org", role: OWNER}) { id } }', fails: FORBIDDEN }
- { name: only the owner deletes, as: [adam, dual, rosa], do: 'mutation { deleteOrganization(id: <home>, confirmName: "Home") }', fails: FORBIDDEN }
- { name: or hands over, as: [adam, dual, rosa], do: 'mutation { transferOwnership(membershipId: <me.membership>) { id } }', fails: FORBIDDEN }
- { name: to someone else, as: olive, do: 'mutation { transferOwnership(membershipId: <olive.membership>) { id } }', fails: INVALID }
- name: who can sign in
  as: olive
  before: [{ do: 'mutation { addMember(input: {email: "new@example.org"}) { id } }', save: { new: addMember.id } }]
  do: 'mutation { transferOwnership(membershipId: <new>) { id } }'
  fails: CONFLICT
- name: handing over swaps the rights at once, and is audited
  as: olive
  do: 'mutation { transferOwnership(membershipId: <rosa.membership>) { role } }'
  want: { transferOwnership.role: OWNER }
  after:
    - do: &rights '{ viewer { context { role } } organization(id: <home>) { can(action: "handOver") } auditEvents(filter: {action: "handOver"}) { nodes { actorId targetUserId } } }'
      want: { viewer.context.role: ADMIN, organization.can: false, auditEvents.nodes.#.actorId: <olive>, auditEvents.nodes.#.targetUserId: <rosa> }
    - { as: rosa, do: *rights, want: { viewer.context.role: OWNER, organization.can: true } }
    - { do: 'mutation { transferOwnership(membershipId: <adam.membership>) { id } }', fails: FORBIDDEN }
    - { as: rosa, do: 'mutation { deleteOrganization(id: <home>, confirmName: "Home") }' }
- name: an admin who creates an organization owns it
  as: adam
  before: [{ do: 'mutation { createOrganization(input: {name: "Third"}) { id } }' }]
  do: '{ viewer { memberships { role } } }'
  want: { viewer.memberships.#.role: [ADMIN, OWNER] }
- name: signing up founds an organization
  as: anonymous
  before: [{ do: 'mutation { signUp(input: {email: "new@example.org", password: "testing123", organizationName: "Third"}) }' }]
  do: 'mutation { signIn(email: "new@example.org", password: "testing123") { viewer { context { role organization { name } } } } }'
  want: { signIn.viewer.context.role: OWNER, signIn.viewer.context.organization.name: Third }
- name: an invitation is for a respondent unless it says otherwise
  as: adam
  do: 'mutation { invite(input: {email: "new@example.org"}) { role } }'
  want: { invite.role: RESPONDENT }
- name: the retired role is not in the enum
  as: adam
  do: '{ __type(name: "Role") { enumValues { name } } }'
  want: { __type.enumValues.#.name: [RESPONDENT, ADMIN, OWNER] }
- name: a member is not invited to a second role that they could not take
  as: adam
  do: 'mutation { invite(input: {email: <rosa.email>, role: ADMIN}) { id } }'
  fails: CONFLICT
  says: Change their role
