// Package property checks the API against a second, naive reading of each policy, on random data.
//
// To cover a new entity, describe it in its module's table (core_test.go is the model)
// and add that table to entities.
package property
