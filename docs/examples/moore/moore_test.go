package moore

import (
	"testing"

	"example.com/hiersched/fuzz"
	"example.com/hiersched/model"
)

func TestMoore(t *testing.T) { fuzz.Test(t, fuzz.Classical(model.TardyJobs, Moore)) }
func FuzzMoore(f *testing.F) { fuzz.Fuzz(f, fuzz.Classical(model.TardyJobs, Moore)) }
