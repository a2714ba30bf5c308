// Package kit is what the console's screens are made of.
//
// A screen is one function from a Page to a View. It reads through the Page, which runs GraphQL
// operations in process as the signed-in viewer, and returns blocks: lists, forms, facts, charts.
// A post runs the same function and then the form that it names, so what a screen does not
// offer cannot be sent.
//
// A failed read is remembered by the Page and answered once the screen returns, so screens do not check errors.
package kit
