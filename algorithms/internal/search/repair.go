package search

import "example.com/hiersched/algorithms/internal/reuse"

// Repair makes any choice feasible, and leaves a feasible one as it is. On each level in
// turn it keeps as much of the choice as fits, and then adds jobs shortest first until every
// tardy job is blocked. It takes O(rows × dates) time.
//
// byLength is the result of [Problem.SortByLength]. Repair returns the room that is left, in
// the memory of scratch.
func (p *Problem) Repair(choice []int64, byLength []int32, scratch []int64) []int64 {
	room := reuse.Sized(scratch, len(p.Room))
	copy(room, p.Room)
	for level := range p.Ends {
		start, end := p.Level(level)
		for _, i := range byLength[start:end] {
			choice[i] = take(room, p.Rows[i], choice[i])
		}
		for _, i := range byLength[start:end] {
			choice[i] += take(room, p.Rows[i], p.Rows[i].Copies-choice[i])
		}
	}
	return room
}

// take puts as many of the wanted copies on time as fit, and returns their number.
func take(room []int64, row Row, wanted int64) int64 {
	if wanted == 0 || room[row.Date] < row.Length {
		return 0
	}
	copies := min(wanted, room[row.Date]/row.Length)
	for k := int(row.Date); k < len(room); k++ {
		room[k] -= copies * row.Length
	}
	left := room[row.Date]
	for k := row.Date - 1; k >= 0 && room[k] > left; k-- {
		room[k] = left
	}
	return copies
}
