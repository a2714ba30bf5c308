package cli_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestPolicyTools(t *testing.T) {
	preset := run(t, "", 0, "roles:", "policy", "show", "fieldwork")
	wider := policyFile(t, strings.Replace(preset, "Survey, when: IS_PUBLISHED }", "Survey }\n      - { allow: read, subject: Survey }", 1))
	run(t, "", 0, "Survey,read,,When it is published,", "policy", "matrix", "fieldwork", "--format", "csv")
	run(t, "", 0, "When it is published  ", "policy", "matrix", "fieldwork")
	run(t, "", 0, "+ MANAGER can now see surveys in every case.", "policy", "diff", "fieldwork", wider)
	run(t, "", 1, "widens access", "policy", "diff", "fieldwork", wider, "--fail-on-widening")
	run(t, "", 0, "- MANAGER can no longer see surveys in every case.", "policy", "diff", wider, "fieldwork", "--fail-on-widening")
	run(t, "", 0, ": warning: this rule is redundant", "policy", "check", wider)
	run(t, "", 1, "has warnings", "policy", "check", wider, "--fail-on-warning")
	run(t, "", 0, `"$schema"`, "policy", "schema")
	run(t, "", 1, "vera should not be able to read draft", "policy", "test", "fieldwork", "--policy", wider)

	cases := filepath.Join(filepath.Dir(wider), "cases.yaml")
	source := "policy: " + filepath.Base(wider) + "\npeople: { vera: VOLUNTEER }\ncases: { vera: { can: { read: home } } }"
	if err := os.WriteFile(cases, []byte(source), 0o600); err != nil {
		t.Fatal(err)
	}
	t.Setenv("FIELDGATE_POLICY", "served-elsewhere")
	run(t, "", 0, "Cases: 1. Failed: 0.", "policy", "test", cases)
	run(t, "", 1, "no case exercises this rule of ADMIN", "policy", "test", cases, "--fail-on-unexercised")
}
