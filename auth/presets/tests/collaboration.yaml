policy: collaboration

people:
  ida: []
  olga: CREATOR
  cleo: VIEWER
  vic: CREATOR
  max: CREATOR
  ada: [{ role: ADMIN }, { role: VIEWER, organization: abroad }]
  sue: SUPERUSER

rows:
  Organization: { abroad: {} }
  Survey:
    diary: { owner: ida, organization: null }
    shared: { owner: olga }
    leftBehind: { owner: ida }
    foreign: { organization: abroad }
  SurveyResponse:
    entry: { survey: diary }
    result: { survey: shared }
    foreignResult: { survey: foreign }
  Collaborator:
    cleoCreates: { survey: shared, user: cleo, role: CREATOR }
    vicViews: { survey: shared, user: vic, role: VIEWER }
  Invitation: { invitation: { role: VIEWER } }
  AuditEvent: { added: { subject: Collaborator } }

cases:
  ida:
    can:
      update: ida.phone
      read, update, delete: [diary, entry, entry.sensitiveAnswers]
      create: [diary, entry]
    cannot:
      read: [shared, leftBehind, result, vicViews, olga, home]
      delete: ida
  olga:
    can:
      read, update, delete: [shared, result, vicViews]
      create: [shared, result, vicViews]
      reference: max
    cannot:
      read: [diary, leftBehind, foreign, max, max/membership, added]
  cleo:
    can:
      read, update: [shared, result, vicViews]
      create, delete: vicViews
      create: result
    cannot:
      delete: [shared, result]
      update, delete: cleoCreates
      create: { Survey: { owner: cleo, organization: home } }
  vic:
    can:
      read: [shared, result.sensitiveAnswers, cleoCreates]
    cannot:
      update, delete: [shared, result, cleoCreates, vicViews]
      create: [result, cleoCreates]
  max:
    cannot:
      read: [shared, result, vicViews]
  ada:
    can:
      read, update: home
      read: [olga.email, added]
      read, update, delete: [shared, result, vicViews, max/membership]
      create: invitation
    cannot:
      read: [diary, foreign, foreignResult]
      delete: [home, olga, ada/membership]
  sue:
    can:
      delete: [home, olga, shared]
      read: [added, result.answers]
    cannot:
      read: result.sensitiveAnswers
      update: result
      delete: sue
