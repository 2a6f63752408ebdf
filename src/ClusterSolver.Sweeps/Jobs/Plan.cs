using ClusterSolver.Sweeps.Grids;
using ClusterSolver.Sweeps.Requests;
using ClusterSolver.Sweeps.Results;

namespace ClusterSolver.Sweeps.Jobs;

/// <summary>
/// A checked request, cut into jobs. The request alone fixes the cut, so results do not depend on who ran what.
/// </summary>
public abstract class Plan(SweepRequest request) : IResultHeader
{
    public SweepRequest Request => request;

    public string EngineVersion => Engine.Version;

    public abstract string ModelName { get; }

    public abstract IReadOnlyList<ResultColumn> Columns { get; }

    /// <summary>The points to compute. Job ranges and progress count these.</summary>
    public abstract long Points { get; }

    public abstract long Rows { get; }

    /// <summary>The points in every job but the last.</summary>
    public long JobSize { get; protected init; }

    public virtual IReadOnlyList<string> Notes => [];

    public long JobCount => ((Points - 1) / JobSize) + 1;

    /// <summary>The grid whose points are the rows, if there is one. Its columns are the result's first.</summary>
    internal virtual Grid? RowGrid => null;

    public JobRange Job(long job) => new(job * JobSize, Math.Min(JobSize, Points - (job * JobSize)));

    /// <summary>The exact size of a job's payload. With its checksum it is within <see cref="Block.MostBytes"/>.</summary>
    public abstract int PayloadSize(JobRange range);

    /// <summary>Makes a runner for one thread to use for job after job.</summary>
    public abstract IJobRunner CreateRunner();

    /// <summary>Makes an assembler whose rows begin at or before this one.</summary>
    protected internal abstract Assembler Assemble(long firstRow);

    /// <summary>Makes an assembler whose rows begin at this one.</summary>
    public Assembler CreateAssembler(long firstRow = 0)
    {
        Assembler assembler = Assemble(firstRow);
        assembler.FirstRow = firstRow;
        return assembler;
    }
}

public interface IJobRunner
{
    /// <summary>
    /// Writes every byte of the payload. A part of a job may be run too, to find a point that crashes a worker.
    /// </summary>
    void Run(JobRange range, Span<byte> payload, CancellationToken cancellation);
}
