policy: sponsorship

people:
  dora: { role: DONOR, organization: null }
  vic: VOLUNTEER
  val: VOLUNTEER
  nora: NONPROFIT_USER
  otto: { role: NONPROFIT_USER, organization: other }
  fran: FISCAL_SPONSOR

rows:
  Organization: { other: {} }
  Donor:
    dorasRecord: { user: dora }
    dorasOtherRecord: { user: dora, organization: other }
    stranger: {}
  Donation:
    dorasGift: { donor: dorasRecord, amount: 100 }
    dorasOtherGift: { donor: dorasOtherRecord, amount: 100 }
    strangersGift: { donor: stranger, amount: 100 }
  PaymentMethod:
    dorasCard: { donor: dorasRecord, lastFour: "4242" }
    strangersCard: { donor: stranger, lastFour: "1881" }
  RecurringGift:
    dorasPledge: { donor: dorasRecord, amount: 100 }
    strangersPledge: { donor: stranger, amount: 100 }
  Activity:
    vicsShift: { user: vic, createdBy: vic, minutes: 60 }
    vicsApproved: { user: vic, createdBy: vic, minutes: 60, status: APPROVED }
    valsShift: { user: val, createdBy: val, minutes: 60 }
    norasShift: { user: nora, createdBy: nora, minutes: 60 }
  Contact: { vicsRecord: { user: vic }, valsRecord: { user: val } }
  Expense:
    bill: { kind: BILL, createdBy: nora, amount: 100 }
    norasClaim: { user: nora, amount: 100 }
  Account: { bank: { code: "1000" }, otherBank: { code: "1000", organization: other } }
  Fund: { reserve: {} }
  JournalEntry: { entry: {}, otherEntry: { organization: other } }
  JournalLine: { line: { entry: entry, account: bank, debit: 100, credit: 0 } }
  Distribution: { fee: {} }
  OrganizationSettings: { ownSettings: {}, otherSettings: { organization: other } }
  PlatformSettings: { globalSettings: {} }
  AuditEvent: { roleChanged: { subject: Membership } }

cases:
  dora:
    can:
      read: [dorasRecord, dorasOtherRecord, dorasGift, dorasOtherGift]
      update: [dora.phone, dorasRecord.address, dorasRecord.acceptsMail]
      read, update, delete: dorasCard
      read, update: dorasPledge
    cannot:
      read: [stranger, strangersGift, strangersCard, strangersPledge, dorasRecord.notes, dorasGift.notes, bank, entry, vic, vicsShift]
      update: [dorasGift, dorasRecord.notes]
      refund: dorasGift
  vic:
    can:
      read: [vicsShift, vicsApproved, vicsRecord, vicsRecord.phone]
      create, update, delete: vicsShift
      update: [vic.phone, vicsRecord.phone]
    cannot:
      read: [val, valsShift, valsRecord, vicsRecord.notes, dorasRecord, dorasGift, bill, bank, line, ownSettings]
      update, delete: vicsApproved
      approve: vicsShift
  nora:
    can:
      read: [home, roleChanged, vic, vicsApproved, dorasGift, dorasRecord.notes, entry, line]
      update: [vic.phone, vic/membership, ownSettings, vicsRecord.notes, bank, reserve]
      update, delete: vicsShift
      approve: [vicsShift, bill]
      create: [JournalEntry, Account]
      refund: dorasGift
    cannot:
      read: [other, otto, dorasOtherGift, otherBank, otherEntry, otherSettings, fee, globalSettings]
      update: [home, vicsApproved]
      approve: [norasShift, norasClaim]
      create: [Organization, Distribution, { JournalEntry: { organization: other } }]
  fran:
    can:
      read: [dorasGift, dorasOtherGift, entry, otherEntry, fee]
      update: [home, otherSettings, globalSettings, fee]
      approve: norasClaim
  fran in other:
    can:
      read: [otherEntry, dorasOtherGift]
    cannot:
      read: [entry, dorasGift]
