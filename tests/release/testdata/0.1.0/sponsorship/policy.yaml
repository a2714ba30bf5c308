# Fiscal sponsorship: one sponsor keeps the books of many nonprofits, each with its own donors and volunteers.
version: 1
name: sponsorship
modules: [activities, contacts, expenses, giving, ledger, outreach, settings, dashboard]

settings:
  context: single
  approval: automatic
  signUp: DONOR          # donors register themselves; every other role is given
  defaultRole: VOLUNTEER
  membershipsPerUser: 1  # one role for each person
  onDenied: home
  timeZone: UTC
  contactKinds: { VOLUNTEER: VOLUNTEER }  # a volunteer's account is linked to their record in /volunteers
  auditReads: [Donor, Donation, PaymentMethod, RecurringGift, User, Contact, Activity, Expense,
    JournalEntry, JournalLine, Deposit, Cheque, Reconciliation, StatementLine, Distribution]

fields:
  profile: [firstName, lastName, email, phone]

conditions:
  IS_SELF:        { says: it is yours,                match: { userId: $user } }
  IS_YOUR_GIVING: { says: you are its donor,          match: { donor: { userId: $user } } }
  IS_PENDING:     { says: it is waiting for approval, match: { status: PENDING } }

roles:
  DONOR:
    label: Donor
    scope: personal
    rules:
      - { allow: update, subject: User, fields: profile, when: IS_SELF }
      - { allow: read, subject: Donor, when: IS_SELF }
      - { allow: update, subject: Donor, fields: [name, phone, address, acceptsMail], when: IS_SELF }
      - { allow: read, subject: Donation, when: IS_YOUR_GIVING }
      - { allow: manage, subject: PaymentMethod, when: IS_YOUR_GIVING }
      - { allow: [read, create, update], subject: RecurringGift, when: IS_YOUR_GIVING }

  VOLUNTEER:
    label: Volunteer
    rules:
      - { allow: update, subject: User, fields: profile, when: IS_SELF }
      - { allow: [read, create], subject: Activity, when: IS_SELF }
      - { allow: [update, delete], subject: Activity, when: [IS_SELF, IS_PENDING] }
      - { allow: read, subject: Contact, fields: [email, phone, userId], when: IS_SELF }
      - { allow: update, subject: Contact, fields: [name, email, phone], when: IS_SELF }

  NONPROFIT_USER:
    label: Nonprofit user
    rank: ADMIN
    assigns: [VOLUNTEER, NONPROFIT_USER]
    rules:
      - { allow: read, subject: [Organization, AuditEvent] }
      - { allow: [read, update], subject: User }
      - { allow: manage, subject: [Membership, Invitation, OrganizationSettings] }
      - { allow: manage, subject: [Contact, Expense] }
      - { allow: [read, create, approve], subject: Activity }
      - { allow: [update, delete], subject: Activity, when: IS_PENDING }
      - { allow: manage, subject: [Donor, Donation, Appeal, PaymentMethod, RecurringGift, Campaign, VideoPage] }
      - { allow: manage, subject: [Account, Fund, JournalEntry, JournalLine, Deposit, Cheque, Reconciliation, StatementLine] }

  FISCAL_SPONSOR:
    label: Fiscal sponsor
    rank: PLATFORM
    scope: platform
    assigns: [DONOR, VOLUNTEER, NONPROFIT_USER, FISCAL_SPONSOR]
    rules:
      - { allow: manage, subject: all }

navigation:
  Dashboard: [{ overview: Dashboard }]
  Donor hub: [donors, donations, appeals, portals, portal]
  People: [staff, volunteers, { activities: Hour tracking }, { queue: Approvals }]
  Marketing: [campaigns, prospects, videos]
  Accounting: [accounts, funds, generalLedger, journal, { bills: Expenses }, { expenses: Reimbursements }, deposits, reconciliations]
  Reports: [balanceSheet, incomeStatement, profitAndLoss, fundBalances, { activityReport: Volunteer hours }]
  Administration: [{ people: Users }, invitations, { organizations: Nonprofits }, settings, distributions, audit]
