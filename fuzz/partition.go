package fuzz

import (
	"example.com/hiersched/fuzz/internal/domain"
	"example.com/hiersched/fuzz/internal/problem"
	"example.com/hiersched/model"
)

// Partition asks whether the Items of a case can be split into two halves of equal sum. The
// case has no Target, and its total may be odd. [Value] and a [Program] take it as an objective,
// and a [Reduction] can start from it.
const Partition model.Objective = problem.Partition

// Partitions is the type of input of [Partition].
const Partitions Input = domain.Partitions
