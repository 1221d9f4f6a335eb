package cli

import "encoding/json"

// printJSON writes v to standard output as one line.
func (a *app) printJSON(v any) error {
	enc := json.NewEncoder(a.out)
	enc.SetEscapeHTML(false)
	return enc.Encode(v)
}

// undecidedJSON stands in for an answer that a limit prevented, so that every
// question still has its line.
type undecidedJSON struct {
	Verdict string `json:"verdict"`
	Reason  string `json:"reason"`
}

func undecided(err error) undecidedJSON { return undecidedJSON{"undecided", err.Error()} }
