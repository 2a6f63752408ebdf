using System.Buffers;
using System.Buffers.Binary;
using ClusterSolver.Data.Parquet;
using ClusterSolver.Sweeps.Requests;
using ClusterSolver.Sweeps.Results;
using ClusterSolver.Sweeps.Running;

namespace ClusterSolver.Data.Rows;

/// <summary>Apache Parquet with Snappy. Field numbers are those of parquet.thrift.</summary>
/// <remarks>
/// The encoder is our own because the libraries are slower than the solver. For a row of six columns ParquetSharp 25 took 207 ns
/// of processor time where this took 136 ns, and it adds 16 to 26 MB of native code for each platform. Parquet.Net 6.1 took three
/// times as long as solving the row.
/// </remarks>
internal sealed class ParquetRows : RowFormat
{
    private const int GroupRows = 1 << 19, GroupBytes = 12 << 20;

    private static readonly byte[] Magic = "PAR1"u8.ToArray();

    public override string Name => "parquet";

    public override string MediaType => "application/vnd.apache.parquet";

    public override bool IsBinary => true;

    public override async Task WriteAsync(
        IResultHeader result, IAsyncEnumerable<RowBlock> rows, Stream output, ComputeThreads threads,
        CancellationToken cancellation)
    {
        // A stored sweep comes back as the same file, and version 0.1.0 did not compress.
        bool compresses = result.EngineVersion != Engine.FirstVersion;
        ColumnChunk[] chunks = [.. result.Columns.Select(column => Chunk(column, compresses))];
        ArrayBufferWriter<byte> groupList = new();
        (long offset, long written, int waiting, int groups) = (Magic.Length, 0, 0, 0);
        await output.WriteAsync(Magic, cancellation);
        await foreach (RowBlock block in rows.Where(block => block.Count > 0).WithCancellation(cancellation))
        {
            for (int column = 0; column < chunks.Length; column++)
            {
                chunks[column].Add(block.Columns[column]);
            }

            if ((waiting += block.Count) >= GroupRows || chunks.Sum(chunk => (long)chunk.Bytes) >= GroupBytes)
            {
                await WriteGroup();
            }
        }

        if (waiting > 0)
        {
            await WriteGroup();
        }

        await output.WriteAsync(Footer(Provenance.Of(result), chunks, written, groups, groupList.WrittenSpan), cancellation);
        await output.FlushAsync(cancellation);

        async Task WriteGroup()
        {
            long start = offset;
            ThriftWriter group = new ThriftWriter(groupList).Begin().List(1, ThriftWriter.StructType, chunks.Length);
            foreach (ColumnChunk chunk in chunks)
            {
                offset += await chunk.FlushAsync(output, offset, group, cancellation);
            }

            group.Int64(2, offset - start).Int64(3, waiting).End();
            (written, waiting, groups) = (written + waiting, 0, groups + 1);
        }
    }

    private protected override double BytesPerCell(ResultColumn column) => column switch
    {
        { Kind: ColumnKind.Label } => 0.1,
        { Role: ColumnRole.Parameter } => 1,
        _ => sizeof(double),
    };

    private static ColumnChunk Chunk(ResultColumn column, bool compresses) =>
        column.Kind == ColumnKind.Number ? new NumberChunk(column.Heading, column.Role == ColumnRole.Parameter, compresses)
            : new TextChunk(column, compresses);

    private static ReadOnlyMemory<byte> Footer(
        Provenance provenance, ColumnChunk[] chunks, long rows, int groups, ReadOnlySpan<byte> groupList)
    {
        ArrayBufferWriter<byte> bytes = new();
        ThriftWriter file = new ThriftWriter(bytes).Begin().Int32(1, 1).List(2, ThriftWriter.StructType, chunks.Length + 1)
            .Begin().Text(4, "schema").Int32(5, chunks.Length).End();
        Array.ForEach(chunks, chunk => chunk.Describe(file));
        file.Int64(3, rows).List(4, ThriftWriter.StructType, groups);
        bytes.Write(groupList);

        (string Key, string Value)[] facts =
            [("model", provenance.Model), ("request", provenance.Request), ("engine", provenance.Engine),
                ("model_file", provenance.ModelText)];
        file.List(5, ThriftWriter.StructType, facts.Length);
        Array.ForEach(facts, fact => file.Begin().Text(1, $"clustersolver.{fact.Key}").Text(2, fact.Value).End());

        // Readers trust the least and greatest values only if each column declares its order.
        file.Text(6, $"ClusterSolver version {provenance.Engine}").List(7, ThriftWriter.StructType, chunks.Length);
        Array.ForEach(chunks, _ => file.Begin().Struct(1).End().End());
        file.End();
        BinaryPrimitives.WriteInt32LittleEndian(bytes.GetSpan(sizeof(int)), bytes.WrittenCount);
        bytes.Advance(sizeof(int));
        bytes.Write(Magic);
        return bytes.WrittenMemory;
    }
}
