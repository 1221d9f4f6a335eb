package bind

import (
	"fmt"
	"hash/maphash"
	"math/bits"
	"strconv"

	"example.com/hiersched/internal/reading/message"
	"example.com/hiersched/model"
)

// An index finds the row of an id. It is a hash table with open addressing that holds only row
// numbers, so it takes about a fifth of the memory of a map.
type index struct {
	in   model.Instance
	seed maphash.Seed
	// A slot is 0 if it is free. Otherwise its low bits are a row plus one, and the rest are a tag:
	// bits of the id's hash, which save most comparisons of ids.
	slots   []uint32
	rowMask uint32
}

// newIndex reports whether the ids are distinct. If they are not, the index is incomplete.
func newIndex(in model.Instance) (ids *index, distinct bool) {
	rows := uint(len(in.Jobs))
	ids = &index{in: in, seed: maphash.MakeSeed(), slots: make([]uint32, 1<<bits.Len(rows+rows/2)), rowMask: 1<<bits.Len(rows) - 1}
	for row := range in.Jobs {
		slot, tag := ids.find(in.ID(row))
		if *slot != 0 {
			return ids, false
		}
		*slot = tag | uint32(row+1)
	}
	return ids, true
}

// find returns the slot that has an id, or the free one that would, and the id's tag.
func (x *index) find(id string) (slot *uint32, tag uint32) {
	hash := maphash.String(x.seed, id)
	tag = uint32(hash>>32) &^ x.rowMask
	for at := hash; ; at++ {
		slot = &x.slots[at&uint64(len(x.slots)-1)]
		if *slot == 0 || *slot&^x.rowMask == tag && x.in.ID(x.rowIn(*slot)) == id {
			return slot, tag
		}
	}
}

func (x *index) rowIn(slot uint32) int { return int(slot&x.rowMask) - 1 }

func (x *index) row(id string) (row int, known bool) {
	slot, _ := x.find(id)
	return x.rowIn(*slot), *slot != 0
}

func (x *index) has(id string) bool {
	_, known := x.row(id)
	return known
}

// makeIDsDistinct gives each job without an id its number, and each job with the id of another
// a suffix, as in A_2. It reports whether it added a suffix.
func (b *Binder) makeIDsDistinct(jobs []model.Job) (renamed bool) {
	numbered := make([]bool, len(jobs))
	ascending := true // ids are usually in ascending order, which shows cheaply that they are distinct
	for i := range jobs {
		if jobs[i].ID == "" {
			jobs[i].ID, numbered[i] = strconv.Itoa(i+1), true
		}
		if i > 0 && ascending {
			previous, id := jobs[i-1].ID, jobs[i].ID
			ascending = len(previous) < len(id) || len(previous) == len(id) && previous < id
		}
	}
	if ascending {
		return false
	}
	if _, distinct := newIndex(model.Instance{Jobs: jobs}); distinct {
		return false
	}
	b.addSuffixes(jobs, numbered)
	return true
}

// addSuffixes renames the jobs whose ids are duplicates. The first job with an id keeps it. An id from the file
// has priority over one that we made from the job's number.
func (b *Binder) addSuffixes(jobs []model.Job, numbered []bool) {
	lastSuffix := make(map[string]int, len(jobs)) // 1 for an id that is taken and has had none
	var clashes []int
	for _, turn := range []bool{false, true} {
		for i, job := range jobs {
			switch {
			case numbered[i] != turn:
			case lastSuffix[job.ID] > 0:
				clashes = append(clashes, i)
			default:
				lastSuffix[job.ID] = 1
			}
		}
	}
	var changes message.Tally
	for _, i := range clashes {
		id := jobs[i].ID
		for lastSuffix[jobs[i].ID] > 0 {
			lastSuffix[id]++
			jobs[i].ID = id + "_" + strconv.Itoa(lastSuffix[id])
		}
		lastSuffix[jobs[i].ID] = 1
		changes.Add(func() string {
			return fmt.Sprintf("the id %s is repeated, so ids were made distinct: job %d is now %s", message.Quote(id), i+1, message.Quote(jobs[i].ID))
		})
	}
	changes.Report(b.Log)
}
