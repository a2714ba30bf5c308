# Each role's exact navigation, home first. An entry is "group: key label".
PEER_MENTOR:
  - Overview: home Home
  - Mentoring: activities Activities
  - Mentoring: contacts Contacts
  - Mentoring: assignments Assignments
  - Mentoring: expenses Expense claims
COORDINATOR:
  - Overview: home Home
  - Mentoring: activities Activities
  - Mentoring: contacts Contacts
  - Mentoring: assignments Assignments
  - Mentoring: expenses Expense claims
  - Coordination: queue Approval queue
  - Coordination: proxy Proxy registration
  - Coordination: bulk Bulk registration
  - Coordination: activityReport Activity report
  - People: people Members
ORG_ADMIN:
  - Overview: home Home
  - Mentoring: activities Activities
  - Mentoring: contacts Contacts
  - Mentoring: assignments Assignments
  - Mentoring: expenses Expense claims
  - Coordination: queue Approval queue
  - Coordination: proxy Proxy registration
  - Coordination: bulk Bulk registration
  - Coordination: activityReport Activity report
  - People: people Members
  - People: invitations Invitations
  - Admin portal: organizations Organizations
  - Admin portal: locations Local associations
  - Admin portal: access Access
  - Admin portal: audit Audit log
GLOBAL_ADMIN:
  - Overview: home Home
  - People: people Members
  - People: invitations Invitations
  - Admin portal: organizations Organizations
  - Admin portal: locations Local associations
  - Admin portal: access Access
  - Admin portal: audit Audit log
