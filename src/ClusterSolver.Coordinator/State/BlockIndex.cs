using ClusterSolver.Coordinator.Storage;

namespace ClusterSolver.Coordinator.State;

/// <summary>The stored blocks of consecutive jobs, and who computed them.</summary>
internal readonly record struct StoredBatch(JobSpan Jobs, BlobRef Blob, string Worker);

/// <summary>Where a work's blocks lie. A job that was run twice is in two entries.</summary>
internal sealed class BlockIndex
{
    private readonly List<StoredBatch> byFirstJob = [];
    private long longest;

    public JobSet Jobs { get; } = new();

    public long Bytes { get; private set; }

    public BlobRef[] BlobRefs() => [.. byFirstJob.Select(entry => entry.Blob)];

    public void Add(StoredBatch entry)
    {
        byFirstJob.Insert(byFirstJob.FirstWhere(other => other.Jobs.First > entry.Jobs.First), entry);
        longest = Math.Max(longest, entry.Jobs.Count);
        Jobs.Add(entry.Jobs);
        Bytes += entry.Blob.Length;
    }

    public void Remove(BlobRef blob)
    {
        while (byFirstJob.FindIndex(entry => entry.Blob == blob) is >= 0 and int at)
        {
            JobSpan lost = byFirstJob[at].Jobs;
            byFirstJob.RemoveAt(at);
            Bytes -= blob.Length;
            Jobs.Remove(lost);
            Overlapping(lost).ForEach(entry => Jobs.Add(entry.Jobs));
        }
    }

    public List<StoredBatch> Overlapping(JobSpan jobs)
    {
        List<StoredBatch> found = [];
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
