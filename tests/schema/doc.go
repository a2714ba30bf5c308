// Package schema tests the schema that each role is shown, for every preset.
package schema
