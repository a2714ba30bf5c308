conditions:
  NOWHERE:      { match: { locationId: null } }
  NEARBY:       { match: { locationId: [$location, null] } }
  WAITING:      { match: { approvalStatus: [PENDING, REJECTED] } }
  CHANGED:      { match: { updatedAt: $today } }
  EXPIRING:     { match: { expiresAt: [$today, null] } }
  ON_DRAFT:     { match: { survey: { status: DRAFT } } }
  ON_MINE:      { match: { survey: { ownerId: $user } } }
  ON_UNOWNED:   { match: { survey: { ownerId: null } } }
  TAKEN_HERE:   { match: { responses: { locationId: $location, createdAt: $today } } }
  BY_VOLUNTEER: { match: { createdBy: { role: VOLUNTEER } } }
  BY_PHONELESS: { match: { createdBy: { phone: null } } }
  UNDESCRIBED:  { match: { organization: { description: null } } }
  AT_NEW_SITE:  { match: { location: { createdAt: $today } } }
  FOR_NOWHERE:  { match: { membership: { locationId: null } } }
