- name: reads their own profile
  as: [volunteer, manager, admin, super]
  do: '{ user(id: <me>) { email } }'
  want: { user.email: <me.email> }

- name: a volunteer lists only themselves
  as: volunteer
  do: '{ users { totalCount nodes { id } } }'
  want: { 'users.nodes.#.id': [<me>], users.totalCount: 1 }

- name: a volunteer cannot read another person
  as: volunteer
  do: '{ user(id: <colleague>) { name email } }'
  fails: FORBIDDEN

- name: a volunteer cannot read another person as a node
  as: volunteer
  do: '{ node(id: <colleague>) { id } }'
  fails: FORBIDDEN

- name: a volunteer cannot read another membership
  as: volunteer
  do: '{ membership(id: <colleague.membership>) { userId } }'
  fails: FORBIDDEN

- name: reads every profile of the organization
  as: [manager, admin]
  do: '{ users { totalCount nodes { id } } }'
  want: { 'users.nodes.#.id': [<volunteer>, <colleague>, <manager>, <admin>, <otherAdmin>, <pendingOld>, <rejected>, <pending>, <pendingSouth>, <pendingManager>, <pendingAdmin>], users.totalCount: 11 }

- name: reads a profile at another site
  as: [manager, admin, super]
  do: '{ user(id: <otherAdmin>) { email role } }'
  want: { user.email: <otherAdmin.email>, user.role: ADMIN }

- name: updates their own profile
  as: [volunteer, manager, admin, super]
  do: 'mutation { updateUser(id: <me>, input: {firstName: "Ana", lastName: "Reyes", phone: "555 0100"}) { name phone } }'
  want: { updateUser.name: Ana Reyes, updateUser.phone: 555 0100 }

- name: cannot change another person's profile
  as: [volunteer, manager, admin]
  do: 'mutation { updateUser(id: <colleague>, input: {firstName: "Ana"}) { id } }'
  fails: FORBIDDEN

- name: cannot change another person's email
  as: [volunteer, manager, admin]
  do: 'mutation { updateUser(id: <colleague>, input: {email: "new@example.org"}) { id } }'
  fails: FORBIDDEN

- name: cannot delete a user
  as: [volunteer, manager, admin]
  do: 'mutation { deleteUser(id: <colleague>) }'
  fails: FORBIDDEN

- name: cannot remove a membership
  as: [volunteer, manager, admin]
  do: 'mutation { removeMembership(id: <colleague.membership>) }'
  fails: FORBIDDEN

- name: an admin cannot change a super admin
  as: admin
  do: 'mutation { updateUser(id: <super>, input: {firstName: "Ana"}) { id } }'
  fails: FORBIDDEN

- name: a super admin changes anyone
  as: super
  do: 'mutation { updateUser(id: <otherSuper>, input: {firstName: "Ana"}) { firstName } }'
  want: { updateUser.firstName: Ana }

- name: a super admin reads every organization
  as: super
  do: '{ user(id: <outsider>) { email } }'
  want: { user.email: <outsider.email> }

- name: a super admin deletes a user, whose token stops working
  as: super
  do: 'mutation { deleteUser(id: <colleague>) }'
  want: { deleteUser: <colleague> }
  after:
    - as: colleague
      do: '{ responses { totalCount nodes { id } } }'
      fails: UNAUTHENTICATED
    - as: admin
      do: '{ response(id: <colleague.today>) { answers } }'
      want: { response.answers.note: <colleague.today.note> }

- name: only an approved person gets in
  as: [pending, rejected]
  do: '{ responses { totalCount nodes { id } } }'
  fails: NOT_APPROVED

- name: nobody gets in without a token
  as: anonymous
  do: '{ responses { totalCount nodes { id } } }'
  fails: UNAUTHENTICATED
