package calendar

import (
	"fmt"
	"strings"
	"testing"
	"time"
)

var near = time.Date(2031, 3, 1, 8, 0, 0, 0, time.UTC)

func TestSpellings(t *testing.T) {
	for want, spellings := range map[string][]string{
		"2031-03-14 00:00:00": {"2031-03-14", "2031/3/14", "2031.03.14", "2031年3月14日", "2031. 3. 14.", "14.03.2031", "14.3.31", "14/03/2031", "3/14/2031",
			"3/14/31", "14-Mar-31", "14 March 2031", "Friday, March 14th, 2031", "14. März 2031", "14 de marzo de 2031", "14 марта 2031 г.", "Mar 14", "13 Mar 2031 24:00",
			"3/14", "14/3", "20310314", "2031-073", "2031-W11-5", "2031W115", "2031-03-13T24:00"},
		"2031-03-14 14:30:00": {"2031-03-14T14:30", "2031-03-14T15:30:00+01:00", "2031-03-14 14:30:00.000Z", "3/14/2031 2:30\u202fPM",
			"Fri, 14 Mar 2031 09:00:00 -0530", "14 mars 2031 à 14h30", "14.03.2031, 14.30 Uhr", "March 14, 2031 at 2:30 p.m.",
			"20310314T143000Z", "20310314T1530+01", "2031-03-14T14,5", "2031073T1430", "2031-03-14T09−05:30", "3/14 14:30"},
		"2031-03-01 00:00:00": {"12 am", "0:00", "T00"},
		"2031-03-02 02:30:15": {"26:30:15"},
		"2030-12-30 00:00:00": {"30 Dec"},
		"2031-06-03 00:00:00": {"mar. 3 juin 2031"},
		"": {"", "7", "2h", "1.5", "3/4", "March 2031", "30 Feb 2031", "2031-13-01", "14:75", "13 pm", "2031-03-14 25:00", "2031-03-14 14:30 CET", "1.234.567", "soon",
			"2031073", "2031-366", "2031-W53-1", "2031-03-14T24:01", "2031-03-14T16:60", "2031-03-14T"},
	} {
		for _, text := range spellings {
			got := ""
			if s, ok := Scan(text); ok {
				if orders := Settle([]Stamp{s}, near); len(orders) == 1 {
					at, _ := s.In(orders[0], near)
					got = at.UTC().Format(time.DateTime)
				}
			}
			if got != want {
				t.Errorf("%q is %q; want %q", text, got, want)
			}
		}
	}
}

func TestSettle(t *testing.T) {
	for column, want := range map[string]string{
		"03/04/2031":            "[dmy mdy]",
		"03/04/2031 13/04/2031": "[dmy]",
		"03/04/2031 04/13/2031": "[mdy]",
		"13/04/2031 04/13/2031": "[]",
		"03/03/2031":            "[dmy]",
		"03.04.2031":            "[dmy]",
		"30/03/31":              "[dmy ymd]",
	} {
		var stamps []Stamp
		for text := range strings.FieldsSeq(column) {
			s, _ := Scan(text)
			stamps = append(stamps, s)
		}
		if got := fmt.Sprint(Settle(stamps, near)); got != want {
			t.Errorf("%s may be %s; want %s", column, got, want)
		}
	}
}

func TestTheRestOfISO8601IsRefusedByName(t *testing.T) {
	for text, want := range map[string]string{
		"P1DT2H":                               "duration",
		"2031-03-14/2031-03-15":                "interval",
		"R3/20310314T08Z/P1D":                  "interval",
		"2031-03":                              "whole month",
		"2031-W11":                             "whole month or week",
		"+012031-03-14":                        "year with a sign",
		"2031-06-30T23:59:60Z":                 "leap second",
		"2031-03-14T16:30:00.0000000001":       "nanosecond",
		"2031-03-14T16:30+99:99":               "offset",
		"2031-03-14 16:30 +0160":               "offset",
		"2031-03-14T16:30+01:00[Europe/Paris]": "in brackets",
	} {
		if err := Unsupported(text); Is(text) || err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s gave %v; want a refusal with %q", text, err, want)
		}
	}
	for _, text := range []string{"soon", "2031-03-14", "12345678/21;2"} {
		if err := Unsupported(text); err != nil {
			t.Errorf("%s %v", text, err)
		}
	}
}
