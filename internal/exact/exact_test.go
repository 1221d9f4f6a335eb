package exact

import (
	"math/big"
	"strings"
	"testing"

	"example.com/hiersched/model"
)

func TestParseRefuses(t *testing.T) {
	for _, text := range []string{
		"", ".", "-", "e5", "1e", "1e+", "--1", "1.2.3", "0x10", "1_000", "1e1_0", " 1", "NaN", "Inf", "1/0", "1/-2", "1.5/2", "1/2/3",
		"1e401", "0e-401", "1e99999999999999999999", strings.Repeat("0", 401),
	} {
		if n, err := Parse(text); err == nil {
			t.Errorf("Parse(%q) = %v; want an error", text, n.rat())
		}
	}
}

func TestLeadingZerosAreDecimal(t *testing.T) {
	for _, text := range []string{"010", "010/01", "0100000000000000000000/010000000000000000000", "0000000000000000000010.000000000000000000000"} {
		if n, err := Parse(text); err != nil || n.Compare(Int(10)) != 0 {
			t.Errorf("Parse(%q) = %+v, %v; want 10", text, n, err)
		}
	}
}

// FuzzParse compares the 64-bit paths with math/big.
func FuzzParse(f *testing.F) {
	f.Add("-12.50e-3", "1/7")
	f.Add("9223372036854775807", "-9223372036854775808")
	f.Add("0.000000000000000001", "5.e17")
	f.Add("1e-40", "-.5")
	f.Fuzz(func(t *testing.T, x, y string) {
		a, aErr := Parse(x)
		b, bErr := Parse(y)
		if aErr != nil || bErr != nil {
			return
		}
		if want, ok := new(big.Rat).SetString(x); !strings.Contains(x, "/") && (!ok || want.Cmp(a.rat()) != 0) {
			t.Fatalf("Parse(%q) = %v; want %v", x, a.rat(), want)
		}
		if got, want := a.Compare(b), a.rat().Cmp(b.rat()); got != want {
			t.Fatalf("comparing %s with %s gave %d; want %d", x, y, got, want)
		}
		if got, want := a.Times(b).rat(), new(big.Rat).Mul(a.rat(), b.rat()); got.Cmp(want) != 0 {
			t.Fatalf("%s times %s gave %v; want %v", x, y, got, want)
		}
		jobs := NewBuilder(1)
		jobs.Add(model.Job{Level: 1}, a, b)
		if in, err := jobs.Instance(); err == nil {
			j := in.Jobs[0]
			if big.NewRat(j.P, in.Scale).Cmp(a.rat()) != 0 || big.NewRat(j.D, in.Scale).Cmp(b.rat()) != 0 || GCD(GCD(in.Scale, j.P), j.D) != 1 {
				t.Fatalf("%s and %s became %+v", x, y, in)
			}
		} else if in, _, err := jobs.Rounded(); err == nil {
			j := in.Jobs[0]
			if in.Validate() != nil || a.IsInt() && big.NewRat(j.P, in.Scale).Cmp(a.rat()) != 0 || b.IsInt() && big.NewRat(j.D, in.Scale).Cmp(b.rat()) != 0 {
				t.Fatalf("%s and %s were rounded to %+v", x, y, in)
			}
		}
	})
}
