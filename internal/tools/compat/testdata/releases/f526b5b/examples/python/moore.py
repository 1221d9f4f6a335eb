"""Moore's algorithm for the fewest tardy jobs on one level, under the text protocol.

hiersched verify --classical --objective tardy-jobs --protocol text -- python3 moore.py
"""

import heapq


def solve(lengths: list[int], dues: list[int]) -> list[int]:
    """Take jobs by due date, and drop the longest so far whenever one is late."""
    by_due = sorted(range(len(dues)), key=lambda i: dues[i])
    kept: list[tuple[int, int]] = []  # a heap, longest job first
    tardy: set[int] = set()
    time = 0
    for i in by_due:
        heapq.heappush(kept, (-lengths[i], i))
        time += lengths[i]
        if time > dues[i]:
            _, longest = heapq.heappop(kept)
            tardy.add(longest)
            time -= lengths[longest]
    return [i for i in by_due if i not in tardy] + sorted(tardy)


def main() -> None:
    rows = [input().split() for _ in range(int(input()))]
    order = solve([int(p) for p, _, _ in rows], [int(d) for _, d, _ in rows])
    print(*(i + 1 for i in order))


if __name__ == "__main__":
    main()
