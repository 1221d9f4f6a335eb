package process

import (
	"context"
	"encoding/json"
	"fmt"
	"time"

	"example.com/hiersched/internal/explain"
)

// Exchange sends a request as one line of JSON, and hands the object that comes back
// to read, perhaps more than once. An error from read makes the answer a malformed
// one. A timeout of 0 sets no limit.
func (s *Solver) Exchange(ctx context.Context, request any, timeout time.Duration, read func(object map[string]json.RawMessage) error) error {
	line, err := json.Marshal(request)
	if err != nil {
		return err
	}
	return s.Line(ctx, Request{Input: append(line, '\n'), Timeout: timeout, Limit: 16 << 20, Object: true, Read: func(line []byte) error {
		var object map[string]json.RawMessage
		if json.Unmarshal(line, &object) != nil {
			return fmt.Errorf("the answer must be a JSON object on one line, but is %s", explain.Quote(line))
		}
		return read(object)
	}})
}
