package policy

import "slices"

// This file holds what is true under every policy: what anyone may read of their own,
// and what keeps anyone from raising their own or an ally's authority.

// birthrights are the rules that a person has with no role at all.
func (a *Access) birthrights(action string, subject *Subject) []*Bound {
	own := func(where Expr, fields FieldSet) []*Bound {
		return []*Bound{{Where: where, Fields: fields, Inalienable: true}}
	}
	if subject.Traits.Private && slices.Contains(a.Policy.Actions(subject), action) {
		return own(a.isMine(subject), nil)
	}
	if action != Read {
		return nil
	}
	switch subject.Name {
	case User:
		return own(a.isMine(subject), nil)
	case Membership:
		return own(a.isMyMembership(subject), nil)
	case GrantSubject:
		membership := subject.Link("membership")
		return own(AllOf(a.isMine(subject), exists(membership, a.isMyMembership(membership.Target))), nil)
	case Location:
		return own(OneOf(subject.Column(ID), a.Actor.LocationIDs...), FieldSet{OrganizationID: true})
	case Organization:
		if slices.ContainsFunc(a.Actor.Seats, func(seat *Seat) bool { return seat.Role.Scope == ScopePlatform }) {
			return own(Always, FieldSet{})
		}
		return own(OneOf(subject.Column(ID), a.Actor.OrganizationIDs...), FieldSet{})
	}
	return nil
}

func (a *Access) isMine(subject *Subject) Expr {
	return OneOf(subject.Column(subject.Traits.Owner), a.Actor.UserID)
}

// myself says all that is known of the actor's own account without reading it. A rule that takes in
// such a row makes the birthright to it needless, and a list of people a plain join.
func (a *Access) myself(user *Subject) Expr {
	known, memberships := []Expr{a.isMine(user)}, user.Link("memberships")
	for _, seat := range a.Actor.Seats {
		if seat.MembershipID == "" || seat.Role.Scope != ScopeOrganization || seat.OrganizationID == "" {
			continue
		}
		held := OneOf(memberships.Target.OrganizationColumn(), seat.OrganizationID)
		if seat.HomeLocationID != "" {
			held = AllOf(held, OneOf(memberships.Target.Column(LocationID), seat.HomeLocationID))
		}
		known = append(known, exists(memberships, held))
	}
	return AllOf(known...)
}

// isMyMembership leaves out what others attached to an address that is not proved yet.
func (a *Access) isMyMembership(membership *Subject) Expr {
	return AllOf(a.isMine(membership), In{membership.Column("awaitsProof"), []Value{false}})
}

// limit is a test that every allowing rule of a seat must pass too.
type limit struct {
	where   Expr
	because string
}

func (a *Access) limitOf(seat *Seat, action string, subject *Subject) limit {
	assignable := func(s *Subject) Expr { return OneOf(s.Column(RoleColumn), seat.Role.Assigns...) }
	const because = "Your role cannot give or change that role."
	switch {
	case action == Read || action == Reference:
	case action == HandOver:
		founder := a.Policy.Settings.Founder
		return limit{Const(seat.Role.Name == founder.Name), "Only its " + founder.Label + " can hand an organization over."}
	case subject.Name == Membership && action == Update:
		return limit{AnyOf(assignable(subject), a.isMine(subject)), because}
	case subject.Name == Membership, subject.Name == Invitation:
		return limit{assignable(subject), because}
	case subject.Name == GrantSubject:
		membership := subject.Link("membership")
		return limit{exists(membership, assignable(membership.Target)), "You can change grants only for roles that you assign."}
	}
	return limit{where: Always}
}

// prohibitions are the denials that no policy can lift.
func (a *Access) prohibitions(action string, subject *Subject) []*Bound {
	never := func(where Expr, because string) *Bound { return &Bound{Deny: true, Where: where, Because: because} }
	switch (target{action, subject.Name}) {
	case target{Create, Membership}:
		return []*Bound{never(a.isMine(subject), "You cannot add yourself.")}
	case target{Delete, Membership}:
		return []*Bound{never(a.isMine(subject), "You cannot remove your own membership.")}
	case target{Update, Membership}:
		rule := never(a.isMine(subject), "You cannot change your own role, approval or organization.")
		rule.Fields = FieldSet{RoleColumn: true, ApprovalStatus: true, OrganizationID: true}
		return []*Bound{rule}
	case target{Create, GrantSubject}, target{Delete, GrantSubject}:
		return []*Bound{never(a.isMine(subject), "You cannot change your own grants.")}
	case target{Create, Invitation}:
		return []*Bound{never(OneOf(subject.Column("email"), a.Actor.Email), "You cannot invite yourself.")}
	case target{Update, User}:
		return []*Bound{never(a.outranksMe(subject), "This person holds a role that you cannot assign, so you cannot change their account.")}
	case target{Delete, User}:
		return []*Bound{
			never(a.isMine(subject), "You cannot delete your own account."),
			never(a.outranksMe(subject), "This person holds a role that you cannot assign, so you cannot delete their account."),
		}
	}
	if slices.Contains(subject.Traits.NotOwn, action) {
		return []*Bound{never(a.isMine(subject), "You cannot add, change or remove yourself as a "+subject.Traits.Noun+".")}
	}
	for _, verb := range subject.Traits.Verbs {
		if verb.Name == action && verb.NotOwn {
			return []*Bound{never(a.isMine(subject), "You cannot "+action+" your own "+subject.Traits.Noun+".")}
		}
	}
	return nil
}

// outranksMe selects the other people who hold some membership that the actor could not assign.
func (a *Access) outranksMe(user *Subject) Expr {
	memberships := user.Link("memberships")
	role, organization := memberships.Target.Column(RoleColumn), memberships.Target.OrganizationColumn()
	personal := a.Policy.RoleNames(func(r *Role) bool { return r.Scope == ScopePersonal })
	var covered []Expr
	onPlatform := false
	for _, seat := range a.Actor.Seats {
		switch seat.Role.Scope {
		case ScopePlatform:
			onPlatform = true
			covered = append(covered, OneOf(role, slices.Concat(seat.Role.Assigns, personal)...))
		case ScopeOrganization:
			covered = append(covered, AllOf(OneOf(organization, seat.OrganizationID), OneOf(role, seat.Role.Assigns...)))
		}
	}
	if a.Policy.Settings.Everyone != nil && !onPlatform {
		return not(a.isMine(user))
	}
	return AllOf(not(a.isMine(user)), exists(memberships, not(AnyOf(covered...))))
}
