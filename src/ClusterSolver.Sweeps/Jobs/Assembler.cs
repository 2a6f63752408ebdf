using ClusterSolver.Sweeps.Results;

namespace ClusterSolver.Sweeps.Jobs;

/// <summary>Turns payloads, in job order, into result rows. Its memory does not grow with the sweep.</summary>
public abstract class Assembler(Plan plan, long firstJob)
{
    /// <summary>The job whose payload comes next.</summary>
    public long NextJob { get; private set; } = firstJob;

    public bool IsDone => NextJob >= plan.JobCount;

    internal long FirstRow { get; set; }

    /// <summary>The rows that this payload completes. The payload may be reused once it returns.</summary>
    /// <exception cref="Models.InputException">The points rule the result out, as a failed point does a variance
    /// study.</exception>
    public IReadOnlyList<RowBlock> Add(ReadOnlySpan<byte> payload)
    {
        List<RowBlock> rows = [];
        Read(plan.Job(NextJob++), payload, rows);
        rows.RemoveAll(block => block.FirstRow + block.Count <= FirstRow);
        if (rows.Count > 0 && rows[0].FirstRow < FirstRow)
        {
            rows[0] = rows[0].Skip((int)(FirstRow - rows[0].FirstRow));
        }

        return rows;
    }

    protected abstract void Read(JobRange range, ReadOnlySpan<byte> payload, List<RowBlock> rows);
}
