package corpus

import (
	"fmt"
	"slices"

	"example.com/hiersched/internal/exact"
	"github.com/mitchellh/hashstructure/v2"
)

// The key types are frozen. Their names, and the names, order and types of their
// fields, all go into the hash: a change to any of them renames every entry.
type (
	keyV1 struct {
		Claim  string
		Kind   string
		Scale  int64
		Jobs   []jobV1
		Order  []runV1
		Items  []int64
		Target int64
	}
	jobV1 struct {
		ID    string
		P     int64
		D     int64
		Level int64
		Count int64
	}
	runV1 struct {
		Row   int64
		Count int64
	}

	// keyV2 is for an entry that has weights or earlier cases.
	keyV2 struct {
		Cases   []keyV1 // the case, then the earlier ones
		Weights [][]int64
	}
)

// Hash returns 16 hex digits that identify the claim, the kind of finding, the case
// and any earlier ones. The evidence, the origin, Needs and Accepted play no part.
//
// Equivalent representations of a case have the same hash. An empty id is the same as the row's number, a count of
// 0 is the same as 1, and the Scale does not matter if the times are equal. Renaming or reordering jobs changes
// the hash.
func (e Entry) Hash() string {
	// Hashing fails only for types such as functions, which the keys do not contain.
	k := e.key()
	var key any = k
	if len(k.Cases) == 1 && len(e.Case.Weights) == 0 {
		key = k.Cases[0]
	}
	sum, _ := hashstructure.Hash(key, hashstructure.FormatV2, nil)
	return fmt.Sprintf("%016x", sum)
}

// key returns the fields that identify the entry, normalized so that they are the same after saving and loading
// it.
func (e Entry) key() (k keyV2) {
	for _, c := range append([]Case{e.Case}, e.Earlier...) {
		k.Cases = append(k.Cases, e.keyOf(c))
		k.Weights = append(k.Weights, c.Weights)
	}
	return k
}

func (e Entry) keyOf(c Case) keyV1 {
	in := c.Instance
	scale := max(in.Scale, 1)
	tick := scale
	for _, j := range in.Jobs {
		tick = exact.GCD(exact.GCD(tick, j.P), j.D)
	}
	k := keyV1{
		Claim:  validText(e.Claim),
		Kind:   string(e.Finding.Kind),
		Scale:  scale / tick,
		Items:  c.Items,
		Target: c.Target,
	}
	for row, j := range in.Jobs {
		k.Jobs = append(k.Jobs, jobV1{validText(in.ID(row)), j.P / tick, j.D / tick, int64(j.Level), j.Copies()})
	}
	for _, r := range c.Order {
		k.Order = append(k.Order, runV1{int64(r.Job), r.Copies()})
	}
	return k
}

func (k keyV2) equal(other keyV2) bool {
	return slices.EqualFunc(k.Cases, other.Cases, keyV1.equal) && slices.EqualFunc(k.Weights, other.Weights, slices.Equal)
}

func (k keyV1) equal(other keyV1) bool {
	return k.Claim == other.Claim && k.Kind == other.Kind && k.Scale == other.Scale && k.Target == other.Target &&
		slices.Equal(k.Jobs, other.Jobs) && slices.Equal(k.Order, other.Order) && slices.Equal(k.Items, other.Items)
}

// validText replaces each byte that is not UTF-8 with U+FFFD, as JSON does.
func validText(s string) string { return string([]rune(s)) }
