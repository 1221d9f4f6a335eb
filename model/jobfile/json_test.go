package jobfile_test

import "testing"

func TestJSON(t *testing.T) {
	const (
		a   = `{"id":"a","p":1,"d":2}`
		c   = `{"id":"c","p":1,"d":2,"count":3}`
		one = `{"jobs":[` + a + `]}`
	)
	runCases(t, []readCase{
		{reason: "never de-noised", text: `[{"p":0.10000000000000001,"d":"1/3"}]`, want: "1 0.10000000000000001 1/3 1"},
		{reason: "too fine", text: `[{"p":0.123456789012345,"d":1e9}]`, want: "1 0.123456789 1000000000 1", warn: "9 places"},
		{reason: "a number is never grouped", text: `[{"p":1.234,"d":"0,5"}]`, want: "1 1.234 0.5 1"},
		{reason: "ids are left alone", text: `[{"id":"# x ","p":1,"d":2},{"id":"Total","p":1,"d":2},{"id":7,"p":1,"d":2}]`, want: "# x  1 2 1, Total 1 2 1, 7 1 2 1"},
		{reason: "a single job", text: a, want: "a 1 2 1"},
		{reason: "jobs named p and d", text: `{"p":{"p":1,"d":2},"d":{"p":3,"d":4}}`, want: "p 1 2 1, d 3 4 1"},
		{reason: "a data frame's index", text: `{"p":{"0":1,"1":3},"d":{"0":2,"1":4}}`, want: "1 1 2 1, 2 3 4 1"},
		{reason: "columns under jobs", text: `{"jobs":{"p":[1,3],"d":[2,4]},"order":[2,1]}`, want: "1 1 2 1, 2 3 4 1 > 2,1"},
		{reason: "columns of unequal length", text: `{"p":[1,3],"d":[2]}`, err: `"d" has 1 values but "p" has 2`},
		{reason: "maps of other keys", text: `{"p":{"a":1},"d":{"b":2}}`, err: `no value for "a"`},
		{reason: "release times beside columns", text: `{"p":[1],"d":[2],"release_times":[4]}`, want: "1 1 2 1", warn: "release times"},
		{reason: "unknown columns may be levels", text: `{"p":[1,1],"d":[2,2],"band":[1,2]}`, want: "1 1 2 1, 2 1 2 1", warn: `"band"`},
		{reason: "chosen columns", text: `{"x":[1],"y":[2]}`, opts: options{Columns: "p=x,d=y"}, want: "1 1 2 1"},
		{reason: "rows without names", text: `{"jobs":[[1,2],[3,4]]}`, err: "--columns"},
		{reason: "rows named by the flag", text: `{"jobs":[[1,2],[3,4]]}`, opts: options{Columns: "p,d"}, want: "1 1 2 1, 2 3 4 1"},
		{reason: "a short row", text: `[["p","d","level"],[1,2]]`, err: "2 values, not 3"},
		{reason: "weights", text: `[{"p":1,"d":2,"w":1},{"p":1,"d":2,"w":2}]`, opts: options{Levels: 2}, want: "1 1 2 2, 2 1 2 1"},
		{reason: "machines beside the jobs", text: `{"machines":2,"jobs":[` + a + `]}`, want: "a 1 2 1", warn: "several machines"},
		{reason: "levels beside the jobs", text: `{"levels":[["a"]],"jobs":[` + a + `]}`, want: "a 1 2 1", warn: `"levels"`},
		{reason: "an instance a line", text: one + "\n\n" + `{"jobs":[` + c + "]}\n", want: "a 1 2 1 / c 1 2 1 *3"},
		{reason: "an array of instances", text: `{"instances":[` + one + "," + one + "]}", want: "a 1 2 1 / a 1 2 1"},
		{reason: "an array a line", text: "[" + a + "]\n[" + c + "]", want: "a 1 2 1 / c 1 2 1 *3"},
		{reason: "one instance chosen", text: `{"jobs":[{"p":0,"d":1}]}` + "\n" + one, opts: options{Instance: 2}, want: "a 1 2 1"},
		{reason: "the instance at fault", text: one + "\n" + `{"jobs":[{"p":0,"d":1}]}`, err: `instance 2: line 2, job 1, key "p"`},
		{reason: "a line without jobs", text: one + "\n" + `{"jbos":3}`, err: "line 2 has no jobs"},
		{reason: "a first job that lacks keys", text: `{"tasks":[{"name":"x"},` + a + `]}`, err: "job 1 … missing"},
		{reason: "a report of findings", text: `{"claims":[{"id":"x","cases":3},{"id":"y","counterexample":` + one + `}]}`, want: "a 1 2 1"},
		{reason: "jobs grouped by level", text: `{"groups":[{"level":1,"jobs":[` + a + `]},{"level":2,"jobs":[` + c + `]}]}`,
			want: "a 1 2 1 / c 1 2 1 *3", warn: `"level" beside the jobs … separate instances`},
		{reason: "two lists", text: `{"gold":[` + a + `],"silver":[` + c + `]}`, err: `"gold", "silver" … --sheet`},
		{reason: "one list chosen", text: `{"gold":[` + a + `],"silver":[` + c + `]}`, opts: options{Sheet: "gold"}, want: "a 1 2 1"},
		{reason: "no such list", text: one, opts: options{Sheet: "gold"}, err: "--sheet"},
		{reason: "runs", text: `{"order":[{"id":"c","count":2},"a","c"],"jobs":[` + a + "," + c + `]}`, want: "a 1 2 1, c 1 2 1 *3 > c*2,a,c"},
		{reason: "an order as text", text: `{"jobs":[` + c + `],"order":"c*3"}`, want: "c 1 2 1 *3 > c*3"},
		{reason: "a null order", text: `{"jobs":[` + a + `],"order":null}`, want: "a 1 2 1"},
		{reason: "an unknown id", text: `{"jobs":[` + a + `],"order":["A"]}`, err: `place 1 … "A" … did you mean "a"`},
		{reason: "an order too short", text: `{"jobs":[` + c + `],"order":["c"]}`, err: "1 of the 3 copies"},
		{reason: "a run of none", text: `{"jobs":[` + a + `],"order":[{"id":"a","count":0}]}`, err: "count"},
		{reason: "an order of repeated ids", text: `{"jobs":[` + a + "," + a + `],"order":["a","a"]}`, err: "ambiguous"},
		{reason: "a newer version", text: `{"version":2,"work":7}`, err: "version 2 … upgrade"},
		{reason: "a strange version", text: `{"version":"x","jobs":[` + a + `]}`, err: `version is "x"`},
		{reason: "no jobs", text: `{"jobs":[]}`, err: "empty"},
		{reason: "an empty array", text: `[]`, err: "no jobs"},
		{reason: "something else", text: `{"name":"x"}`, err: `"name" … "jobs"`},
		{reason: "no due dates", text: `[{"id":"a","p":1}]`, err: `no due dates … "id", "p"`},
		{reason: "a missing key", text: "[" + a + ",\n" + `{"p":1}]`, err: `line 2, job 2, key "d" … missing`},
		{reason: "a missing level", text: `[{"p":1,"d":2,"level":2},{"p":1,"d":2}]`, err: "job 2 … level is missing"},
		{reason: "null", text: `[{"p":null,"d":2}]`, err: "missing or empty"},
		{reason: "true", text: `[{"p":true,"d":2}]`, err: "not a number"},
		{reason: "a key twice", text: `[{"p":1,"d":2,"p":3}]`, err: `"p" twice`},
		{reason: "jobs twice", text: `{"jobs":[` + a + `],"jobs":[` + c + `]}`, err: "twice"},
		{reason: "a stray value", text: "[" + a + ",3]", err: "job 2 is not an object"},
		{reason: "cut short", text: `{"jobs":[` + a + `,{"p":1`, err: "cut short"},
		{reason: "text after the end", text: one + " x", err: "line 1, column 35"},
		{reason: "single quotes", text: `{'jobs': []}`, err: "double quotes"},
	})
}
