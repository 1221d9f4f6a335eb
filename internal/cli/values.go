package cli

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"example.com/hiersched/fuzz"
)

// A value is a flag that is checked as it is parsed. It keeps the text that it was
// given, for replay commands.
type value struct {
	kind, text string
	parse      func(string) error
}

func (v *value) Type() string   { return v.kind }
func (v *value) String() string { return v.text }

func (v *value) Set(text string) error {
	v.text = text
	return v.parse(text)
}

// addFlag declares a flag that parse checks and stores. The help shows it with its
// kind, such as N or FILE, and with the default unless that is "".
func addFlag(cmd *cobra.Command, name, kind, initial, usage string, parse func(string) error) {
	cmd.Flags().Var(&value{kind, initial, parse}, name, usage)
	switch kind {
	case "FILE", "NAME", "ID": // the shell completes files by default, and the caller registers the names and ids
	case "DIR":
		_ = cmd.MarkFlagDirname(name) // fails only for a flag that does not exist
	default:
		completeFlag(cmd, name, nil)
	}
}

// completeFlag gives the shell the values of a flag that has been declared.
func completeFlag(cmd *cobra.Command, name string, values []string) {
	_ = cmd.RegisterFlagCompletionFunc(name, cobra.FixedCompletions(values, cobra.ShellCompDirectiveNoFileComp))
}

func wholeNumber(text string) (int64, error) {
	n, err := strconv.ParseInt(text, 10, 64)
	if errors.Is(err, strconv.ErrRange) {
		return 0, errors.New("it does not fit in 64 bits")
	} else if err != nil {
		return 0, errors.New("it must be a whole number")
	}
	return n, nil
}

// positiveFlag declares a flag whose value is a whole number of at least 1. If the flag is not given, *p keeps its
// value. The library takes 0 to mean its default, so the flag rejects 0.
func positiveFlag[T int | int64](cmd *cobra.Command, p *T, name, usage string) {
	initial := ""
	if *p != 0 {
		initial = fmt.Sprint(*p)
	}
	addFlag(cmd, name, "N", initial, usage, func(text string) error {
		n, err := wholeNumber(text)
		switch {
		case err != nil:
			return err
		case n < 1:
			return errors.New("it must be positive")
		case int64(T(n)) != n:
			return errors.New("it is too large")
		}
		*p = T(n)
		return nil
	})
}

// integerFlag declares a whole number of either sign.
func integerFlag(cmd *cobra.Command, name, usage string, set func(int64)) {
	addFlag(cmd, name, "N", "", usage, func(text string) error {
		n, err := wholeNumber(text)
		set(n)
		return err
	})
}

// durationFlag declares a positive length of time.
func durationFlag(cmd *cobra.Command, p *time.Duration, name, usage string) {
	addFlag(cmd, name, "D", "", usage, func(text string) (err error) {
		if *p, err = time.ParseDuration(text); err != nil || *p <= 0 {
			return errors.New("it must be a positive time with a unit, such as 500ms, 30s or 2h")
		}
		return nil
	})
}

// memoryFlag declares --memory, a positive number of bytes.
func memoryFlag(cmd *cobra.Command, p *int64) {
	addFlag(cmd, "memory", "SIZE", "", "limit on the reference solver's tables, such as 256MB (default 1GB)", func(text string) error {
		unit := strings.TrimLeft(text, "0123456789.")
		n, err := strconv.ParseFloat(strings.TrimSuffix(text, unit), 64)
		prefix := strings.TrimSuffix(strings.TrimSuffix(strings.ToUpper(strings.TrimSpace(unit)), "IB"), "B")
		power := slices.Index([]string{"", "K", "M", "G", "T"}, prefix)
		n = math.Ldexp(n, 10*power)
		if err != nil || power < 0 || n < 1 || n > 1<<62 {
			return errors.New("it must be a positive size, such as 256MB or 2GB")
		}
		*p = int64(n)
		return nil
	})
}

// pathFlag declares a FILE or a DIR, as kind says.
func pathFlag(cmd *cobra.Command, p *string, name, kind, usage string) {
	addFlag(cmd, name, kind, "", usage, func(text string) error {
		*p = text
		if text == "" {
			return errors.New("the path is empty")
		}
		return nil
	})
}

// choiceFlag declares one of a few words, with suggestions and completion.
func choiceFlag[T ~string](cmd *cobra.Command, p *T, name string, choices []T, usage string) {
	known := make([]string, len(choices))
	for i, c := range choices {
		known[i] = string(c)
	}
	addFlag(cmd, name, "NAME", string(*p), usage+": "+strings.Join(known, ", "), func(text string) error {
		*p = T(text)
		if !slices.Contains(known, text) {
			if name == "objective" || name == "criterion" {
				return wrongProblem(text, known)
			}
			return errors.New(advice(text, known))
		}
		return nil
	})
	completeFlag(cmd, name, known)
}

// claimsFlag declares --claim, the id of a built-in claim, which may be repeated.
func claimsFlag(cmd *cobra.Command, ids *[]string, usage string) {
	var known []string
	for _, c := range fuzz.Claims() {
		known = append(known, c.ID)
	}
	addFlag(cmd, "claim", "ID", "", usage, func(text string) error {
		if slices.Contains(known, text) {
			*ids = append(*ids, text)
			return nil
		} else if k := nearest(text, known); k != "" {
			return fmt.Errorf("unknown claim; did you mean %s?", k)
		}
		return errors.New("unknown claim; audit --list names them all")
	})
	completeFlag(cmd, "claim", known)
}

// required returns an error unless a flag was given.
func required(cmd *cobra.Command, name string) error {
	if f := cmd.Flags().Lookup(name); !f.Changed {
		return fmt.Errorf("%s needs --%s %s (%s)", cmd.Name(), name, f.Value.Type(), f.Usage)
	}
	return nil
}

// noArguments is the argument check of a command that takes only flags.
func noArguments(cmd *cobra.Command, args []string) error {
	if len(args) > 0 {
		return fmt.Errorf("%s takes only flags, but got %q; see %s --help", cmd.Name(), args[0], cmd.CommandPath())
	}
	return nil
}
