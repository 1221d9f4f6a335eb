package generate

import (
	"testing"

	"example.com/hiersched/fuzz/internal/domain"
	"example.com/hiersched/model"
)

// BenchmarkList builds the first 5,000 cases of a search in each default domain.
func BenchmarkList(b *testing.B) {
	for _, c := range []struct {
		name   string
		domain domain.Domain
	}{
		{"tardy-jobs", domain.Domain{Criterion: model.ByTardyJobs}},
		{"tardiness", domain.Domain{Criterion: model.ByTardiness}},
		{"schedules", domain.Domain{Criterion: model.ByTardyJobs, Input: domain.Schedules}},
		{"weighted", domain.Domain{Criterion: model.ByTardyJobs, Input: domain.Weighted}},
		{"items", domain.Domain{Input: domain.Items}},
	} {
		b.Run(c.name, func(b *testing.B) {
			bounds := c.domain.Bounds()
			list, err := NewList(bounds, 1, Budget{Cases: 10_000})
			if err != nil {
				b.Fatal(err)
			}
			g := New(bounds)
			for b.Loop() {
				for index := range int64(5000) {
					list.Case(g, index, 0)
				}
			}
		})
	}
}
