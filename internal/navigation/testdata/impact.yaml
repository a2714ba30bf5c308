# Each role's exact navigation, home first. An entry is "group: key label".
RESPONDENT:
  - Dashboard: dashboard Dashboard
ADMIN: &admin
  - Dashboard: dashboard Dashboard
  - Surveys: surveys Surveys
  - Surveys: responses Responses
  - Surveys: impact Impact report
  - People: people Members
  - People: invitations Invitations
  - Administration: organizations Organizations
  - Administration: access Access
  - Administration: audit Audit log
OWNER: *admin
