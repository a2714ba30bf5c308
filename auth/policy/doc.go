// Package policy reads a policy file and answers what a person may do under it.
//
// Parse checks a file against a Catalog of subjects and compiles its rules. Policy.For binds
// those rules to one person, giving an Access, whose answers are Expr trees. Other packages
// turn the same trees into SQL, so a list and the check on one row cannot disagree.
//
// The package knows nothing of GraphQL or of generated code.
package policy
