# Peer mentoring in local associations: mentors log their visits, coordinators approve them.
version: 1
name: mentoring
modules: [activities, contacts, expenses]

settings:
  context: single                 # each membership is its own context, and rights never add up
  approval: automatic
  defaultRole: PEER_MENTOR
  membershipsPerOrganization: 20  # several roles, in several associations
  locationsPerUser: 5
  timeZone: UTC

fields:
  profile: [firstName, lastName, email, phone]

conditions:
  IS_SELF:            { says: it is yours,                     match: { userId: $user } }
  IS_CREATED_BY_SELF: { says: you registered it,               match: { createdById: $user } }
  HAS_SAME_LOCATION:  { says: it is in your local association, match: { locationId: $location } }
  IS_PENDING:         { says: it is waiting for approval,      match: { status: PENDING } }
  IS_ABOUT_ADMINISTRATION:
    says: it is about organizations, people or roles
    match: { subject: [Organization, Location, User, Membership, Invitation, Grant] }
  IS_IN_YOUR_CARE:
    says: they are now assigned to you
    match: { assignments: { userId: $user, endedAt: null } }

roles:
  PEER_MENTOR:
    label: Peer mentor
    rank: MEMBER
    rules:
      - { allow: read, subject: Organization }
      - { allow: update, subject: User, fields: profile, when: IS_SELF }
      - { allow: read, subject: Activity, whenAny: [IS_SELF, IS_CREATED_BY_SELF] }
      - { allow: read, subject: [Expense, Assignment], when: IS_SELF }
      - { allow: create, subject: [Activity, Expense], when: [IS_SELF, HAS_SAME_LOCATION] }
      - { allow: [update, delete], subject: [Activity, Expense], when: [IS_SELF, IS_PENDING] }
      - { allow: read, subject: Contact, when: IS_IN_YOUR_CARE }

  # It does not inherit from PEER_MENTOR, whose rules reach one's own rows in other associations.
  COORDINATOR:
    label: Coordinator
    rank: MANAGER
    rules:
      - { allow: read, subject: Organization }
      - { allow: update, subject: User, fields: profile, when: IS_SELF }
      - { allow: read, subject: [User, Membership, Location], when: HAS_SAME_LOCATION }
      - { allow: [read, approve], subject: [Activity, Expense], when: HAS_SAME_LOCATION }
      - { allow: create, subject: Activity, when: HAS_SAME_LOCATION }
      - { allow: [update, delete], subject: Activity, when: [HAS_SAME_LOCATION, IS_PENDING] }
      - { allow: create, subject: Expense, when: [IS_SELF, HAS_SAME_LOCATION] }
      - { allow: [update, delete], subject: Expense, when: [IS_SELF, HAS_SAME_LOCATION, IS_PENDING] }
      - { allow: manage, subject: [Contact, Assignment], when: HAS_SAME_LOCATION }

  ORG_ADMIN:
    label: Organization admin
    rank: ADMIN
    assigns: [PEER_MENTOR, COORDINATOR, ORG_ADMIN]
    rules:
      - { allow: [read, update], subject: Organization }
      - { allow: read, subject: [User, AuditEvent] }
      - { allow: update, subject: User, fields: profile, when: IS_SELF }
      - { allow: manage, subject: [Membership, Invitation, Grant, Location, Contact, Assignment] }
      - { allow: [read, approve], subject: [Activity, Expense] }
      - { allow: create, subject: Activity }
      - { allow: [update, delete], subject: Activity, when: IS_PENDING }
      - { allow: create, subject: Expense, when: IS_SELF }
      - { allow: [update, delete], subject: Expense, when: [IS_SELF, IS_PENDING] }

  # It runs the platform, and has no business with anyone's activities, contacts or claims.
  GLOBAL_ADMIN:
    label: Global admin
    rank: PLATFORM
    scope: platform
    assigns: [PEER_MENTOR, COORDINATOR, ORG_ADMIN, GLOBAL_ADMIN]
    rules:
      - { allow: manage, subject: [Organization, Location, User, Membership, Invitation, Grant] }
      - { allow: read, subject: AuditEvent, when: IS_ABOUT_ADMINISTRATION }

navigation:
  Overview: home
  Mentoring: [activities, contacts, assignments, { expenses: Expense claims }]
  Coordination: [queue, proxy, bulk, activityReport]
  People: [{ people: Members }, invitations]
  Admin portal: [organizations, { locations: Local associations }, access, audit]
