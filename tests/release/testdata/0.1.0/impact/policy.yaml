# Measuring change: people answer the same surveys over time, and their organization compares first with latest.
version: 1
name: impact
modules: [surveys]

settings:
  context: combined        # all memberships apply at once, each in its own organization
  approval: automatic
  founder: OWNER           # signing up founds an organization
  defaultRole: RESPONDENT
  publicRole: RESPONDENT   # what answering a survey's public link makes someone
  respondent: self
  onDenied: home
  timeZone: UTC

fields:
  profile: [firstName, lastName, email, phone]

conditions:
  IS_SELF:         { says: it is yours,              match: { userId: $user } }
  IS_OWN_ATTEMPT:  { says: it is your own attempt,   match: { respondentId: $user } }
  IS_UNFINISHED:   { says: it is not submitted yet,  match: { status: IN_PROGRESS } }
  IS_RELEASED:     { says: it has been published,    match: { status: [PUBLISHED, CLOSED], isTemplate: false } }
  WAS_TAKEN:       { says: you have taken it,        match: { responses: { respondentId: $user } } }
  IS_ASSIGNED:     { says: you are asked to take it, match: { assignments: { userId: $user } } }
  IS_FOR_RELEASED: { says: its survey has been published, match: { survey: { status: [PUBLISHED, CLOSED] } } }
  IS_OWNER:        { says: they are the owner,       match: { role: OWNER } }

roles:
  RESPONDENT:
    label: Respondent
    rank: MEMBER
    aliases: [MEMBER]
    rules:
      - { allow: read, subject: Organization, fields: [name, description] }
      - { allow: update, subject: User, fields: profile, when: IS_SELF }
      - { allow: read, subject: Survey, when: IS_RELEASED, whenAny: [WAS_TAKEN, IS_ASSIGNED] }
      - { allow: read, subject: SurveyAssignment, when: [IS_SELF, IS_FOR_RELEASED] }
      - { allow: [create, read], subject: SurveyResponse, when: IS_OWN_ATTEMPT }
      - allow: update
        subject: SurveyResponse
        fields: [answers, sensitiveAnswers, status]
        when: [IS_OWN_ATTEMPT, IS_UNFINISHED]
      - { allow: delete, subject: SurveyResponse, when: [IS_OWN_ATTEMPT, IS_UNFINISHED] }

  ADMIN:
    label: Admin
    rank: ADMIN
    inherits: RESPONDENT
    assigns: [RESPONDENT, ADMIN]
    rules:
      - { allow: [create, read, update], subject: Organization }
      - { allow: manage, subject: [Survey, SurveyAssignment, Invitation] }
      - { allow: [read, delete], subject: SurveyResponse }
      - { allow: read, subject: [User, AuditEvent] }
      - { allow: [create, read, delete], subject: Membership }
      - { allow: update, subject: Membership, fields: role }
      - deny: [update, delete]
        subject: Membership
        when: IS_OWNER
        because: the owner cannot be removed or demoted, but can hand the organization over

  OWNER:
    label: Owner
    rank: ADMIN
    inherits: ADMIN
    assigns: [RESPONDENT, ADMIN]   # nobody assigns OWNER: it passes only by hand-over
    holdersPerOrganization: 1
    rules:
      - { allow: [delete, handOver], subject: Organization }

navigation:
  Dashboard: [dashboard]
  Surveys: [surveys, responses, impact]
  People: [{ people: Members }, invitations]
  Administration: [organizations, access, audit]
