policy: impact

people:
  olive: OWNER
  adam: ADMIN
  rosa: RESPONDENT
  ravi: RESPONDENT
  dual: [{ role: RESPONDENT }, { role: OWNER, organization: abroad }]

rows:
  Organization: { abroad: {} }
  Survey:
    taken: { status: PUBLISHED }
    assigned: { status: PUBLISHED }
    unasked: { status: PUBLISHED }
    closed: { status: CLOSED }
    draft: { status: DRAFT }
    template: { status: PUBLISHED, isTemplate: true }
    foreign: { status: PUBLISHED, organization: abroad }
  SurveyAssignment:
    rosasTask: { survey: assigned, user: rosa }
    rosasOldTask: { survey: closed, user: rosa }
    rosasComingTask: { survey: draft, user: rosa }
    ravisTask: { survey: unasked, user: ravi }
  SurveyResponse:
    rosasResult: { survey: taken, respondent: rosa, createdBy: rosa }
    rosasAttempt: { survey: taken, respondent: rosa, createdBy: rosa, status: IN_PROGRESS }
    ravisResult: { survey: taken, respondent: ravi, createdBy: ravi }
    foreignResult: { survey: foreign }
  Invitation: { invitation: { role: RESPONDENT } }
  AuditEvent: { event: { subject: Membership } }

cases:
  rosa:
    can:
      read: [home.description, taken, assigned, closed, rosasTask, rosasResult, rosasAttempt]
      update: [rosa.phone, { rosasAttempt: { status: SUBMITTED } }]
      create, delete: rosasAttempt
    cannot:
      read: [unasked, draft, template, foreign, abroad, rosasComingTask, ravisTask, ravisResult, ravi, olive/membership,
             invitation, event, taken.compliance, taken.impact, home.memberCount]
      update, delete: [rosasResult, taken, rosasTask, home]
      create: [Survey, Organization, ravisResult, rosasTask]
  adam:
    can:
      manage: [draft, template, ravisTask, invitation]
      read: [rosa.email, olive/membership, event, taken.compliance, taken.impact]
      read, delete: [rosasResult, rosa/membership]
      create: [Organization, { Membership: { user: dual, role: ADMIN } }]
      update: [home, { rosa/membership: { role: ADMIN } }]
    cannot:
      read: [foreign, foreignResult, abroad]
      update: [rosasResult, rosasAttempt, rosa.email, { olive/membership: { role: ADMIN } }, { rosa/membership: { role: OWNER } }]
      delete: [olive/membership, adam/membership]
      delete, handOver: home
  olive:
    can:
      delete, handOver: home
      delete: adam/membership
    cannot:
      update: [{ olive/membership: { role: ADMIN } }, { adam/membership: { role: OWNER } }]
      delete: olive/membership
      handOver: abroad
  dual:
    can:
      read: [foreign.impact, foreignResult]
      handOver: abroad
    cannot:
      read: [taken, draft, rosasResult, rosa]
      update, delete, handOver: home
