package subject

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"example.com/hiersched/fuzz/internal/domain"
	"example.com/hiersched/fuzz/internal/problem"
	"example.com/hiersched/fuzz/internal/subject/dialect"
	"example.com/hiersched/model"
)

func TestCasesKeepToTheDeclaredTypes(t *testing.T) {
	const source = `package a
type Job struct { Small uint8; Medium, Other int32; Large int64; Finish int }
func f(jobs []Job) int { panic("no call is made") }`
	folder := t.TempDir()
	if err := os.WriteFile(filepath.Join(folder, "a.go"), []byte(source), 0o600); err != nil {
		t.Fatal(err)
	}
	described := func(fields string) *dialect.Dialect {
		d, err := dialect.New(problem.Problem{Objective: model.LexTardyJobs}, "", dialect.Description{Call: "a.go:f", Fields: fields})
		if err != nil {
			t.Fatal(err)
		}
		return d
	}
	program, err := Open(t.Context(), described("id,p,d,level"), nil, folder)
	if err != nil {
		t.Fatal(err)
	}
	defer program.Close()

	if names, err := program.Names(t.Context()); err != nil || !slices.Equal(names, []string{"Small", "Medium", "Other", "Large"}) {
		t.Errorf("the names are %q, %v", names, err)
	}
	type bounds struct {
		jobs, levels                    int
		length, time, firstDue, lastDue int64
	}
	const most32, most = 1<<31 - 1, domain.DefaultMaxTime
	for fields, test := range map[string]struct {
		want bounds
		says string
	}{
		"id,p,d,level": {bounds{255, 1000, most32, most32, -most32 / 2, most32}, "numbers and totals are at most 2147483647, and a case has at most 255 jobs"},
		"level,id,p,d": {bounds{300, 255, most32, most, -300 * most32, 300 * most32}, "levels are at most 255, and lengths or items are at most 2147483647."},
		"d,id,level,p": {bounds{300, 1000, most, most, 0, 255}, "due dates are at most 255, and due dates are at least 0."},
		"p,d":          {bounds{300, 1000, most, most, -most / 2, most}, ""}, // it cannot be called at all
	} {
		limits := domain.Domain{MaxLevels: 1000}
		sentence, err := program.In(described(fields)).KeepToTypes(t.Context(), &limits)
		b := limits.Bounds()
		if got := (bounds{b.MaxJobs, b.MaxLevels, b.MaxLength, b.MaxTime, b.FirstDue, b.LastDue}); got != test.want || err != nil {
			t.Errorf("%s: got %+v, %v; want %+v", fields, got, err, test.want)
		}
		if !strings.Contains(sentence, test.says) || (sentence == "") != (test.says == "") {
			t.Errorf("%s: it says %q, want %q", fields, sentence, test.says)
		}
	}
}
