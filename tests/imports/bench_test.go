//go:build unix

package imports_test

import (
	"fmt"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/fieldgate/fieldgate/internal/apptest"
	"github.com/fieldgate/fieldgate/internal/sheet"
)

// BenchmarkImport sends each kind of file to a new organization. cpu-s/op leaves out a PostgreSQL server's share.
func BenchmarkImport(b *testing.B) {
	for _, kind := range []struct {
		name string
		// prepare returns the upload to measure.
		prepare func(b *testing.B, staff *apptest.Client, rows int) func() apptest.Result
	}{
		{"members", sending(importMembers, "email,first name,last name,role", "p%[1]d@example.org,Pat,Number %[1]d,Volunteer")},
		{"donors", sending(importDonors, "name,email,address", "Donor %[1]d,d%[1]d@example.org,%[1]d Quay St")},
		{"namesakes", sending(importDonors, "name,address", "Anonymous,%d Quay St")},
		{"donations", manyGifts},
		{"statement", matchingStatement},
	} {
		for _, rows := range []int{sheet.MaxRows / 10, sheet.MaxRows} {
			b.Run(fmt.Sprint(kind.name, "/", rows), func(b *testing.B) {
				var spent time.Duration
				for range b.N {
					b.StopTimer()
					s := apptest.Start(b, apptest.Options{Preset: "sponsorship"})
					send := kind.prepare(b, s.Person("Nora", apptest.Seat{Role: "NONPROFIT_USER", OrganizationID: s.Organization("Pantry")}), rows)
					b.StartTimer()
					before := processorTime(b)
					if result := send().OK(b); result.Get("report.added").Int() != int64(rows) {
						b.Fatal(result.Body)
					}
					spent += processorTime(b) - before
				}
				b.ReportMetric(spent.Seconds()/float64(b.N), "cpu-s/op")
			})
		}
	}
}

var manyGifts = sending(importDonations, "date,name,email,amount,method", "2020-03-04,Donor %[1]d,d%[1]d@example.org,%[1]d.50,card")

func numberedFile(header, row string, rows int) string {
	lines := []string{header}
	for i := range rows {
		lines = append(lines, fmt.Sprintf(row, i+1))
	}
	return strings.Join(lines, "\n")
}

func sending(mutation, header, row string) func(*testing.B, *apptest.Client, int) func() apptest.Result {
	return func(_ *testing.B, staff *apptest.Client, rows int) func() apptest.Result {
		file := numberedFile(header, row, rows)
		return func() apptest.Result { return staff.Upload(mutation, file) }
	}
}

// matchingStatement has a gift in the books for each of its lines.
func matchingStatement(b *testing.B, staff *apptest.Client, rows int) func() apptest.Result {
	manyGifts(b, staff, rows)().OK(b)
	file, statement := numberedFile("date,description,amount", "2020-03-06,CARD %[1]d,%[1]d.50", rows), openStatement(b, staff)
	return func() apptest.Result { return staff.Upload(importStatement, file, statement) }
}

func processorTime(b *testing.B) time.Duration {
	var usage syscall.Rusage
	apptest.Must(b, syscall.Getrusage(syscall.RUSAGE_SELF, &usage))
	return time.Duration(usage.Utime.Nano() + usage.Stime.Nano())
}
