using ClusterSolver.Coordinator.Ledgers;

namespace ClusterSolver.Coordinator.State;

/// <summary>The stored blocks of consecutive jobs, and who computed them.</summary>
internal readonly record struct Entry(JobSpan Jobs, Parcel Parcel, string Worker);

/// <summary>Where a work's blocks lie. A job that was run twice is in two entries.</summary>
internal sealed class BlockIndex
{
    private readonly List<Entry> byFirstJob = [];
    private long longest;

    public JobSet Jobs { get; } = new();

    public long Bytes { get; private set; }

    public Parcel[] Parcels() => [.. byFirstJob.Select(entry => entry.Parcel)];

    public void Add(Entry entry)
    {
        byFirstJob.Insert(byFirstJob.FirstWhere(other => other.Jobs.First > entry.Jobs.First), entry);
        longest = Math.Max(longest, entry.Jobs.Count);
        Jobs.Add(entry.Jobs);
        Bytes += entry.Parcel.Length;
    }

    public void Remove(Parcel parcel)
    {
        while (byFirstJob.FindIndex(entry => entry.Parcel == parcel) is >= 0 and int at)
        {
            JobSpan lost = byFirstJob[at].Jobs;
            byFirstJob.RemoveAt(at);
            Bytes -= parcel.Length;
            Jobs.Remove(lost);
            Overlapping(lost).ForEach(entry => Jobs.Add(entry.Jobs));
        }
    }

    public List<Entry> Overlapping(JobSpan jobs)
    {
        List<Entry> found = [];
        for (int at = byFirstJob.FirstWhere(entry => entry.Jobs.First + longest > jobs.First);
            at < byFirstJob.Count && byFirstJob[at].Jobs.First < jobs.Beyond; at++)
        {
            if (byFirstJob[at].Jobs.Beyond > jobs.First)
            {
                found.Add(byFirstJob[at]);
            }
        }

        return found;
    }
}
