package cli

import "encoding/json"

// printJSON writes v to standard output as one line.
func (a *app) printJSON(v any) error {
	enc := json.NewEncoder(a.out)
	enc.SetEscapeHTML(false)
	return enc.Encode(v)
}

// undecidedJSON is printed in place of an answer when a limit was reached, so that the output still has one line
// for each instance.
type undecidedJSON struct {
	Verdict string `json:"verdict"`
	Reason  string `json:"reason"`
}

func undecided(err error) undecidedJSON { return undecidedJSON{"undecided", err.Error()} }
