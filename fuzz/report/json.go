package report

import (
	"cmp"
	"encoding/json"
	"io"

	"example.com/hiersched/corpus"
	"example.com/hiersched/fuzz"
	"example.com/hiersched/fuzz/internal/domain"
	"example.com/hiersched/internal/jobjson"
	"example.com/hiersched/model"
)

// AuditJSON writes {"claims":[…]} on one line. A claim has its "id", the keys of
// [VerifyJSON], and its smallest "counterexample" if it has one.
func AuditJSON(w io.Writer, results []fuzz.Result) error {
	claims := make([]resultJSON, len(results))
	for i, r := range results {
		claims[i] = newResultJSON(r)
		claims[i].ID = &r.Claim
		if len(r.Findings) > 0 {
			claims[i].Counterexample = &claims[i].Findings[0].Counterexample
		}
	}
	return writeJSON(w, map[string]any{"claims": claims})
}

// VerifyJSON writes one result on one line. It holds no timings, so equal
// searches give equal bytes.
func VerifyJSON(w io.Writer, r fuzz.Result) error { return writeJSON(w, newVerifyJSON(r)) }

// A verifyJSON adds the keys that only the result for a user's solver has. An audit leaves them out: the search of
// a claim that is known to be false stops at its first failure, so counts of failures would mean nothing.
type verifyJSON struct {
	resultJSON
	Failed       int64        `json:"failed"`
	FailedByKind []fuzz.Count `json:"failed_by_kind"`
	Advice       string       `json:"advice,omitempty"`
}

func newVerifyJSON(r fuzz.Result) verifyJSON {
	return verifyJSON{newResultJSON(r), r.FailedCases(), notNil(r.Failures), r.Advice}
}

func writeJSON(w io.Writer, v any) error {
	enc := json.NewEncoder(w)
	enc.SetEscapeHTML(false)
	return enc.Encode(v)
}

type resultJSON struct {
	ID             *string        `json:"id,omitempty"`
	Verdict        fuzz.Verdict   `json:"verdict"`
	Cases          int64          `json:"cases"`
	Counterexample *caseJSON      `json:"counterexample,omitempty"`
	Findings       []findingJSON  `json:"findings"`
	Fixed          []findingJSON  `json:"fixed"`
	Skipped        int64          `json:"skipped"`
	Discarded      int64          `json:"discarded,omitempty"`
	Covered        int64          `json:"covered,omitempty"`
	Box            *fuzz.Box      `json:"box,omitempty"`
	LeastDue       int            `json:"least_due,omitempty"`
	Statement      string         `json:"statement"`
	Expected       fuzz.Verdict   `json:"expected"`
	Reason         string         `json:"reason,omitempty"`
	Seed           int64          `json:"seed"`
	Coverage       fuzz.Coverage  `json:"coverage"`
	Mismatch       bool           `json:"mismatch,omitempty"`
	Incidents      []incidentJSON `json:"incidents,omitempty"`
}

type incidentJSON struct {
	Kind     corpus.Kind  `json:"kind"`
	Count    int64        `json:"count"`
	Case     caseJSON     `json:"case"`
	Evidence evidenceJSON `json:"evidence"`
}

type findingJSON struct {
	Kind           corpus.Kind   `json:"kind"`
	Counterexample caseJSON      `json:"counterexample"`
	Status         fuzz.Status   `json:"status"`
	Evidence       evidenceJSON  `json:"evidence"`
	Replay         string        `json:"replay,omitempty"`
	Needs          []corpus.Need `json:"needs"`
	Earlier        []caseJSON    `json:"earlier,omitempty"`
	Advice         string        `json:"advice,omitempty"`
	Stale          bool          `json:"stale,omitempty"`
	Unrepeated     bool          `json:"unrepeated,omitempty"`
}

type caseJSON struct {
	Hash   string          `json:"hash,omitempty"`
	Jobs   json.RawMessage `json:"jobs"`
	Order  json.RawMessage `json:"order,omitempty"`
	Items  []int64         `json:"items,omitzero"`
	Target int64           `json:"target,omitempty"`
}

type evidenceJSON struct {
	Message   string          `json:"message"`
	Criterion model.Criterion `json:"criterion,omitempty"`
	Given     json.RawMessage `json:"given,omitempty"`
	Better    json.RawMessage `json:"better,omitempty"`
	Job       string          `json:"job,omitempty"`
	Detail    string          `json:"detail,omitempty"`
	Input     string          `json:"input,omitempty"`
	Output    string          `json:"output,omitempty"`
}

func newResultJSON(r fuzz.Result) resultJSON {
	out := resultJSON{
		Verdict: r.Verdict, Cases: r.Cases, Findings: findingsJSON(r.Findings), Fixed: findingsJSON(r.Fixed),
		Skipped: r.Skipped, Discarded: r.Discarded, Covered: r.Covered, Statement: r.Statement, Expected: r.Expected, Reason: r.Reason, Seed: r.Seed, Mismatch: r.Mismatch,
		Coverage: fuzz.Coverage{
			ByJobs: notNil(r.Coverage.ByJobs), ByLevels: notNil(r.Coverage.ByLevels), ByFamily: notNil(r.Coverage.ByFamily),
		},
	}
	for _, incident := range r.Incidents {
		out.Incidents = append(out.Incidents, incidentJSON{incident.Finding.Kind, incident.Count, newCaseJSON(incident.Case), newEvidenceJSON(incident.Entry)})
	}
	if r.Covered != 0 && r.Box != (fuzz.Box{}) {
		out.Box, out.LeastDue = &r.Box, r.LeastDue
	}
	return out
}

func findingsJSON(findings []fuzz.Counterexample) []findingJSON {
	out := make([]findingJSON, len(findings))
	for i, x := range findings {
		evidence := newEvidenceJSON(x.Entry)
		c := newCaseJSON(x.Case)
		c.Hash = x.Hash()
		if c.Order == nil { // so that `check` on the case tests the solver's answer
			c.Order = evidence.Given
		}
		out[i] = findingJSON{x.Finding.Kind, c, cmp.Or(x.Status, fuzz.New), evidence, x.Replay, notNil(x.Needs), nil, x.Advice, x.Stale, x.Origin.Unrepeated}
		for _, earlier := range x.Earlier {
			out[i].Earlier = append(out[i].Earlier, newCaseJSON(earlier))
		}
	}
	return out
}

func newEvidenceJSON(e corpus.Entry) evidenceJSON {
	in, f := e.Case.Instance, e.Finding
	return evidenceJSON{f.Message, f.Criterion, orderJSON(in, f.Given), orderJSON(in, f.Better), f.Job, f.Detail, f.Input, f.Output}
}

func newCaseJSON(c fuzz.Case) caseJSON {
	out := caseJSON{Jobs: jobjson.AppendJobs(nil, c.Instance, c.Weights...), Order: orderJSON(c.Instance, c.Order), Target: c.Target}
	if domain.SpaceOf(c).Rows == domain.ItemRows {
		out.Items = notNil(c.Items)
	}
	return out
}

// orderJSON returns nil for a schedule that is absent or not valid.
func orderJSON(in model.Instance, s model.Schedule) json.RawMessage {
	if len(s) == 0 || in.ValidateSchedule(s) != nil {
		return nil
	}
	return jobjson.AppendOrder(nil, in, s)
}

// notNil makes a list encode as [] and not as null.
func notNil[T any](list []T) []T { return append([]T{}, list...) }
