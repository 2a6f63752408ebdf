using System.Runtime.CompilerServices;
using ClusterSolver.Client.Connecting;

namespace ClusterSolver.Client;

/// <summary>A ClusterSolver cluster. Threads may share one client.</summary>
/// <remarks>
/// Every call reconnects and resumes by itself, and throws <see cref="ClusterException"/> if it is refused or gives up.
/// </remarks>
public sealed class ClusterClient : IDisposable
{
    private readonly Connection connection;

    /// <summary>Makes a client. It connects at its first call.</summary>
    /// <param name="addresses">
    /// Such as <c>http://127.0.0.1:7411</c>, or several coordinators of one cluster with commas between.
    /// </param>
    /// <param name="options">A token, a certificate authority and time limits.</param>
    /// <exception cref="ArgumentException">An address, the token or the authority's file cannot be used.</exception>
    public ClusterClient(string addresses, ClusterClientOptions? options = null) => connection = new(addresses, options ?? new());

    /// <summary>Starts a sweep, which runs on whether or not this client stays.</summary>
    /// <param name="sweep">What to compute.</param>
    /// <param name="key">Submitting again with the same key gives the same sweep, even from another process.</param>
    /// <param name="cancellation">Abandons the call. The sweep may still have been accepted.</param>
    public async Task<RemoteSweep> SubmitAsync(
        SweepDefinition sweep, string? key = null, CancellationToken cancellation = default)
    {
        Wire.SubmitSweepRequest request = new()
        {
            Spec = sweep.Spec,
            Key = string.IsNullOrEmpty(key) ? Guid.NewGuid().ToString("N") : key,
        };
        var reply = await connection.CallAsync((stub, call) => stub.SubmitSweepAsync(request, call), cancellation)
            .ConfigureAwait(false);
        return new(connection, reply.Sweep.Id, reply.Notes) { AsAccepted = new(reply.Sweep) };
    }

    /// <summary>A sweep that was submitted earlier, by any client. The id is checked at the first call.</summary>
    public RemoteSweep Attach(string id) => new(connection, id, []);

    /// <summary>The sweeps that the cluster holds, newest first.</summary>
    public async IAsyncEnumerable<SweepStatus> ListSweepsAsync([EnumeratorCancellation] CancellationToken cancellation = default)
    {
        Wire.ListSweepsRequest request = new();
        do
        {
            var page = await connection.CallAsync((stub, call) => stub.ListSweepsAsync(request, call), cancellation)
                .ConfigureAwait(false);
            foreach (Wire.Sweep sweep in page.Sweeps)
            {
                yield return new(sweep);
            }

            request.PageToken = page.NextPageToken;
        }
        while (request.PageToken.Length > 0);
    }

    /// <summary>Computes a design table on the cluster, reusing stored work, and gives it as a finished file.</summary>
    /// <param name="table">What to tabulate, and how.</param>
    /// <param name="format">One of text, csv, markdown, latex, xlsx, html, svg, parquet and jsonl.</param>
    /// <param name="cancellation">Stops the call and the work.</param>
    public async Task<TableFile> FetchTableAsync(
        TableDefinition table, string format = "csv", CancellationToken cancellation = default)
    {
        Wire.FetchTableRequest request = new(table.Request) { Format = format };
        Wire.FetchTableResponse first = new();
        using MemoryStream file = new();
        await foreach (var reply in
            connection.StreamAsync((stub, call) => stub.FetchTable(request, call), cancellation).ConfigureAwait(false))
        {
            // After a lost connection it starts again from offset 0.
            first = reply.Offset == 0 ? reply : first;
            file.SetLength(reply.Offset);
            file.Write(reply.Part.Span);
        }

        return new(first, file.ToArray());
    }

    /// <summary>The workers connected to the coordinator that answers.</summary>
    public async Task<IReadOnlyList<WorkerStatus>> ListWorkersAsync(CancellationToken cancellation = default)
    {
        var reply = await connection.CallAsync((stub, call) => stub.ListWorkersAsync(new(), call), cancellation)
            .ConfigureAwait(false);
        return [.. reply.Workers.Select(worker => new WorkerStatus(worker))];
    }

    /// <summary>The catalogue, with each model's parameters and outputs.</summary>
    public async Task<IReadOnlyList<ModelInfo>> ListModelsAsync(CancellationToken cancellation = default)
    {
        var reply = await connection.CallAsync((stub, call) => stub.ListModelsAsync(new(), call), cancellation)
            .ConfigureAwait(false);
        return [.. reply.Models.Select(model => new ModelInfo(model))];
    }

    /// <summary>Closes the connections. Sweeps run on.</summary>
    public void Dispose() => connection.Dispose();

    /// <summary>The engine with which the coordinator that answers computes new sweeps.</summary>
    internal async Task<string> GetEngineAsync(CancellationToken cancellation) => SweepStatus.EngineNamed(
        (await connection.CallAsync((stub, call) => stub.ListWorkersAsync(new(), call), cancellation).ConfigureAwait(false))
            .EngineVersion);
}
