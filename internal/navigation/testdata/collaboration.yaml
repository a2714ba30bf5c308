# Each role's exact navigation, home first. An entry is "group: key label".
INDIVIDUAL:
  - Overview: home Home
  - Research: surveys Surveys
  - Research: responses Responses
VIEWER:
  - Overview: home Home
  - Research: surveys Surveys
  - Research: responses Responses
CREATOR:
  - Overview: home Home
  - Research: surveys Surveys
  - Research: responses Responses
ADMIN:
  - Overview: home Home
  - Research: surveys Surveys
  - Research: responses Responses
  - People: sharing User management
  - People: people People
  - People: invitations Invitations
  - Administration: organizations Organizations
  - Administration: access Access
  - Administration: audit Audit log
SUPERUSER:
  - Overview: home Home
  - Research: surveys Surveys
  - Research: responses Responses
  - People: sharing User management
  - People: people People
  - People: invitations Invitations
  - Administration: organizations Organizations
  - Administration: access Access
  - Administration: audit Audit log
