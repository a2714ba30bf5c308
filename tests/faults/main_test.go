// Package faults_test breaks what a server depends on, and checks that nothing is lost.
package faults_test

import (
	"testing"

	"github.com/fieldgate/fieldgate/internal/apptest/process"
)

func TestMain(m *testing.M) { process.Main(m) }
