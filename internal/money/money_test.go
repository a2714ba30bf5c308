package money

import "testing"

func TestParseIsExact(t *testing.T) {
	for decimal, want := range map[string]Amount{"12.5": 1250, "0.07": 7, " 19.99 ": 1999, "3": 300, "-0.10": -10, "1.500": 150, "999999999999.99": 99999999999999} {
		if got, err := Parse(decimal); got != want || err != nil {
			t.Errorf("%q gave %d, %v", decimal, got, err)
		}
	}
	for _, decimal := range []string{"", "1.005", "1,50", "1e3", "NaN", ".5", "1.", "1000000000000", "--1", "١٢"} {
		if got, err := Parse(decimal); err == nil {
			t.Errorf("%q gave %d", decimal, got)
		}
	}
}

func FuzzAnAmountSurvivesBeingWritten(f *testing.F) {
	f.Add("12.50")
	f.Add("-0.01")
	f.Fuzz(func(t *testing.T, decimal string) {
		if amount, err := Parse(decimal); err == nil {
			if again, err := Parse(amount.String()); again != amount || err != nil {
				t.Fatalf("%q became %s and then %s", decimal, amount, again)
			}
		}
	})
}
