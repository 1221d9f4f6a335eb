// Methods as they are found on judging sites, with no imports and a misnamed file.
package some.site;

class Job {
    int deadline, profit;

    Job(int deadline, int profit) {
        this.deadline = deadline;
        this.profit = profit;
    }
}

class Planner {
    private final int[][] jobs;

    Planner(int[][] jobs) { this.jobs = jobs; }

    int size() { return jobs.length; }
}

public class Solution {
    static { System.out.println("loading"); }

    class Task { long length, due, finish; }

    public int onTime(int[][] courses) {
        Arrays.sort(courses, Comparator.comparingInt(c -> c[1]));
        PriorityQueue<Integer> taken = new PriorityQueue<>(Collections.reverseOrder());
        long now = 0;
        for (int[] c : courses) {
            System.out.println("trying " + c[0]);
            taken.add(c[0]);
            now += c[0];
            if (now > c[1]) now -= taken.poll();
        }
        return taken.size();
    }

    static List<Long> first(List<List<Long>> rows) { return rows.get(0); }
    int[] profits(Job[] jobs, int n) { return Arrays.stream(jobs, 0, n).mapToInt(j -> j.profit).toArray(); }
    private List<Task> byDue(ArrayList<Task> tasks) { tasks.sort(Comparator.comparingLong(t -> t.due)); return tasks; }
    static Object[] columns(int n, int[] p, long[] d) { return new Object[] {n, p, d}; }
    static boolean reaches(int[] nums, int n, int target) { return n > 0 && (nums[n - 1] == target || reaches(nums, n - 1, target)); }
    static boolean reaches(int target, int[] nums) { return reaches(nums, nums.length, target); }
    static void prints(int[][] jobs) { System.out.println("Best: " + jobs.length); System.out.println("done"); }
    static int[] extras(int[][] jobs, int a, int b, int c) { return new int[] {a, b, c}; }

    static void fails(int[] nums, int target) {
        if (target == 1) nums[5]++;
        if (target == 2) fails(nums, target);
        if (target == 3) for (int i = 0; i < 17; i++) System.out.println("x".repeat(1 << 20));
        if (target == 4) System.exit(0);
        System.out.println("alive");
    }

    static String lettered(char[] ids) { return ids[0] + " → " + ids[1]; }

    public static void main(String[] arguments) { System.out.println(new Scanner(System.in).nextInt()); }
}
