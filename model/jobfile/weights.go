package jobfile

import (
	"errors"
	"fmt"
	"math"

	"example.com/hiersched/internal/exact"
)

// weighs reports whether the options call for weights.
func (o Options) weighs() bool { return o.Weighted || o.Levels > 0 }

// weights reads the weight in each row.
func (rd *reader) weights(n *notation, rows []int32) ([]exact.Number, error) {
	switch {
	case n.column[roleWeight] >= 0:
	case rd.Weighted:
		return nil, fmt.Errorf("no weights were found; the names seen are %s; if one of them is meant, give --columns weight=NAME", quoteAll(n.names))
	default:
		return nil, fmt.Errorf("--levels needs weights, but the names seen are %s; leave it out, or give --columns weight=NAME", quoteAll(n.names))
	}
	weights := make([]exact.Number, len(rows))
	for i, row := range rows {
		var err error
		if weights[i], err = n.value(int(row), roleWeight); err != nil {
			return nil, err
		}
		if rd.Weighted && weights[i].Sign() < 0 {
			return nil, n.fault(int(row), roleWeight, "must not be negative")
		}
	}
	return weights, nil
}

// weigh gives an entry its weights, or the levels that --levels derives from them.
func (rd *reader) weigh(e *Entry, weights []exact.Number) error {
	if !rd.Weighted {
		levelsFromWeights(e.Instance.Jobs, weights, rd.Levels)
		return nil
	}
	tooLarge := errors.New("the total weight would overflow 64 bits; write the weights with fewer digits")
	var ok bool
	if e.Weights, e.WeightScale, ok = exact.Whole(weights, 1); !ok {
		return tooLarge
	}
	var total int64
	for i, w := range e.Weights {
		copies := e.Instance.Jobs[i].Copies()
		if w > (math.MaxInt64-total)/copies {
			return tooLarge
		}
		total += w * copies
	}
	return nil
}
