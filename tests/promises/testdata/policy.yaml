# As generous as the language lets it be, so that what refuses is a promise and not a rule.
version: 1
name: promises
modules: [surveys, referrals]

settings:
  approval: automatic
  signUp: HELPER
  defaultRole: HELPER
  founder: ADMIN
  respondent: none
  membershipsPerOrganization: 2

conditions:
  IS_SELF:     { says: it is yours,            match: { userId: $user } }
  IS_MINE:     { says: you created it,         match: { createdById: $user } }
  IS_HERE:     { says: it is at your location, match: { locationId: $location } }
  IS_PENDING:  { says: it is pending,          match: { approvalStatus: PENDING } }
  IS_DRAFT:    { says: it is a draft,          match: { status: DRAFT } }
  IS_UNTITLED: { says: it has no title yet,    match: { title: Untitled } }

roles:
  DONOR:
    label: Donor
    scope: personal
    rules:
      - { allow: update, subject: User, when: IS_SELF }

  HELPER:
    label: Helper
    rules:
      - { allow: read, subject: [Organization, Survey] }
      - { allow: update, subject: User, when: IS_SELF }
      - { allow: [create, createWithoutReferral], subject: SurveyResponse }
      - { allow: read, subject: SurveyResponse, when: IS_MINE }

  LEAD:
    label: Lead
    rank: MANAGER
    inherits: HELPER
    assigns: [HELPER]
    rules:
      - { allow: read, subject: Membership }
      - { allow: read, subject: [User, SurveyResponse], when: IS_HERE }
      - { allow: reference, subject: Location }
      - { allow: create, subject: ReferralSeed, when: IS_HERE }
      - { allow: update, subject: Membership, fields: approvalStatus, when: IS_PENDING }
      - { allow: update, subject: Survey, fields: description }
      - { allow: update, subject: Survey, when: [IS_DRAFT, IS_UNTITLED] }

  AUDITOR:
    label: Auditor
    rank: ADMIN
    assigns: [HELPER]
    rules:
      - { allow: manage, subject: all }
      - { deny: read, subject: User, fields: [firstName, email, phone], because: Auditors see no contact details. }
      - { deny: read, subject: Membership, fields: locationId, because: Auditors do not see where people work. }
      - { deny: read, subject: SurveyResponse, fields: [answers, locationId], because: Auditors see no answers. }

  ADMIN:
    label: Admin
    rank: ADMIN
    assigns: [HELPER, LEAD, AUDITOR, ADMIN]
    rules:
      - { allow: manage, subject: all }

  ROOT:
    label: Root
    rank: PLATFORM
    scope: platform
    assigns: [HELPER, LEAD, AUDITOR, ADMIN, ROOT]
    rules:
      - { allow: manage, subject: all }
