// Package promises tests what holds under every policy: one file for each promise,
// and one for each way round a rule that is known from the libraries and their peers.
package promises
