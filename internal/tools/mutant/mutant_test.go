package mutant

import (
	"slices"
	"strings"
	"testing"
)

func TestRewriteNumbersEachOperand(t *testing.T) {
	got, next, err := Rewrite([]byte("// Package p is short.\npackage p\nfunc f(a, b int) bool { return a+1 < b && b != 0 }\n"), 5)
	const want = "mutant.Force(5, mutant.Skew(7, mutant.Skew(9, a)+1) < mutant.Skew(8, b)) && mutant.Force(6, b != 0)"
	if text := strings.Join(strings.Fields(string(got)), " "); err != nil || next != 10 || !strings.Contains(text, want) || !strings.Contains(text, importPath) {
		t.Errorf("got %s, %d, %v", got, next, err)
	}
}

func TestOnlyTheChosenSiteChanges(t *testing.T) {
	const v = 1<<32 + 1<<24 + 1<<15 + 257
	for c, want := range map[Change]int64{None: v, Up: v + 1, Down: v - 1, Uint8: 1, Int16: 257 - 1<<15, Int32: v - 1<<32, Float32: v - 257 + 512} {
		Choose(1, c, 10)
		if got, other := Skew[int64](1, v), Skew[int64](2, v); got != want || other != v {
			t.Errorf("change %d gives %d and %d, want %d and %d", c, got, other, want, int64(v))
		}
	}
	if reached := Choose(0, Down, 1); !slices.Equal(reached, []bool{false, true, true}) || Force(0, true) {
		t.Errorf("reached %v, or the operand is still true", reached)
	}
	defer func() {
		if recover() == nil {
			t.Error("it runs on with no fuel")
		}
	}()
	Force(0, true)
}
