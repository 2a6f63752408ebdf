using ClusterSolver.Sweeps.Jobs;

namespace ClusterSolver.Coordinator.State;

/// <summary>How many blocks a work has, and how long each is.</summary>
internal abstract class BlockLayout(string key)
{
    public string Key => key;

    public abstract long JobCount { get; }

    public abstract int BlockSize(long job);

    /// <summary>The size of the blocks of at most one batch of jobs.</summary>
    public int SizeOf(JobSpan jobs)
    {
        int size = 0;
        for (long job = jobs.First; job < jobs.Beyond; job++)
        {
            size += BlockSize(job);
        }

        return size;
    }

    /// <summary>Whether these are exactly the blocks of these jobs, each with its checksum.</summary>
    public bool AreValid(JobSpan jobs, ReadOnlySpan<byte> blocks)
    {
        if (jobs.Beyond > JobCount)
        {
            return false;
        }

        for (long job = jobs.First; job < jobs.Beyond; job++)
        {
            int size = BlockSize(job);
            if (size > blocks.Length || !Block.IsValid(blocks[..size], Key, job))
            {
                return false;
            }

            blocks = blocks[size..];
        }

        return blocks.IsEmpty;
    }

    /// <summary>The payload of each of some blocks that lie end to end.</summary>
    public IEnumerable<(long Job, ReadOnlyMemory<byte> Payload)> Payloads(JobSpan jobs, ReadOnlyMemory<byte> blocks)
    {
        for (long job = jobs.First; job < jobs.Beyond; job++)
        {
            int size = BlockSize(job);
            yield return (job, Block.Payload(blocks[..size]));
            blocks = blocks[size..];
        }
    }
}

/// <summary>A work's plan, and its request as workers are sent it.</summary>
internal sealed class PlannedWork(string key, Plan plan, byte[] request) : BlockLayout(key)
{
    public Plan Plan => plan;

    public byte[] Request => request;

    public override long JobCount => plan.JobCount;

    public long PointsIn(JobSpan jobs) => plan.Job(jobs.Beyond - 1).Beyond - plan.Job(jobs.First).First;

    public override int BlockSize(long job) => plan.PayloadSize(plan.Job(job)) + Block.ChecksumSize;
}
