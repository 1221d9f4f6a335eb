package report

import (
	"encoding/xml"
	"fmt"
	"io"
	"strings"

	"example.com/hiersched/fuzz"
	"example.com/hiersched/internal/explain"
	"example.com/hiersched/model/chart"
)

// JUnit writes results as JUnit XML, with one test case for each claim. It fails
// if [fuzz.Result.Failed], passes if [fuzz.Result.OK], and is otherwise an error,
// so that undecided never looks like a pass. Each accepted finding is a further
// test case, which is skipped.
func JUnit(w io.Writer, results []fuzz.Result) error {
	return writeJUnit(w, results, func(w io.Writer, r fuzz.Result) error { return Text(w, []fuzz.Result{r}, Style{}) })
}

// ComparisonJUnit is [JUnit] for a comparison, with the text of [ComparisonText].
func ComparisonJUnit(w io.Writer, r fuzz.ComparisonResult) error {
	return writeJUnit(w, []fuzz.Result{r.Result}, func(w io.Writer, _ fuzz.Result) error { return ComparisonText(w, r, Style{}) })
}

func writeJUnit(w io.Writer, results []fuzz.Result, describe func(io.Writer, fuzz.Result) error) error {
	suite := junitSuite{Name: "hiersched"}
	var seconds float64
	for _, r := range results {
		cases, err := junitCases(r, describe)
		if err != nil {
			return err
		}
		for _, c := range cases {
			suite.add(c)
		}
		seconds += r.Elapsed.Seconds()
	}
	suite.Time = junitTime(seconds)
	text, err := xml.MarshalIndent(junitFile{junitTotals: suite.junitTotals, Suite: suite}, "", "  ")
	if err != nil {
		return err
	}
	_, err = fmt.Fprintf(w, "%s%s\n", xml.Header, text)
	return err
}

type junitFile struct {
	XMLName xml.Name `xml:"testsuites"`
	junitTotals
	Suite junitSuite `xml:"testsuite"`
}

type junitTotals struct {
	Tests    int    `xml:"tests,attr"`
	Failures int    `xml:"failures,attr"`
	Errors   int    `xml:"errors,attr"`
	Time     string `xml:"time,attr"`
}

type junitSuite struct {
	Name string `xml:"name,attr"`
	junitTotals
	Skipped int         `xml:"skipped,attr"`
	Cases   []junitCase `xml:"testcase"`
}

type junitCase struct {
	Name    string        `xml:"name,attr"`
	Class   string        `xml:"classname,attr"`
	Time    string        `xml:"time,attr"`
	Failure *junitProblem `xml:"failure"`
	Error   *junitProblem `xml:"error"`
	Skipped *junitProblem `xml:"skipped"`
	Output  string        `xml:"system-out,omitempty"`
}

type junitProblem struct {
	Message string `xml:"message,attr"`
	Type    string `xml:"type,attr,omitempty"`
	Text    string `xml:",chardata"`
}

func (s *junitSuite) add(c junitCase) {
	s.Cases = append(s.Cases, c)
	s.Tests++
	switch {
	case c.Failure != nil:
		s.Failures++
	case c.Error != nil:
		s.Errors++
	case c.Skipped != nil:
		s.Skipped++
	}
}

func junitCases(r fuzz.Result, describe func(io.Writer, fuzz.Result) error) ([]junitCase, error) {
	var text strings.Builder
	if err := describe(&text, r); err != nil {
		return nil, err
	}
	claim := junitCase{Name: chart.Printable(r.Claim), Class: "hiersched", Time: junitTime(r.Elapsed.Seconds())}
	switch toneOf(r) {
	case bad:
		claim.Failure = &junitProblem{Message: outcome(r), Type: string(r.Verdict), Text: text.String()}
	case unknown:
		claim.Error = &junitProblem{Message: outcome(r), Type: string(fuzz.Undecided), Text: text.String()}
	default:
		claim.Output = text.String()
	}
	cases := []junitCase{claim}
	for _, f := range r.Findings {
		if f.Status == fuzz.Accepted {
			cases = append(cases, junitCase{
				Name: claim.Name + "/" + f.Hash(), Class: claim.Class, Time: junitTime(0),
				Skipped: &junitProblem{Message: "Accepted (" + chart.Printable(headline(f)) + "). " + explain.Sentence(f.Finding.Message)},
			})
		}
	}
	return cases, nil
}

func junitTime(seconds float64) string { return fmt.Sprintf("%.3f", seconds) }
