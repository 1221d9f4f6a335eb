// Package printed holds Algorithms 1 to 5 of Sinai and Tamir, "Minimizing
// Tardiness in a Scheduling Environment with Jobs' Hierarchy" (FedCSIS 2021,
// DOI 10.15439/2021F36), step for step as published and faults included. The
// numbers in the comments are the paper's step numbers.
//
// Algorithms 1, 4 and 5 give wrong answers on some inputs. They are here to be
// tested; to get right answers, use package algorithms.
//
// Where the paper leaves a choice, EDD ties keep the order of the rows, tardy jobs
// are tried in the order in which they run, and the levels present are numbered
// 1 to c. An invalid instance or schedule is an error.
package printed

// MaxJobs is the most jobs, counting every copy, that Algorithms 1 to 4 take.
// They list the jobs singly and need quadratic time. Past it they return an error
// that wraps model.ErrUndecided.
const MaxJobs = 10_000
