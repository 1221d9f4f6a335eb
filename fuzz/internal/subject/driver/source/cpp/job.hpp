// The row that judging sites supply for job sequencing, which spell its due date in two ways.
struct Job {
    int id;
    union {
        int dead, deadline;
    };
    int profit;
};
