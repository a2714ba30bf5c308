# The parts of the language that a preset may not use.
version: 1
name: combined
modules: [surveys, referrals]

settings:
  context: combined
  everyone: INDIVIDUAL
  timeZone: America/Los_Angeles

fields:
  contact: [email, phone]

conditions:
  MINE:       { match: { createdById: $user } }
  SELF:       { match: { userId: $user } }
  OWNED:      { match: { ownerId: $user } }
  ANSWERED:   { match: { respondentId: $user } }
  HERE:       { match: { locationId: $location } }
  NOWHERE:    { match: { locationId: null } }
  NEARBY:     { match: { locationId: [$location, null] } }
  TODAY:      { match: { createdAt: $today } }
  OPEN:       { match: { status: PUBLISHED } }
  JUNIOR:     { match: { role: [HELPER, LEAD] } }
  WAITING:    { match: { approvalStatus: PENDING } }
  ON_MINE:    { match: { survey: { ownerId: $user } } }
  ON_DRAFT:   { match: { survey: { status: DRAFT } } }
  TAKEN_HERE: { match: { responses: { locationId: $location, createdAt: $today } } }
  BY_HELPER:  { match: { createdBy: { role: HELPER } } }

roles:
  INDIVIDUAL:
    scope: personal
    rules:
      - { allow: [read, update], subject: Survey, when: OWNED }
      - { allow: read, subject: SurveyResponse, whenAny: [ANSWERED, ON_MINE] }
      - { allow: update, subject: User, fields: contact, when: SELF }

  AUTHOR:
    scope: personal
    rules:
      - { allow: manage, subject: SurveyResponse, when: MINE }
      - { deny: delete, subject: SurveyResponse, when: TODAY, because: a response stays for a day }

  HELPER:
    rules:
      - { allow: read, subject: [Organization, Location] }
      - { allow: read, subject: [User, Membership], when: NEARBY }
      - { allow: read, subject: Survey, whenAny: [OPEN, TAKEN_HERE] }
      - { allow: read, subject: SurveyResponse, fields: [answers, location], when: HERE }
      - { allow: [read, update], subject: SurveyResponse, when: TODAY, whenAny: [MINE, NOWHERE] }
      - { deny: update, subject: SurveyResponse, when: ON_DRAFT, because: the survey is a draft }

  LEAD:
    rank: MANAGER
    inherits: HELPER
    assigns: HELPER
    rules:
      - { allow: read, subject: [User, Membership, Invitation] }
      - { allow: [read, delete], subject: SurveyResponse, when: BY_HELPER }
      - { allow: [read, update], subject: Survey, when: OPEN }
      - { allow: manage, subject: ReferralSeed }
      - { allow: update, subject: Membership, whenAny: [WAITING, HERE] }
      - { deny: [update, delete], subject: ReferralSeed, when: HERE, because: another site checks your seeds }
      - { deny: read, subject: SurveyResponse, fields: score, when: NOWHERE, because: it has no site }
      - { deny: read, subject: User, fields: contact, when: [JUNIOR, TODAY], because: they are new }

  DIRECTOR:
    rank: ADMIN
    assigns: [HELPER, LEAD]
    rules:
      - { allow: manage, subject: all }
      - { deny: read, subject: SurveyResponse, when: [HERE, ON_DRAFT], because: it is a trial at your own site }
      - { deny: read, subject: User, fields: role, when: WAITING, because: they are not approved }

  OPERATOR:
    rank: PLATFORM
    scope: platform
    assigns: [HELPER, LEAD, DIRECTOR, OPERATOR]
    rules:
      - { allow: manage, subject: all }
      - { deny: read, subject: SurveyResponse, fields: answers, because: answers stay in their organization }
