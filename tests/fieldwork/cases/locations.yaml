- name: a volunteer reads only their site
  as: volunteer
  do: '{ locations { totalCount nodes { id } } }'
  want: { 'locations.nodes.#.id': [<north>], locations.totalCount: 1 }

- name: a volunteer cannot read another site
  as: volunteer
  do: '{ location(id: <south>) { name } }'
  fails: FORBIDDEN

- name: reads every site of the organization
  as: [manager, admin]
  do: '{ locations { totalCount nodes { id } } }'
  want: { 'locations.nodes.#.id': [<north>, <south>, <unused>], locations.totalCount: 3 }

- name: a super admin reads every site
  as: super
  do: '{ locations { totalCount nodes { id } } }'
  want: { 'locations.nodes.#.id': [<north>, <south>, <unused>, <harbor>], locations.totalCount: 4 }

- name: updates their site
  as: manager
  do: 'mutation { updateLocation(id: <north>, input: {name: "Depot"}) { name } }'
  want: { updateLocation.name: Depot }

- name: cannot update their site
  as: volunteer
  do: 'mutation { updateLocation(id: <north>, input: {name: "Depot"}) { name } }'
  fails: FORBIDDEN

- name: updates another site
  as: [admin, super]
  do: 'mutation { updateLocation(id: <south>, input: {name: "Depot"}) { name } }'
  want: { updateLocation.name: Depot }

- name: cannot update another site
  as: [volunteer, manager]
  do: 'mutation { updateLocation(id: <south>, input: {name: "Depot"}) { name } }'
  fails: FORBIDDEN

- name: creates a site
  as: [admin, super]
  do: 'mutation { createLocation(input: {name: "Depot", organizationId: <count>}) { name } }'
  want: { createLocation.name: Depot }

- name: cannot create a site
  as: [volunteer, manager]
  do: 'mutation { createLocation(input: {name: "Depot", organizationId: <count>}) { name } }'
  fails: FORBIDDEN

- name: deletes a site
  as: [admin, super]
  do: 'mutation { deleteLocation(id: <unused>) }'
  after:
    - do: '{ location(id: <unused>) { name } }'
      fails: FORBIDDEN

- name: cannot delete a site
  as: [volunteer, manager]
  do: 'mutation { deleteLocation(id: <unused>) }'
  fails: FORBIDDEN

- name: a site in use stays
  as: admin
  do: 'mutation { deleteLocation(id: <south>) }'
  fails: CONFLICT
