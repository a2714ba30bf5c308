policy: fieldwork

people:
  vera: { role: VOLUNTEER, location: north }
  victor: { role: VOLUNTEER, location: south }
  newcomer: { role: VOLUNTEER, location: north, approvalStatus: PENDING }
  veteran: { role: VOLUNTEER, location: north, approvalStatus: PENDING, createdAt: yesterday }
  mona: { role: MANAGER, location: north }
  ada: { role: ADMIN, location: north }
  adam: ADMIN
  outsider: { role: ADMIN, organization: abroad }
  sue: SUPER_ADMIN

rows:
  Organization: { abroad: {} }
  Location: { north: {}, south: {}, faraway: { organization: abroad } }
  Survey:
    published: { status: PUBLISHED }
    draft: { status: DRAFT }
    foreign: { status: PUBLISHED, organization: abroad }
  SurveyResponse:
    stale: { survey: published, createdBy: vera, location: north, createdAt: yesterday }
    elsewhere: { survey: published, createdBy: vera, location: south }
    # Her newest response, so north is where she works now.
    fresh: { survey: published, createdBy: vera, location: north }
    colleagues: { survey: published, createdBy: mona, location: north }
  ReferralSeed: { northSeed: { location: north }, southSeed: { location: south } }
  Invitation: { invitation: { role: MANAGER } }
  Grant:
    victorsGrant: { membership: victor/membership, effect: ALLOW, action: read, subject: Location }
    adamsGrant: { membership: adam/membership, effect: DENY, action: delete, subject: Location }
  AuditEvent: { event: {} }

cases:
  vera:
    can:
      read: [home, vera, vera/membership, north, northSeed, published, fresh]
      update: [vera.phone, fresh]
      reference: south
      create, createWithoutReferral: { SurveyResponse: { survey: published, location: south } }
    cannot:
      read: [abroad, mona, south, southSeed, draft, foreign, event]
      read, update: [stale, elsewhere, colleagues]
      update: [vera.role, { fresh: { createdAt: yesterday } }]
      create: [{ SurveyResponse: { survey: draft } }, { SurveyResponse: { survey: published, location: faraway } }, Location]
      delete: fresh
  victor:
    can: { read: [north, victorsGrant] }
  newcomer:
    cannot: { read: [home, published] }
  mona:
    can:
      read: [victor, victor/membership, south]
      update: [north, { newcomer/membership: { approvalStatus: APPROVED } }]
      manage: northSeed
      create: { Membership: { role: VOLUNTEER } }
    cannot:
      read: [fresh, outsider, victorsGrant]
      update: [south, veteran/membership.approvalStatus, victor/membership.approvalStatus, newcomer/membership.role]
      manage: [southSeed, invitation]
      create: [{ Membership: { role: MANAGER } }, { Membership: { role: VOLUNTEER, location: south } }]
  ada:
    can:
      manage: [south, southSeed, invitation]
      read: [adamsGrant, stale, event]
      create, delete: victorsGrant
      create, read, update: draft
      create: { Membership: { role: ADMIN } }
      update:
        - elsewhere
        - veteran/membership.approvalStatus
        - { ada/membership: { location: south } }
        - { vera/membership: { role: MANAGER, location: south } }
    cannot:
      manage: [faraway, foreign]
      create, delete: adamsGrant
      create: { Membership: { role: SUPER_ADMIN } }
      update: [stale, adam/membership.role, ada/membership.role, vera.email, { vera/membership: { role: SUPER_ADMIN } }]
      delete: [draft, fresh]
  sue:
    can: { manage: [foreign, stale, abroad] }
    cannot: { delete: sue/membership }
  sue in abroad:
    can: { read: foreign }
    cannot: { read: draft }
