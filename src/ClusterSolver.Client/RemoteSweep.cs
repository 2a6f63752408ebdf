using System.Runtime.CompilerServices;
using ClusterSolver.Client.Connecting;
using Grpc.Core;

namespace ClusterSolver.Client;

/// <summary>One sweep on a cluster. Leaving a loop or cancelling a token stops only that call, never the sweep.</summary>
public sealed class RemoteSweep
{
    private readonly Connection connection;

    internal RemoteSweep(Connection connection, string id, IReadOnlyList<string> notes) =>
        (this.connection, Id, Notes) = (connection, id, notes);

    /// <summary>Names the sweep for <see cref="ClusterClient.Attach"/> and on the command line.</summary>
    public string Id { get; }

    /// <summary>
    /// What the coordinator remarked when it accepted the sweep, such as the grid's shape. Empty after attaching.
    /// </summary>
    public IReadOnlyList<string> Notes { get; }

    /// <summary>How it stood when this client submitted it.</summary>
    internal SweepStatus? AsAccepted { get; init; }

    /// <summary>How far it has come.</summary>
    public async Task<SweepStatus> GetStatusAsync(CancellationToken cancellation = default) => new(
        (await connection.CallAsync((stub, call) => stub.GetSweepAsync(new() { Id = Id }, call), cancellation)
            .ConfigureAwait(false)).Sweep);

    /// <summary>How far it has come, a few times a second, until it ends.</summary>
    public IAsyncEnumerable<SweepStatus> WatchAsync(CancellationToken cancellation = default) => connection
        .StreamAsync((stub, call) => stub.WatchSweep(new() { Id = Id }, call), cancellation)
        .Select(reply => new SweepStatus(reply.Sweep));

    /// <summary>Stops it, unless it has already ended. Submitting it again reuses what was computed.</summary>
    public async Task<SweepStatus> CancelAsync(CancellationToken cancellation = default) => new(
        (await connection.CallAsync((stub, call) => stub.CancelSweepAsync(new() { Id = Id }, call), cancellation)
            .ConfigureAwait(false)).Sweep);

    /// <summary>Stops it and removes it with its results.</summary>
    public async Task DeleteAsync(CancellationToken cancellation = default)
    {
        int attempts = 0;
        try
        {
            await connection.CallAsync(Delete, cancellation).ConfigureAwait(false);
        }
        catch (ClusterException error) when (error.Code == StatusCode.NotFound && attempts > 1)
        {
            // An earlier attempt got through, and its answer was lost.
        }

        AsyncUnaryCall<Wire.DeleteSweepResponse> Delete(Wire.SweepService.SweepServiceClient stub, CallOptions call)
        {
            attempts++;
            return stub.DeleteSweepAsync(new() { Id = Id }, call);
        }
    }

    /// <summary>The result's rows in order, as they are computed, with no gap or repeat.</summary>
    /// <param name="firstRow">The index of the first row wanted.</param>
    /// <param name="cancellation">Stops the reading.</param>
    public async IAsyncEnumerable<ResultRow> ReadRowsAsync(
        long firstRow = 0, [EnumeratorCancellation] CancellationToken cancellation = default)
    {
        await foreach (ResultBlock block in ReadBlocksAsync(firstRow, null, cancellation).ConfigureAwait(false))
        {
            for (int row = 0; row < block.Count; row++)
            {
                yield return block[row];
            }
        }
    }

    /// <summary>The same rows in blocks of columns, which is far faster for a large result.</summary>
    /// <param name="firstRow">The index of the first row wanted.</param>
    /// <param name="columns">The names of the columns wanted, or null for all.</param>
    /// <param name="cancellation">Stops the reading.</param>
    public async IAsyncEnumerable<ResultBlock> ReadBlocksAsync(
        long firstRow = 0, IEnumerable<string>? columns = null, [EnumeratorCancellation] CancellationToken cancellation = default)
    {
        ColumnInfo[] headings = [];
        await foreach (var reply in ReadRepliesAsync(firstRow, columns ?? [], cancellation).ConfigureAwait(false))
        {
            headings = reply.Columns.Count > 0 ? [.. reply.Columns.Select(column => new ColumnInfo(column))] : headings;
            if (reply.Block is { } block)
            {
                yield return new(headings, block);
            }
        }
    }

    /// <summary>The messages of a result, whose rows are all of one engine and have no gap or repeat.</summary>
    internal async IAsyncEnumerable<Wire.StreamResultsResponse> ReadRepliesAsync(
        long firstRow, IEnumerable<string> columns, [EnumeratorCancellation] CancellationToken cancellation)
    {
        Wire.StreamResultsRequest rest = new() { Id = Id, FirstRow = firstRow, Columns = { columns } };
        string engine = "";
        await foreach (var reply in
            connection.StreamAsync((stub, call) => stub.StreamResults(rest, call), cancellation).ConfigureAwait(false))
        {
            if (reply.Columns.Count > 0)
            {
                engine = rest.FirstRow == firstRow || reply.EngineVersion == engine ? reply.EngineVersion
                    : throw new ClusterException(
                        StatusCode.FailedPrecondition,
                        $"The cluster's engine changed from {engine} to {reply.EngineVersion} during the read. "
                        + "Read it again from the start.");
            }

            if (reply.Block is { } block)
            {
                rest.FirstRow += block.FirstRow == rest.FirstRow ? block.RowCount
                    : throw new ClusterException(
                        StatusCode.DataLoss, $"Row {block.FirstRow} came where row {rest.FirstRow} was due.");
            }

            yield return reply;
        }
    }

    /// <summary>The workers' own blocks, for the command line, which turns them into rows itself.</summary>
    internal async IAsyncEnumerable<Wire.StreamJobsResponse> ReadJobsAsync(
        string engineVersion, [EnumeratorCancellation] CancellationToken cancellation)
    {
        Wire.StreamJobsRequest rest = new() { Id = Id, EngineVersion = engineVersion };
        await foreach (var reply in
            connection.StreamAsync((stub, call) => stub.StreamJobs(rest, call), cancellation).ConfigureAwait(false))
        {
            rest.FirstJob += reply.JobCount;
            yield return reply;
        }
    }

    internal async Task<byte[]> GetStoredRequestAsync(string engineVersion, CancellationToken cancellation)
    {
        Wire.GetStoredRequestRequest request = new() { Id = Id, EngineVersion = engineVersion };
        var reply = await connection.CallAsync((stub, call) => stub.GetStoredRequestAsync(request, call), cancellation)
            .ConfigureAwait(false);
        return reply.Request.ToByteArray();
    }
}
