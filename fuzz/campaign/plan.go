package campaign

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"time"
	"unicode/utf8"

	"example.com/hiersched/fuzz"
	"example.com/hiersched/fuzz/internal/subject"
	"example.com/hiersched/internal/atomicfile"
)

// A Plan says what a campaign tests.
type Plan struct {
	Shards int // from 1 to 100,000

	// Claims holds the ids of built-in claims to test. Program is a solver to test instead. If both are empty,
	// every built-in claim is tested.
	Claims  []string
	Program *fuzz.Program

	// These decide the cases, as in [fuzz.Options].
	Seed        int64
	Cases       int64
	Box         fuzz.Box
	CaseTimeout time.Duration

	// These are defaults, for [Campaign.Merge] and for [RunOptions].
	Corpus  string
	Time    time.Duration
	Workers int
}

const maxShards = 100_000

// A storedPlan is the content of plan.json.
type storedPlan struct {
	ID       string   `json:"id"` // a digest of Search
	Build    string   `json:"build"`
	Search   search   `json:"search"`
	Defaults defaults `json:"defaults,omitzero"`
	Samples  []sample `json:"samples"` // one for each claim
}

// A search holds everything that determines the cases and their division among the shards.
type search struct {
	Shards      int            `json:"shards"`
	Program     *fuzz.Program  `json:"program,omitempty"`
	Seed        int64          `json:"seed"`
	Cases       int64          `json:"cases,omitempty"`
	Box         fuzz.Box       `json:"box,omitzero"`
	CaseTimeout time.Duration  `json:"case_timeout_ns"`
	Claims      []plannedClaim `json:"claims"`
}

// A plannedClaim holds enough to report on a claim that a later release has dropped.
type plannedClaim struct {
	ID        string       `json:"id"`
	Statement string       `json:"statement"`
	Expected  fuzz.Verdict `json:"expected"`
	Length    int64        `json:"length"`
	Chunk     int64        `json:"chunk"`
}

type defaults struct {
	Corpus  string        `json:"corpus,omitempty"`
	Time    time.Duration `json:"time_ns,omitempty"`
	Workers int           `json:"workers,omitempty"`
}

// Create plans a campaign in dir, which it makes if need be. It times a small sample
// of the cases, so that [Campaign.Status] has an estimate from the start.
//
// If dir holds the same plan already, that campaign is opened with its progress. A
// different plan is never overwritten.
func Create(ctx context.Context, dir string, p Plan) (*Campaign, error) {
	plan, err := p.toStored(ctx)
	if err != nil {
		return nil, err
	}
	data, err := seal(plan)
	if err != nil {
		return nil, err
	}
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return nil, err
	}
	if err := atomicfile.Create(filepath.Join(dir, planFile), data); err != nil && !errors.Is(err, fs.ErrExist) {
		return nil, err
	}
	c, err := Open(dir)
	if err != nil {
		return nil, err
	}
	if c.plan.ID != plan.ID || c.plan.Defaults != plan.Defaults {
		return nil, fmt.Errorf("%q holds a different plan; choose another folder, or delete that one first", dir)
	}
	if err := c.checkBuild(); err != nil {
		return nil, err
	}
	return c, nil
}

// toStored fills in the plan's defaults, makes its paths absolute and times a sample of its cases.
func (p Plan) toStored(ctx context.Context) (plan storedPlan, err error) {
	if err := checkShards(p.Shards); err != nil {
		return plan, err
	}
	if p, err = p.withAbsolutePaths(); err != nil {
		return plan, err
	}
	if plan.Build, err = thisBuild(); err != nil {
		return plan, err
	}
	p.CaseTimeout = cmp.Or(p.CaseTimeout, fuzz.DefaultCaseTimeout)
	plan.Defaults = defaults{p.Corpus, p.Time, p.Workers}
	plan.Search = search{Shards: p.Shards, Program: p.Program, Seed: p.Seed, Cases: p.Cases, Box: p.Box, CaseTimeout: p.CaseTimeout}
	claims, release, err := p.claims()
	if err != nil {
		return plan, err
	}
	defer release()
	for _, claim := range claims {
		sweep, err := fuzz.NewSweep(claim, p.options())
		if err != nil {
			return plan, err
		}
		timed, err := takeSample(ctx, sweep, sampleTime/time.Duration(max(len(claims), 4)))
		if err != nil {
			return plan, err
		}
		if p.Program == nil { // a built-in claim is deterministic, so the shards will find these failures again
			timed.Failures, timed.Failed = nil, nil
		}
		plan.Samples = append(plan.Samples, timed)
		plan.Search.Claims = append(plan.Search.Claims,
			plannedClaim{claim.ID, claim.Statement, cmp.Or(claim.Expected, fuzz.Passed), sweep.Len(), chunkOf(sweep, p.Shards)})
	}
	data, err := json.Marshal(plan.Search)
	plan.ID = digest(data)
	return plan, cmp.Or(err, plan.validate())
}

// withAbsolutePaths makes a plan's paths absolute, so that it means the same from any folder.
func (p Plan) withAbsolutePaths() (_ Plan, err error) {
	if p.Corpus != "" {
		if p.Corpus, err = filepath.Abs(p.Corpus); err != nil {
			return p, err
		}
	}
	words := []string{p.Corpus}
	if p.Program != nil {
		program := *p.Program
		if program.Dir, err = filepath.Abs(program.Dir); err != nil {
			return p, err
		}
		if program.Description == (fuzz.Description{}) && !subject.TakesFile(program.Command) {
			program.Protocol = cmp.Or(program.Protocol, "json")
		}
		d := program.Description
		p.Program = &program
		words = slices.Concat(words, program.Command, []string{program.Dir, d.Template, d.InputFile, d.Call, d.After, d.Match})
	}
	for _, word := range words {
		if !utf8.ValidString(word) {
			return p, fmt.Errorf("a plan cannot hold %q, which is not UTF-8", word)
		}
	}
	return p, nil
}

// claims returns the claims that the plan tests, without duplicates. The caller must call release, which ends any
// solver processes that testing them has started.
func (p Plan) claims() (claims []fuzz.Claim, release func(), err error) {
	switch {
	case p.Program != nil && len(p.Claims) > 0:
		return nil, nil, errors.New("a campaign tests either built-in claims or a program, not both")
	case p.Program != nil:
		claim, solver, err := p.Program.Claim()
		return []fuzz.Claim{claim}, func() { solver.Close() }, err
	case len(p.Claims) == 0:
		claims = fuzz.Claims()
	}
	for i, id := range p.Claims {
		claim, err := fuzz.Lookup(id)
		if err != nil {
			return nil, nil, err
		}
		if slices.Index(p.Claims, id) == i {
			claims = append(claims, claim)
		}
	}
	return claims, func() {}, nil
}

func (p Plan) options() fuzz.Options {
	return fuzz.Options{Seed: p.Seed, Cases: p.Cases, Box: p.Box, CaseTimeout: p.CaseTimeout, Time: p.Time, Workers: p.Workers}
}

// plan returns a Plan that shares no memory with s.
func (s search) plan(d defaults) Plan {
	p := Plan{Shards: s.Shards, Seed: s.Seed, Cases: s.Cases, Box: s.Box, CaseTimeout: s.CaseTimeout, Corpus: d.Corpus, Time: d.Time, Workers: d.Workers}
	if s.Program == nil {
		for _, claim := range s.Claims {
			p.Claims = append(p.Claims, claim.ID)
		}
		return p
	}
	p.Program = new(*s.Program)
	p.Program.Command = slices.Clone(s.Program.Command)
	for _, due := range []**int64{&p.Program.Domain.MinDue, &p.Program.Domain.MaxDue} {
		if *due != nil {
			*due = new(**due)
		}
	}
	return p
}

func checkShards(n int) error {
	if n < 1 || n > maxShards {
		return fmt.Errorf("the number of shards is %d; it must be from 1 to %d", n, maxShards)
	}
	return nil
}

// validate rejects a plan whose numbers would make the arithmetic on shards overflow or divide by zero.
func (p storedPlan) validate() error {
	s := p.Search
	if len(s.Claims) == 0 || len(p.Samples) != len(s.Claims) || s.Program != nil && len(s.Claims) > 1 {
		return errors.New("its list of claims is not valid")
	}
	room := int64(1) << 62
	for _, claim := range s.Claims {
		if claim.Length < 1 || claim.Chunk < 1 || claim.Chunk > largestChunk {
			return fmt.Errorf("claim %q has %d cases in chunks of %d", claim.ID, claim.Length, claim.Chunk)
		}
		room -= claim.Length
		if room < 0 {
			return errors.New("the claims have more than 2^62 cases in all; choose a smaller box or budget")
		}
	}
	return checkShards(s.Shards)
}
