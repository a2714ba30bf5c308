// Package ent is the data layer. Only schema/ and generator/ are written by hand.
package ent

//go:generate go run ./generator
