package claims

// gists say in a few words what each of the paper's claims is.
var gists = map[string]string{
	"lemma-2.1":            "the feasibility test for tardiness",
	"lemma-2.2":            "the feasibility test for tardy jobs",
	"theorem-3.1":          "Algorithm 3 is optimal on two levels",
	"observation-3.2":      "it keeps each level in EDD order",
	"lemma-3.3":            "tardy level-1 jobs precede level 2",
	"claim-3.4":            "the other level-1 jobs can be on time",
	"algorithm-4-feasible": "Algorithm 4 is feasible on any levels",
	"algorithm-4-optimal":  "it is optimal level by level",
	"theorem-3.6":          "it has the least maximum tardiness",
	"theorem-4.1":          "Algorithm 5's weights give the optimum",
	"claim-4.3":            "the reduction from subset-sum is sound",
	"figure-1":             "the two optima can be far apart",
	"figure-5":             "Moore's rule by level is not optimal",
}

// Gist says in a few words what a claim of the paper is. It returns "" for any other claim.
func Gist(id string) string { return gists[id] }
