namespace ClusterSolver.Coordinator.State;

/// <summary>Consecutive jobs, from First up to but not including Beyond.</summary>
internal readonly record struct JobSpan(long First, long Beyond)
{
    public long Count => Beyond - First;

    public JobSpan Within(JobSpan other) => new(Math.Max(First, other.First), Math.Min(Beyond, other.Beyond));
}

/// <summary>A set of jobs whose size in memory follows its gaps, not its count.</summary>
internal sealed class JobSet
{
    // In order, and never touching.
    private readonly List<JobSpan> spans = [];

    public long Count { get; private set; }

    public IReadOnlyList<JobSpan> Spans => spans;

    public bool Covers(JobSpan span) =>
        FirstEndingAfter(span.First) is int at && at < spans.Count && spans[at].Within(span) == span;

    public void Add(JobSpan span)
    {
        if (span.Count <= 0)
        {
            return;
        }

        int at = FirstEndingAfter(span.First - 1);
        while (at < spans.Count && spans[at].First <= span.Beyond)
        {
            JobSpan joined = TakeOut(at);
            span = new(Math.Min(span.First, joined.First), Math.Max(span.Beyond, joined.Beyond));
        }

        PutIn(at, span);
    }

    public void Remove(JobSpan span)
    {
        int at = FirstEndingAfter(span.First);
        while (span.Count > 0 && at < spans.Count && spans[at].First < span.Beyond)
        {
            JobSpan cut = TakeOut(at);
            at = PutIn(PutIn(at, cut with { Beyond = span.First }), cut with { First = span.Beyond });
        }
    }

    public void Clear()
    {
        spans.Clear();
        Count = 0;
    }

    private JobSpan TakeOut(int at)
    {
        JobSpan span = spans[at];
        spans.RemoveAt(at);
        Count -= span.Count;
        return span;
    }

    private int PutIn(int at, JobSpan span)
    {
        if (span.Count <= 0)
        {
            return at;
        }

        spans.Insert(at, span);
        Count += span.Count;
        return at + 1;
    }

    private int FirstEndingAfter(long job) => spans.FirstWhere(span => span.Beyond > job);
}

internal static class SortedLists
{
    /// <summary>
    /// Bisects a list in which the condition, once true, stays true. It gives the list's length if it never is.
    /// </summary>
    public static int FirstWhere<T>(this IReadOnlyList<T> list, Func<T, bool> holds)
    {
        (int low, int high) = (0, list.Count);
        while (low < high)
        {
            int middle = (low + high) / 2;
            (low, high) = holds(list[middle]) ? (low, middle) : (middle + 1, high);
        }

        return low;
    }
}
