using ClusterSolver.Numerics.Simd;
using ClusterSolver.Sweeps.Results;

namespace ClusterSolver.Sweeps.Jobs;

/// <summary>
/// Equal runs of consecutive points that are each reduced to one result. A job may hold many groups or part of one, and its
/// payload is its troubles, then a piece for each group that it touches.
/// </summary>
/// <param name="Size">The points in a group.</param>
/// <param name="Count">The groups.</param>
internal readonly record struct Groups(long Size, long Count)
{
    public const int Room = Block.MostBytes - Block.ChecksumSize - TroubleCounter.PayloadSize;

    public long First(JobRange range) => range.First / Size;

    public long Last(JobRange range) => (range.Beyond - 1) / Size;

    /// <summary>The points of a range that fall in a group, counted from the group's first.</summary>
    public JobRange Part(JobRange range, long group)
    {
        long first = Math.Max(range.First - (group * Size), 0);
        return new(first, Math.Min(range.Beyond - (group * Size), Size) - first);
    }

    public int PayloadSize(JobRange range, int pieceSize) =>
        TroubleCounter.PayloadSize + ((int)(Last(range) - First(range) + 1) * pieceSize);

    /// <summary>
    /// The points in a job: whole groups where they fit, and else whole batches. Two pieces must fit in a block.
    /// </summary>
    /// <param name="cost">The cost of a point, where a stepped column costs 1.</param>
    /// <param name="pieceSize">The bytes in a piece.</param>
    /// <param name="most">Any other limit on the points.</param>
    /// <param name="unit">The points that cannot be parted.</param>
    public long JobSize(double cost, int pieceSize, long? most = null, int unit = 1)
    {
        const double FewestJobs = 32, LeastWork = 4096, MostWork = 1 << 19;
        double wanted = Math.Clamp((double)Size * Count / FewestJobs, LeastWork / cost, MostWork / cost);
        long size = Math.Max(Math.Min(Math.Max((long)wanted, 8), most ?? long.MaxValue), unit);
        long step = size >= (long)BatchArray.Length * unit ? (long)BatchArray.Length * unit : unit;
        return size >= Size ? Size * Math.Min(size / Size, Room / pieceSize) : size - (size % step);
    }
}
