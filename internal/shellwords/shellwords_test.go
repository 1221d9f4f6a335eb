package shellwords

import (
	"os/exec"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
)

func TestJoin(t *testing.T) {
	for want, args := range map[string][]string{
		`hiersched audit --seed=1 a/b.csv`: {"hiersched", "audit", "--seed=1", "a/b.csv"},
		`x '' 'a b' 'c*5' 'it'\''s'`:       {"x", "", "a b", "c*5", "it's"},
		`'a=b' a=b`:                        {"a=b", "a=b"},
		`x "$(printf '\033[2J')"`:          {"x", "\x1b[2J"},
		`x a$'\n'`:                         {"x", "a\n"},
	} {
		if got := Join(args...); got != want {
			t.Errorf("Join(%q) = %s, want %s", args, got, want)
		}
	}
}

func TestShellsReadTheSameWords(t *testing.T) {
	words := []string{"", "$HOME `id` $(id)", "~", "=x", "#", "{a,b}", "作业", "a\u202eb", "-\t%s\\n'!\"", "\x011", "a\nb"}
	for c := range 255 {
		words = append(words, string([]byte{byte(c + 1), 'x'}))
	}
	for shell, more := range map[string][]string{"sh": nil, "bash": {"\n", "a\x1b\n\n"}} {
		t.Run(shell, func(t *testing.T) {
			if _, err := exec.LookPath(shell); err != nil {
				t.Skip(err)
			}
			want := slices.Concat(words, more)
			line := Join(want...)
			if strings.ContainsFunc(line, unprintable) {
				t.Errorf("not printable: %q", line)
			}
			out, err := exec.Command(shell, "-c", `printf '%s\000' `+line).Output()
			if err != nil {
				t.Fatal(err)
			}
			if diff := cmp.Diff(want, strings.Split(strings.TrimSuffix(string(out), "\x00"), "\x00")); diff != "" {
				t.Error(diff)
			}
		})
	}
}
