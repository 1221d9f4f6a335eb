package model_test

import (
	"math"
	"testing"

	"example.com/hiersched/model"
)

func TestFormatTime(t *testing.T) {
	for want, time := range map[string]struct{ ticks, scale int64 }{
		"7":                     {7, 0},
		"0":                     {0, 3},
		"-2":                    {-6, 3},
		"0.125":                 {1, 8},
		"1.5":                   {1500, 1000},
		"-0.5":                  {-3, 6},
		"1/3":                   {2, 6},
		"-8/7":                  {-8, 7},
		"-9223372036854775808":  {math.MinInt64, 1},
		"9.223372036854775807":  {math.MaxInt64, 1e18},
		"1/9223372036854775807": {1, math.MaxInt64},
	} {
		equal(t, "time", want, model.Instance{Scale: time.scale}.FormatTime(time.ticks))
	}
}
