using ClusterSolver.Coordinator.State;

namespace ClusterSolver.Cluster.Tests.Scheduling;

public class JobSetTests
{
    [Fact]
    public void AJobSetAgreesWithAPlainSet()
    {
        Random random = new(7);
        JobSet spans = new();
        SortedSet<long> plain = [];
        for (int step = 0; step < 5000; step++)
        {
            JobSpan span = Draw(random, least: 0), asked = Draw(random, least: 1);
            if (random.Next(2) == 0)
            {
                spans.Add(span);
                plain.UnionWith(Jobs(span));
            }
            else
            {
                spans.Remove(span);
                plain.ExceptWith(Jobs(span));
            }

            Assert.Equal(plain, spans.Spans.SelectMany(Jobs));
            Assert.Equal((plain.Count, plain.IsSupersetOf(Jobs(asked))), (spans.Count, spans.Covers(asked)));
        }
    }

    [Fact]
    public void AnIndexFindsEveryEntryThatHoldsAJob()
    {
        Random random = new(8);
        BlockIndex index = new();
        List<StoredBatch> plain = [];
        for (int step = 0; step < 2000; step++)
        {
            plain.Add(new(Draw(random, least: 1), new(step, 10), "worker"));
            index.Add(plain[^1]);
            while (plain.Count > random.Next(40))
            {
                StoredBatch lost = plain[random.Next(plain.Count)];
                plain.Remove(lost);
                index.Remove(lost.Blob);
            }

            JobSpan asked = Draw(random, least: 1);
            Assert.Equal(
                plain.Where(entry => Jobs(entry.Jobs).Intersect(Jobs(asked)).Any()).ToHashSet(), [.. index.Overlapping(asked)]);
            Assert.Equal(plain.SelectMany(entry => Jobs(entry.Jobs)).Distinct().Order(), index.Jobs.Spans.SelectMany(Jobs));
            Assert.Equal(10 * plain.Count, index.Bytes);
        }
    }

    private static JobSpan Draw(Random random, int least) =>
        random.Next(60) is var first ? new(first, first + random.Next(least, 9)) : default;

    private static IEnumerable<long> Jobs(JobSpan span) =>
        Enumerable.Range((int)span.First, (int)span.Count).Select(job => (long)job);
}
