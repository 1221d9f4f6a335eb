"""The most courses that can be finished by their last days, as a judging site asks it."""
import heapq


def most_courses(courses: list[list[int]]) -> int:
    taken: list[int] = []
    time = 0
    for duration, last_day in sorted(courses, key=lambda course: course[1]):
        heapq.heappush(taken, -duration)
        time += duration
        if time > last_day:
            time += heapq.heappop(taken)
    return len(taken)
