package claims

import (
	"example.com/hiersched/algorithms/printed"
	"example.com/hiersched/corpus"
	"example.com/hiersched/fuzz/internal/claims/repaired"
	"example.com/hiersched/fuzz/internal/domain"
	"example.com/hiersched/model"
)

// salvageClaims state what is correct in the paper's faulty algorithms, and that changing one line fixes two of
// them.
func salvageClaims() []Claim {
	return []Claim{
		claim("algorithm-1-rejections", "Algorithm 1 never rejects a feasible schedule, and the job that it names could gain.",
			tardinessSchedules, forSchedules, algorithm1Rejections),
		claim("algorithm-1-repaired", "Algorithm 1 agrees with Definition 2.1 if step 9 asks for at least p_i idle slots in [0, C_i - 1].",
			tardinessSchedules, forSchedules, tests(model.ByTardiness, repaired.Algorithm1)),
		claim("algorithm-4-two-levels", "On up to two levels, Algorithm 4 is feasible and optimal for both tardiness objectives.",
			twoLevelTardiness, forTwoLevels, bothTardinessObjectives(printed.Algorithm4)),
		claim("algorithm-4-repaired", "Algorithm 4 is feasible and optimal for both if step 7 takes a job of the most subordinate level.",
			tardiness, forInstances, bothTardinessObjectives(repaired.Algorithm4)),
		claim("algorithm-5-two-levels", "On up to two levels, Algorithm 5 is feasible and optimal, however ties are broken.",
			domain.Domain{Criterion: model.ByTardyJobs, MaxLevels: 2}, forTwoLevels, algorithm5),
	}
}

func algorithm1Rejections(w *Workspace, c corpus.Case) (*corpus.Finding, error) {
	feasible, job, err := printed.Algorithm1(c.Instance, c.Order)
	if feasible || err != nil {
		return nil, err
	}
	return w.Verdict(c, model.ByTardiness, feasible, job)
}

func bothTardinessObjectives(solve algorithm) func(*Workspace, corpus.Case) (*corpus.Finding, error) {
	return withSchedule(solve, func(w *Workspace, in model.Instance, s model.Schedule) (*corpus.Finding, error) {
		if f, err := w.Solution(in, s, model.LexTardiness); f != nil || err != nil {
			return f, err
		}
		return w.Solution(in, s, model.MaxTardiness)
	})
}

func algorithm5(w *Workspace, c corpus.Case) (*corpus.Finding, error) {
	s, err := printed.Algorithm5(w.Context, c.Instance)
	if err != nil {
		return nil, err
	}
	if f, err := w.Solution(c.Instance, s, model.LexTardyJobs); f != nil || err != nil {
		return f, err
	}
	return theorem41(w, c)
}
