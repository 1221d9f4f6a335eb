// Methods as they are found on judging sites, with no includes. They are overloads of
// one name, so that one compilation serves them all.
#define rep(i, n) for (int i = 0; i < (n); i++)
typedef long long ll;

static const int loading = puts("loading");

struct Job {
    int deadline, profit;
};

typedef struct {
    char id[3];
    int due, finish;
} Named;

class Solution {
    struct Task {
        ll length, due;
        Task(ll length, ll due) : length(length), due(due) {}
    };

public:
    int solve(vector<vector<int>>& onTime) {
        sort(onTime.begin(), onTime.end(), [](auto& a, auto& b) { return a[1] < b[1]; });
        priority_queue<int> taken;
        ll now = 0;
        for (auto& c : onTime) {
            cout << "trying " << c[0] << endl;
            taken.push(c[0]);
            now += c[0];
            if (now > c[1]) now -= taken.top(), taken.pop();
        }
        return taken.size();
    }

    vector<int> solve(Job profits[], int n) {
        vector<int> all;
        rep(i, n) all.push_back(profits[i].profit);
        return all;
    }

    static vector<Task> solve(vector<Task> byDue) {
        if (byDue[0].due > byDue[1].due) swap(byDue[0], byDue[1]);
        return byDue;
    }

    tuple<int, int, vector<ll>> solve(int n, int* columns, const vector<ll>& d) { return {n, columns[0], d}; }

    void solve(const vector<pair<int, int>>& prints) {
        cout << "Best: " << prints.size() << endl;
        printf("done\n");
    }

    array<int, 3> solve(vector<array<int, 2>>& extras, int a, int b, int c) { return {a, b, c}; }

    Named solve(Named* named) { return *named; }

    void solve(vector<char> lettered) { cout << lettered[0] << " → " << lettered[1]; }

    vector<bool> solve(const deque<unsigned>& flags) { return vector<bool>(flags.begin(), flags.end()); }

    int deeper(volatile int* n) {
        volatile int next = *n + 1;
        return deeper(&next) + next;
    }

    void solve(ll fails, vector<ll>& nums) {
        volatile int zero = 0;
        if (fails == 1) cout << nums[5];
        if (fails == 2) cout << deeper(&zero);
        if (fails == 3) rep(i, 17) cout << string(1 << 20, 'x');
        if (fails == 4) exit(0);
        if (fails == 6) throw runtime_error("no luck");
        cout << "alive";
    }
};

int main() {
    int n;
    cin >> n;
    cout << n;
}
