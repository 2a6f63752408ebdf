using System.Runtime.CompilerServices;
using System.Security.Cryptography;
using System.Text;
using ClusterSolver.Coordinator.Archives;
using ClusterSolver.Coordinator.Configuration;
using ClusterSolver.Coordinator.Diagnostics;
using ClusterSolver.Coordinator.Maintenance;
using ClusterSolver.Coordinator.State;
using ClusterSolver.Coordinator.Storage;
using ClusterSolver.Models;
using ClusterSolver.Sweeps.Jobs;
using ClusterSolver.Sweeps.Requests;
using ClusterSolver.Sweeps.Results;
using ClusterSolver.Sweeps.Running;
using Grpc.Core;
using Microsoft.Extensions.Logging;

namespace ClusterSolver.Coordinator.Submissions;

/// <summary>All that a client can do with sweeps, for gRPC and the page alike.</summary>
/// <remarks>
/// Calls throw InputException for bad input, RpcException for other refusals, and LedgerException for an outage.
/// </remarks>
internal sealed class SweepManager(
    ILedger ledger, Registry registry, RequestStore requests, SweepStatusQuery statuses, RetentionService retention,
    CoordinatorOptions options, ClusterMetrics metrics, ILogger log) : ISweepExecutor
{
    public string EngineVersion => options.EngineVersion;

    public ValueTask<string> GetEngineAsync(CancellationToken cancellation) => new(EngineVersion);

    /// <summary>Checks a request without running it.</summary>
    public Plan Plan(SweepRequest request) => options.Planner(request);

    /// <param name="plan">The sweep.</param>
    /// <param name="key">The same key gives the same id. An empty one gives a new id.</param>
    /// <param name="cancellation">Abandons the call. The sweep may still have been accepted.</param>
    public async Task<Wire.Sweep> SubmitAsync(Plan plan, string key, CancellationToken cancellation)
    {
        if (key.Length > ServerLimits.KeyLength)
        {
            throw new InputException($"The key has {key.Length} characters, and the most is {ServerLimits.KeyLength}.");
        }

        byte[] request = RequestBytes.From(plan.Request), digest = SHA256.HashData(request);
        string id = key.Length == 0 ? RandomNumberGenerator.GetHexString(16, lowercase: true)
            : Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(key)), 0, 8);
        if (IsNew(id, request.Length))
        {
            await RecordAsync(id, plan, request, digest, cancellation);
        }

        // The key may have been used before an upgrade, when the request was stored in another format.
        Submission submission = await FindAsync(id, cancellation);
        return Enum.GetValues<RequestFormat>()
            .Select(format => format == plan.Request.Format ? digest
                : SHA256.HashData(RequestBytes.From(plan.Request with { Format = format })))
            .Any(known => known.SequenceEqual(submission.Submitted.Digest)) ? statuses.Describe(submission)
            : throw new RpcException(
                new(StatusCode.AlreadyExists, $"This key belongs to {id}, which is another sweep. Pick a new key."));
    }

    /// <summary>What the user should know before it runs.</summary>
    public IEnumerable<string> Notes(Plan plan) =>
        (double)plan.PayloadSize(plan.Job(0)) * (plan.JobCount - 1) is var size && size > options.QuotaBytes
            ? [.. plan.Notes, ByteSizes.OverQuota(size, options.QuotaBytes)]
            : plan.Notes;

    public async Task<Wire.Sweep> GetAsync(string id, CancellationToken cancellation) =>
        statuses.Describe(await FindCurrentAsync(id, cancellation));

    public async Task<Plan> PlanAsync(string id, CancellationToken cancellation) =>
        (await requests.PeekAsync(await FindAsync(id, cancellation)).WaitAsync(cancellation)).Plan;

    /// <summary>Describes the result of any sweep, even one that was cancelled. It starts no work.</summary>
    public async Task<IResultHeader> HeaderAsync(string id, CancellationToken cancellation)
    {
        using SweepReader reader = Reader(await FindAsync(id, cancellation));
        await reader.LoadAsync(cancellation);
        return reader.Header;
    }

    public async Task<byte[]> StoredRequestAsync(string id, CancellationToken cancellation) =>
        await requests.ReadAsync(await FindAsync(id, cancellation)).WaitAsync(cancellation);

    public async Task<(IReadOnlyList<Wire.Sweep> Sweeps, long? More)> ListAsync(
        int most, long before, CancellationToken cancellation)
    {
        await ledger.CatchUpAsync(cancellation);
        return statuses.List(most, before);
    }

    public async IAsyncEnumerable<Wire.Sweep> WatchAsync(string id, [EnumeratorCancellation] CancellationToken cancellation)
    {
        Wire.Sweep sweep = await GetAsync(id, cancellation);
        yield return sweep;
        while (sweep.EndedAt.Length == 0)
        {
            await Task.Delay(BlockReader.ProgressEvery, options.Time, cancellation);
            yield return sweep = statuses.Describe(await FindAsync(id, cancellation));
        }
    }

    public async Task<Wire.Sweep> CancelAsync(string id, CancellationToken cancellation)
    {
        Submission submission = await FindCurrentAsync(id, cancellation);
        if (statuses.Describe(submission) is { EndedAt: "" } open)
        {
            Ended ended = new(id, options.Time.GetUtcNow(), Outcome.Cancelled, open.PointsDone, "", open.EngineVersion);
            try
            {
                await ledger.RecordAsync(ended, cancellation);
                log.SweepEnded(id, ended.Outcome, "");
            }
            catch (LedgerException error) when (error.IsFull)
            {
                // Cancelling is what makes room, so it cannot wait for room.
                lock (registry.Lock)
                {
                    submission.TryEnd(ended);
                    registry.Unrecorded.Enqueue(ended);
                    registry.NotifyChanged(submission.Work);
                }
            }
        }

        return statuses.Describe(submission);
    }

    public async Task DeleteAsync(string id, CancellationToken cancellation)
    {
        await CancelAsync(id, cancellation);
        await retention.DeleteAsync(await FindAsync(id, cancellation), cancellation);
    }

    /// <summary>Opens a sweep's results, whether or not it has finished. The caller disposes of the reader.</summary>
    public async Task<SweepReader> OpenAsync(string id, CancellationToken cancellation)
    {
        SweepReader reader = Reader(await FindAsync(id, cancellation));
        try
        {
            await reader.OpenAsync(cancellation);
            return reader;
        }
        catch
        {
            reader.Dispose();
            throw;
        }
    }

    /// <summary>Opens a sweep that another engine finished, whose points must be read and not solved again. Else null.</summary>
    public async Task<SweepReader?> OpenIfOfAnotherEngineAsync(string id, CancellationToken cancellation) =>
        await FindAsync(id, cancellation) is { Work.IsOwn: false, End.Outcome: Outcome.Finished }
            ? await OpenAsync(id, cancellation) : null;

    public async IAsyncEnumerable<RowBlock> RunAsync(
        Plan plan, IProgress<SweepProgress>? progress, [EnumeratorCancellation] CancellationToken cancellation)
    {
        string id = (await SubmitAsync(plan, "", cancellation)).Id;
        try
        {
            using SweepReader reader = await OpenAsync(id, cancellation);
            await foreach (RowBlock? rows in reader.ReadRowsOrPausesAsync(0, cancellation))
            {
                if (reader.ProgressIfDue() is { } sweep)
                {
                    progress?.Report(new(sweep.PointsDone, sweep.Points, sweep.Workers));
                }

                if (rows is not null)
                {
                    yield return rows;
                }
            }
        }
        finally
        {
            await ((Task)CancelAsync(id, CancellationToken.None)).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    private SweepReader Reader(Submission submission) =>
        new(submission, registry, requests, ledger, statuses, metrics, options.Time, log);

    private bool IsNew(string id, int size)
    {
        lock (registry.Lock)
        {
            if (registry.Submissions.ContainsKey(id))
            {
                return false;
            }

            List<Submission> open = [.. registry.ActiveWorks.SelectMany(work => work.Submissions).Where(one => one.End is null)];
            string? refusal =
                open.Count >= ServerLimits.SweepsQueued ? $"{open.Count} sweeps are unfinished, which is the most"
                : open.Sum(one => one.RequestBytes) + size > ServerLimits.QueuedRequestBytes
                    ? $"The listed points of unfinished sweeps would exceed {ByteSizes.Text(ServerLimits.QueuedRequestBytes)}"
                : size > BlobRef.MostBytes && registry.StoredBytes + size > options.QuotaBytes
                    ? $"The listed points would exceed the storage quota of {ByteSizes.Text(options.QuotaBytes)}"
                : null;
            return refusal is null ? true
                : throw new RpcException(new(StatusCode.ResourceExhausted, $"{refusal}. Wait for some sweeps, or delete them."));
        }
    }

    private async Task RecordAsync(string id, Plan plan, byte[] request, byte[] digest, CancellationToken cancellation)
    {
        // Each attempt has its own blob log, so that clearing one never affects another.
        string blobLog = $"{id}-{RandomNumberGenerator.GetHexString(8, lowercase: true)}";
        BlobRef[] parts;
        try
        {
            parts = await requests.PutAsync(blobLog, request, cancellation);
        }
        catch (Exception error) when (error is LedgerException { IsFull: true } or OperationCanceledException)
        {
            await ledger.ClearAsync(blobLog, [], CancellationToken.None);
            throw;
        }

        string model = DisplayText.OneLine(plan.ModelName, 100);
        await ledger.RecordAsync(
            new Submitted(
                id, options.Time.GetUtcNow(), model, DisplayText.Describe(plan.Request), plan.Points, plan.Rows, digest, blobLog,
                parts,
                EngineVersion),
            CancellationToken.None);
        if ((await FindAsync(id, cancellation)).Submitted.BlobLog != blobLog)
        {
            await ledger.ClearAsync(blobLog, parts, cancellation);
            return;
        }

        metrics.SweepsSubmitted.Add(1);
        log.SweepSubmitted(id, model, plan.Points);
        lock (registry.Lock)
        {
            if (registry.Works.GetValueOrDefault(RequestBytes.Key(digest, EngineVersion))
                is { IsActive: true, Planned: null } work)
            {
                work.Planning = Task.FromResult(new PlannedWork(work.Key, plan, request));
                registry.NotifyChanged(work);
            }
        }
    }

    private async Task<Submission> FindCurrentAsync(string id, CancellationToken cancellation)
    {
        await ledger.CatchUpAsync(cancellation);
        return await FindAsync(id, cancellation);
    }

    private async Task<Submission> FindAsync(string id, CancellationToken cancellation)
    {
        if (Find(id) is null)
        {
            await ledger.CatchUpAsync(cancellation);
        }

        return Find(id) ?? throw new RpcException(new(
            StatusCode.NotFound,
            $"There is no sweep '{DisplayText.OneLine(id, 40)}'. It may have been deleted or have expired: "
            + "'clustersolver list' shows the rest."));
    }

    private Submission? Find(string id)
    {
        lock (registry.Lock)
        {
            return registry.Submissions.GetValueOrDefault(id);
        }
    }
}
