package catalogue

import (
	"slices"
	"strconv"
	"strings"

	"example.com/hiersched/corpus"
	"example.com/hiersched/model"
)

// Cases that several witnesses are built on.
const (
	threeLevels = "1,3,1 2,2,2 1,1,3"     // the middle level needs the time that the lowest frees
	figure1     = "3,6,1*2 4,6,1 1,6,2*2" // the paper's: the two tardy-job objectives disagree
	figure5     = "2,2,1 3,4,1 1,1,2"     // the paper's: the longer dominant job leaves more room
)

// witnesses holds, for each faulty entry, a case that shows the fault, in the form
// that parseCase reads.
var witnesses = map[string]struct {
	kind corpus.Kind
	jobs string
}{
	"edd-by-slack":               {corpus.Suboptimal, "2,1,1 1,0,1"},
	"edd-subtracting-comparator": {corpus.Suboptimal, "1,0,1 1,3000000000,1"},
	"edd-float32-keys":           {corpus.Suboptimal, "16777217,16777217,1 1,16777216,1"},
	"edd-text-keys":              {corpus.Suboptimal, "9,9,1 1,10,1"},
	"edd-unsigned-keys":          {corpus.Suboptimal, "1,0,1 1,-1,1"},
	"edd-map-by-due":             {corpus.Malformed, "1,0,1 2,0,1"},
	"edd-small-infinity":         {corpus.Suboptimal, "1,2000000000,1 1000000000,1000000000,1"},
	"edd-sorts-its-input":        {corpus.ChangedInput, "1,1,1 1,0,1"},
	"edd-buckets-above-12":       {corpus.Suboptimal, "1,1,1 1,0,1 1,5000,1*11"},
	"edd-row-in-a-byte":          {corpus.Malformed, "1,0,1*257"},

	"moore-drops-current":         {corpus.Suboptimal, "3,3,1 2,4,1 2,4,1"},
	"moore-drops-all-longest":     {corpus.Suboptimal, "1,1,1 1,1,1 1,2,1"},
	"moore-loses-edd-order":       {corpus.Suboptimal, "2,2,1 1,3,1 3,4,1"},
	"moore-sorts-by-length":       {corpus.Suboptimal, "1,9,1 2,2,1"},
	"moore-exact-fit-is-late":     {corpus.Suboptimal, "1,0,1 1,1,1"},
	"moore-omits-tardy-jobs":      {corpus.Malformed, "1,0,1"},
	"moore-int32-clock":           {corpus.Suboptimal, "2147483648,0,1 1,1,1"},
	"moore-heap-skips-last-child": {corpus.Suboptimal, "4,11,1 3,11,1 4,11,1 3,11,1*2 2,11,1"},
	"moore-looks-back-16":         {corpus.Suboptimal, "3,3,1 1,18,1*17"},
	"moore-job-mask":              {corpus.Suboptimal, "1,64,1*64 1,0,1"},

	"algorithm-4":           {corpus.Infeasible, threeLevels},
	"levels-in-turn":        {corpus.Infeasible, "1,0,2 1,2,1"},
	"fill-misses-exact-fit": {corpus.Infeasible, "1,0,2 1,2,1"},
	"fill-with-tolerance":   {corpus.Infeasible, "2000000000,2000000000,1 1,0,2"},
	"negative-due-clamped":  {corpus.Suboptimal, "1,0,1 1,-1,1"},
	"levels-stop-at-a-gap":  {corpus.Malformed, "1,0,3 1,0,1"},
	"levels-sorted-as-text": {corpus.Infeasible, "1,0,2 1,0,10"},
	"table-of-16-levels":    {corpus.Crash, "1,0,1..17"},
	"level-mask":            {corpus.Infeasible, "1,0,1..65"},
	"twins-share-a-row":     {corpus.Malformed, "1,0,1*2"},
	"twins-run-as-a-block":  {corpus.Infeasible, "1,0,2*2 1,2,1"},
	"algorithm-4-above-100": {corpus.Infeasible, threeLevels + " 1,200,1*98"},

	"edd-ignores-levels":         {corpus.Infeasible, "1,0,2 1,0,1"},
	"tardy-jobs-for-tardiness":   {corpus.Suboptimal, "1,0,1 1,1,1"},
	"zero-due-means-none":        {corpus.Suboptimal, "1,0,1 1,1,1"},
	"levels-by-first-appearance": {corpus.Infeasible, "1,0,2 1,0,1"},
	"fill-scans-24":              {corpus.Infeasible, "1,0,2 1,1,1*24"},
	"halves-above-32":            {corpus.Infeasible, "1,0,2 1,1,1*32"},

	"algorithm-5":             {corpus.Infeasible, "4,4,1 1,4,2*2 1,4,3"},
	"weights-base-10":         {corpus.Infeasible, "11,11,1 1,11,2*10"},
	"weights-overflow":        {corpus.Infeasible, "1,1,1..17"},
	"weights-float64":         {corpus.Infeasible, "1,1,1 1,0,2..53 1,2,54"},
	"beam-of-32":              {corpus.Infeasible, "1,63,7 2,63,6 4,63,5 8,63,4 16,63,3 32,63,2 64,64,1"},
	"moore-per-level":         {corpus.Suboptimal, figure5},
	"shortest-first":          {corpus.Suboptimal, figure5},
	"total-for-lex":           {corpus.Suboptimal, figure1},
	"table-ends-at-65535":     {corpus.Infeasible, "65536,65536,1 1,1,2"},
	"eight-levels-kept-apart": {corpus.Infeasible, "1,0,1..7 1,2,9 2,2,8"},
	"equal-lengths-shortcut":  {corpus.Infeasible, "2,2,2 2,3,1"},
	"greedy-above-64":         {corpus.Suboptimal, figure5 + " 1,0,1*62"},

	"lex-for-total":        {corpus.Suboptimal, figure1},
	"moore-ignores-levels": {corpus.Infeasible, "2,2,1 1,2,2"},
	"moore-then-repair":    {corpus.Suboptimal, "4,4,1 3,4,1 1,1,2 2,3,2"},
	"common-due-shortcut":  {corpus.Suboptimal, figure1},
	"coarse-time-units":    {corpus.Infeasible, "1048577,1048577,1 1,2,2"},
	"twins-all-or-none":    {corpus.Infeasible, "1,1,1*2 1,1,2"},
	"lex-above-20":         {corpus.Suboptimal, figure1 + " 1,0,1*16"},

	"algorithm-1":             {corpus.WrongVerdict, "1,2,1 1,1,1"},
	"adjacent-swaps-only":     {corpus.WrongVerdict, "1,1,2 1,2,1 1,0,1"},
	"looks-back-32":           {corpus.WrongVerdict, "1,1,2 1,33,1*33"},
	"ending-on-time-is-tardy": {corpus.WrongVerdict, "1,0,2 1,2,1"},
	"blames-first-tardy-job":  {corpus.WrongCulprit, "1,0,2 1,0,1"},
	"worst-job-per-level":     {corpus.WrongVerdict, "1,2,1 1,0,1*2"},
	"seen-levels-mask":        {corpus.WrongVerdict, "1,0,33 1,0,1..32"},
	"float32-clock":           {corpus.WrongVerdict, "16777216,0,2 1,16777216,1"},

	"tardiness-for-tardy-jobs": {corpus.WrongVerdict, "1,0,2 1,0,1"},
	"own-level-unprotected":    {corpus.WrongVerdict, "1,1,1*2"},
	"checks-next-job-only":     {corpus.WrongVerdict, "1,2,1*2 1,1,1"},
	"inserts-without-sorting":  {corpus.WrongVerdict, "1,3,1 1,2,1 1,1,1"},
	"shortest-job-per-level":   {corpus.WrongVerdict, "1,0,1 2,2,1"},
	"first-50-tardy-jobs":      {corpus.WrongVerdict, "1,0,1*50 1,1,1"},
	"blames-place-not-row":     {corpus.WrongCulprit, "1,0,1 1,1,1"},
	"sorts-the-schedule":       {corpus.ChangedInput, "1,2,1 1,1,1"},
}

// parseCase reads jobs written p,d,level. A suffix *n makes n copies, and a level
// a..b makes one job on each. For a feasibility test the jobs are in the order of
// the schedule, and the rows run the other way.
func parseCase(e Entry, jobs string) (model.Instance, model.Schedule) {
	number := func(s string) int64 { return must(strconv.ParseInt(s, 10, 64)) }
	var in model.Instance
	for word := range strings.FieldsSeq(jobs) {
		copies := strings.Split(word+"*1", "*")
		fields := strings.Split(copies[0], ",")
		levels := strings.Split(fields[2], "..")
		for level := number(levels[0]); level <= number(levels[len(levels)-1]); level++ {
			for range number(copies[1]) {
				in.Jobs = append(in.Jobs, model.Job{P: number(fields[0]), D: number(fields[1]), Level: int(level)})
			}
		}
	}
	order := in.RowOrder()
	if e.Check != nil {
		slices.Reverse(in.Jobs)
		slices.Reverse(order)
	}
	return in, order
}
