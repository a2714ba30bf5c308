# Each role's exact navigation, home first. An entry is "group: key label".
VOLUNTEER:
  - Overview: home Home
  - Research: responses Interviews
  - Research: seeds Seeds
MANAGER:
  - Overview: home Home
  - Research: responses Interviews
  - Research: seeds Seeds
  - People: people People
  - People: approvals Approvals
  - Administration: locations Locations
ADMIN:
  - Overview: home Home
  - Research: responses Interviews
  - Research: surveys Surveys
  - Research: seeds Seeds
  - Research: chains Referral chains
  - People: people People
  - People: approvals Approvals
  - People: invitations Invitations
  - Administration: access Access
  - Administration: locations Locations
  - Administration: audit Audit log
SUPER_ADMIN:
  - Overview: home Home
  - Research: responses Interviews
  - Research: surveys Surveys
  - Research: seeds Seeds
  - Research: chains Referral chains
  - People: people People
  - People: approvals Approvals
  - People: invitations Invitations
  - Administration: access Access
  - Administration: organizations Organizations
  - Administration: locations Locations
  - Administration: audit Audit log
