using ClusterSolver.Sweeps.Results;
using ClusterSolver.Sweeps.Running;

namespace ClusterSolver.Data.Rows;

/// <summary>A file format that holds one row for each result, written as the rows arrive.</summary>
public abstract class RowFormat
{
    /// <summary>What --format calls it.</summary>
    public abstract string Name { get; }

    public abstract string MediaType { get; }

    /// <summary>The usual file extension, with its dot.</summary>
    public virtual string Extension => $".{Name}";

    public virtual bool IsBinary => false;

    /// <summary>Refuses a result that is past the format's limits, naming a format that fits.</summary>
    public virtual void Check(IResultHeader result)
    {
    }

    /// <summary>Roughly how large the file will be.</summary>
    public long EstimateBytes(IResultHeader result) => (long)(result.Rows * result.Columns.Sum(BytesPerCell));

    /// <summary>Writes the whole file, and leaves the stream open. The stream need not seek.</summary>
    public abstract Task WriteAsync(
        IResultHeader result, IAsyncEnumerable<RowBlock> rows, Stream output, ComputeThreads threads,
        CancellationToken cancellation);

    private protected virtual double BytesPerCell(ResultColumn column) => column.Role switch
    {
        ColumnRole.Status => 3,
        ColumnRole.Output => 19,
        _ => 10,
    };
}
