package gofuzz

import (
	"errors"
	"testing"
	"testing/synctest"
	"time"

	"example.com/hiersched/corpus"
)

func TestASlowCaseOutlastsItsInput(t *testing.T) {
	folder := t.TempDir()
	t.Setenv(folderVariable, folder)
	for _, result := range []error{nil, errors.New("the slow case failed")} {
		synctest.Test(t, func(t *testing.T) {
			var r Runner
			quickCases := 0
			quick := func() error { quickCases++; return nil }
			slow := func() error { time.Sleep(InputTime * 5 / 2); return result }

			start := time.Now()
			if err := errors.Join(r.Run(corpus.Entry{Claim: "slow"}, slow), r.Run(corpus.Entry{}, quick)); err != nil {
				t.Fatal(err)
			}
			if took := time.Since(start); took != 2*InputTime || quickCases != 0 {
				t.Errorf("two inputs took %v, and %d cases overlapped the slow one", took, quickCases)
			}
			if left, err := collect(folder); err != nil || len(left.Unfinished) != 1 || left.Unfinished[0].Claim != "slow" {
				t.Errorf("the coordinator would find %+v, %v", left, err)
			}

			if err := r.Run(corpus.Entry{}, quick); !errors.Is(err, result) || (quickCases == 1) != (result == nil) {
				t.Errorf("the third input gives %v after %d cases, want %v", err, quickCases, result)
			}
			if left, err := collect(folder); err != nil || len(left.Unfinished) != 0 {
				t.Errorf("after the slow case has ended, the coordinator would find %+v, %v", left, err)
			}
		})
	}
}
