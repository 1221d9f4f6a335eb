package driver

import "testing"

func TestCppDeclarationsAreFound(t *testing.T) {
	const code = `
		const char* text = "int hidden(int) {";
		bool operator<(A a, A b) { return a.x < b.x; }
		template <class T> T generic(T t) { return t; }
		int declared(int[], int = 3);
		int declared(int items[], int n) { return n; }
		namespace outer { class Solution final : public Base {
			int memo[10], size = 0;
		public:
			Solution() : size(1) {}
			static std::map<int, int> solve(const std::vector<std::pair<int, int>>& jobs) { return {}; }
		}; }
		struct A { int twice(void) const; }; struct B { int twice(); };`
	for name, want := range map[string]string{
		"declared":       "declared(int[], int)",
		"solve":          "outer.Solution.solve(const std::vector<std::pair<int, int>>& jobs)",
		"Solution.solve": "outer.Solution.solve(…)",
		"A.twice":        "A.twice()",
		"twice":          "there is no such function…: declared, outer.Solution.solve, A.twice, B.twice",
		"hidden":         "there is no such function…",
		"generic":        "there is no such function…",
	} {
		var got string
		if found, err := scanCpp(code).find(name); err != nil {
			got = err.Error()
		} else {
			got = found[0].signature()
		}
		if !matches(got, want) {
			t.Errorf("%s: got %q, want %q", name, got, want)
		}
	}
}

func TestCppCutShortIsScanned(t *testing.T) {
	const code = `namespace a { struct S : B<int> { int x, *y = 0; int f(vector<int> a[2], int = g(1)) { } }; }`
	for end := range len(code) {
		if _, err := scanCpp(code[:end]).find("g"); err == nil {
			t.Errorf("%q has no function g", code[:end])
		}
	}
}
