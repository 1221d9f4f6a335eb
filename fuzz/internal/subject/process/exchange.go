package process

import (
	"context"
	"encoding/json"
	"fmt"
	"time"
)

// A freeform is a question that is not about a schedule: one JSON line to send,
// and a reader of the line that comes back.
type freeform struct {
	request []byte
	read    func(object map[string]json.RawMessage) error
}

// Exchange sends a request as one line of JSON, whatever the solver's protocol, and
// hands the object that comes back to read, perhaps more than once. An error from
// read makes the answer a malformed one. A timeout of 0 sets no limit.
func (s *Solver) Exchange(ctx context.Context, request any, timeout time.Duration, read func(object map[string]json.RawMessage) error) error {
	if err := ctx.Err(); err != nil {
		return err
	}
	line, err := json.Marshal(request)
	if err != nil {
		return err
	}
	if !s.enter() {
		return ErrClosed
	}
	defer s.calls.Done()
	_, err = s.askJSON(ctx, question{free: &freeform{append(line, '\n'), read}}, timeout)
	return err
}

// freeformLimit is the number of bytes past which the answer to one is a flood.
const freeformLimit = 16 << 20

func (f *freeform) parse(line []byte) error {
	var object map[string]json.RawMessage
	if json.Unmarshal(line, &object) != nil {
		return fmt.Errorf("the answer must be a JSON object on one line, but is %s", quote(line))
	}
	return f.read(object)
}
