package count

import (
	"cmp"
	"slices"

	"example.com/hiersched/corpus"
	"example.com/hiersched/fuzz/internal/domain"
)

// A Scored is a case with the score that its claim gave it.
type Scored struct {
	Case  corpus.Case `json:"case"`
	Score float64     `json:"score"`
	Index int64       `json:"index"` // its place in the search
}

// mostScored is the number of cases that a guided search starts from.
const mostScored = 8

// byScore puts the highest score first, and of equal scores the earlier case.
func byScore(a, b Scored) int {
	return cmp.Or(cmp.Compare(b.Score, a.Score), cmp.Compare(a.Index, b.Index))
}

// AddScored keeps a copy of a case if its score is among the best few. It keeps no case twice.
func (t *Sum) AddScored(s Scored) {
	if len(t.Best) == mostScored && byScore(t.Best[mostScored-1], s) <= 0 {
		return
	}
	key := domain.Fingerprint(s.Case)
	same := slices.IndexFunc(t.Best, func(other Scored) bool { return domain.Fingerprint(other.Case) == key })
	if same >= 0 {
		if byScore(t.Best[same], s) <= 0 {
			return
		}
		t.Best = slices.Delete(t.Best, same, same+1)
	}
	s.Case = s.Case.Clone()
	at, _ := slices.BinarySearchFunc(t.Best, s, byScore)
	t.Best = slices.Insert(t.Best, at, s)
	t.Best = t.Best[:min(len(t.Best), mostScored)]
}
