//go:build unix

package golang

import (
	"errors"
	"strings"
	"testing"
)

type Identity struct{ ID int }

type task struct {
	Identity
	Due    uint16
	OnTime bool
	Finish int
}

func TestRequestsAreAnswered(t *testing.T) {
	failure := errors.New("no luck")
	for _, test := range []struct {
		reason        string
		function      any
		request, want string
	}{
		{"an embedded struct's fields count", func(a []task) task { return a[0] }, "s2 1 2 7 9", "words 7 9 false 0"},
		{"a dry run names them and makes no call", func([]task) int { panic(1) }, "?s2 1 2 7 9", "words ID Due"},
		{"a number is not cut to fit", func([]task) int { return 0 }, "s2 1 2 7 65536", "narrow"},
		{"a float32 holds 24 bits", func(*[]float32) int { return 0 }, "s1 1 16777217", "narrow"},
		{"only results may be left out", func([]task) int { return 0 }, "s2 1 1 7", "mismatch f(a []golang.task): its rows hold (ID, Due, Finish)"},
		{"an error may stand for no subset", func([]int) ([]int, error) { return nil, failure }, "s1 1 7", "words "},
		{"but not for no", func([]int) (bool, error) { return false, failure }, "s1 1 7", "raised it returned the error: no luck"},
		{"nor for no jobs", func([][]int) ([]int, error) { return nil, failure }, "s2 1 1 7", "raised it returned the error: no luck"},
		{"a request that is cut short is not the function's fault", func([]int) int { return 0 }, "s1 2 7", "failed "},
	} {
		s := server{
			overloads: []Overload{{Name: "f", Names: "a", Function: test.function}},
			plans:     [][]string{{"s1", "0", "0"}, {"s2", "0", "0"}},
		}
		if got := s.answer(test.request); !strings.HasPrefix(got, test.want) {
			t.Errorf("%s: got %q, want %q", test.reason, got, test.want)
		}
	}
}
