# Surveys that people write alone, or share within an organization, one survey at a time.
version: 1
name: collaboration
modules: [surveys]

settings:
  context: combined        # each membership applies within its own organization
  approval: automatic
  everyone: INDIVIDUAL
  signUp: INDIVIDUAL
  founder: ADMIN
  defaultRole: VIEWER      # also given to a collaborator from outside the organization
  respondent: none
  timeZone: UTC

fields:
  profile: [firstName, lastName, email, phone]
  results: [survey, organizationId, location, createdBy, respondent, answers, submittedAt]

conditions:
  IS_SELF:       { says: it is yours,                   match: { userId: $user } }
  IS_PERSONAL:   { says: it belongs to no organization, match: { organizationId: null } }
  IS_OWNER:      { says: you own it,                    match: { ownerId: $user } }
  IS_SHARED:     { says: it is shared with you,         match: { collaborators: { userId: $user } } }
  IS_CO_CREATOR: { says: you are one of its creators,   match: { collaborators: { userId: $user, role: CREATOR } } }
  OWNS_SURVEY:   { says: you own the survey,            match: { survey: { ownerId: $user } } }
  SHARES_SURVEY:
    says: the survey is shared with you
    match: { survey: { collaborators: { userId: $user } } }
  CO_CREATES_SURVEY:
    says: you are one of the survey's creators
    match: { survey: { collaborators: { userId: $user, role: CREATOR } } }

roles:
  INDIVIDUAL:
    label: Individual
    scope: personal
    rules:
      - { allow: update, subject: User, fields: profile, when: IS_SELF }
      - { allow: manage, subject: Survey, when: [IS_OWNER, IS_PERSONAL] }
      - { allow: manage, subject: SurveyResponse, when: [OWNS_SURVEY, IS_PERSONAL] }

  # Rights to an organization's surveys hang on a role in it, so they end with the membership.
  VIEWER:
    label: Viewer
    rules:
      - { allow: reference, subject: User }
      - { allow: read, subject: Survey, whenAny: [IS_OWNER, IS_SHARED] }
      - { allow: update, subject: Survey, whenAny: [IS_OWNER, IS_CO_CREATOR] }
      - { allow: delete, subject: Survey, when: IS_OWNER }
      - { allow: read, subject: [SurveyResponse, Collaborator], when: SHARES_SURVEY }
      - { allow: manage, subject: [SurveyResponse, Collaborator], when: OWNS_SURVEY }
      - { allow: [create, update], subject: SurveyResponse, when: CO_CREATES_SURVEY }
      - { allow: [create, update, delete], subject: Collaborator, when: CO_CREATES_SURVEY }

  CREATOR:
    label: Creator
    inherits: VIEWER
    rules:
      - { allow: create, subject: Survey }

  ADMIN:
    label: Admin
    rank: ADMIN
    assigns: [VIEWER, CREATOR, ADMIN]
    organizationsPerUser: 1
    rules:
      - { allow: [read, update], subject: Organization }
      - { allow: read, subject: [User, AuditEvent] }
      - { allow: manage, subject: [Membership, Invitation, Survey, SurveyResponse, Collaborator] }

  SUPERUSER:
    label: Superuser
    rank: PLATFORM
    scope: platform
    assigns: [VIEWER, CREATOR, ADMIN, SUPERUSER]
    rules:
      - { allow: [create, read, update, delete], subject: Organization }
      - { allow: manage, subject: [User, Membership, Invitation, Survey, Collaborator] }
      - { allow: read, subject: AuditEvent }
      - { allow: read, subject: SurveyResponse, fields: results }

navigation:
  Overview: home
  Research: [surveys, { responses: Responses }]
  People: [sharing, people, invitations]
  Administration: [organizations, access, audit]
