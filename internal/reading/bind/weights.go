package bind

import (
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"

	"example.com/hiersched/internal/exact"
	"example.com/hiersched/internal/reading/columns"
	"example.com/hiersched/internal/reading/message"
	"example.com/hiersched/internal/reading/vocab"
	"example.com/hiersched/model"
)

// weigh gives an entry the weights of its rows, or the levels that --levels derives from them.
func (b *Binder) weigh(e *Entry, l *columns.Layout, rows []int32) error {
	switch {
	case l.Has(vocab.Weight):
	case b.Weighted:
		return fmt.Errorf("no weights were found; the names seen are %s; if one of them is meant, give --columns weight=NAME", message.QuoteAll(l.Header()))
	default:
		return fmt.Errorf("--levels needs weights, but the names seen are %s; leave it out, or give --columns weight=NAME", message.QuoteAll(l.Header()))
	}
	weights := make([]exact.Number, len(rows))
	for i, row := range rows {
		weight, err := l.Value(int(row), vocab.Weight)
		if err != nil {
			return err
		}
		if b.Weighted && weight.Sign() < 0 {
			return l.Fault(int(row), vocab.Weight, "must not be negative")
		}
		weights[i] = weight
	}
	if b.Weighted {
		return e.setWeights(weights)
	}
	setLevelsFromWeights(e.Instance.Jobs, weights, b.Levels)
	return nil
}

var errTooHeavy = errors.New("the total weight would overflow 64 bits; write the weights with fewer digits")

func (e *Entry) setWeights(weights []exact.Number) error {
	whole, scale, fits := exact.Whole(weights, 1)
	if !fits {
		return errTooHeavy
	}
	var total int64
	for i, weight := range whole {
		copies := e.Instance.Jobs[i].Copies()
		if weight > (math.MaxInt64-total)/copies {
			return errTooHeavy
		}
		total += weight * copies
	}
	e.Weights, e.WeightScale = whole, scale
	return nil
}

// setLevelsFromWeights ranks the m distinct weights from the heaviest, r = 0…m−1, and gives each
// job the level 1 + ⌊r·levels/m⌋.
func setLevelsFromWeights(jobs []model.Job, weights []exact.Number, levels int) {
	heavier := func(a, b exact.Number) int { return b.Compare(a) }
	equal := func(a, b exact.Number) bool { return a.Compare(b) == 0 }
	levelOf := map[exact.Number]int{} // which has 0.5 and 1/2 as two keys
	for _, weight := range weights {
		levelOf[weight] = 0
	}
	distinct := slices.CompactFunc(slices.SortedFunc(maps.Keys(levelOf), heavier), equal)
	m := len(distinct)
	for weight := range levelOf {
		r, _ := slices.BinarySearchFunc(distinct, weight, heavier)
		// r·levels might overflow, so the quotient and the remainder of levels/m are scaled apart.
		levelOf[weight] = 1 + r*(levels/m) + int(int64(r)*int64(levels%m)/int64(m))
	}
	for i, weight := range weights {
		jobs[i].Level = levelOf[weight]
	}
}
