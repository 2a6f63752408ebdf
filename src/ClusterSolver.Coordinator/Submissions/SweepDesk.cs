using System.Runtime.CompilerServices;
using System.Security.Cryptography;
using System.Text;
using ClusterSolver.Coordinator.Hosting;
using ClusterSolver.Coordinator.Ledgers;
using ClusterSolver.Coordinator.State;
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
internal sealed class SweepDesk(
    ILedger ledger, Registry registry, RequestStore requests, SweepBoard board, Janitor janitor,
    CoordinatorOptions options, ClusterMetrics metrics, ILogger log) : ISweepExecutor
{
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

        Submission submission = await FindAsync(id, cancellation);
        return submission.Fact.Digest.AsSpan().SequenceEqual(digest) ? board.Describe(submission)
            : throw new RpcException(
                new(StatusCode.AlreadyExists, $"This key belongs to {id}, which is another sweep. Pick a new key."));
    }

    /// <summary>What the user should know before it runs.</summary>
    public IEnumerable<string> Notes(Plan plan) =>
        (double)plan.PayloadSize(plan.Job(0)) * (plan.JobCount - 1) is var size && size > options.QuotaBytes
            ? [.. plan.Notes, Sizes.OverQuota(size, options.QuotaBytes)]
            : plan.Notes;

    public async Task<Wire.Sweep> GetAsync(string id, CancellationToken cancellation) =>
        board.Describe(await FindCurrentAsync(id, cancellation));

    public async Task<Plan> PlanAsync(string id, CancellationToken cancellation) =>
        (await requests.PeekAsync(await FindAsync(id, cancellation)).WaitAsync(cancellation)).Plan;

    public async Task<(IReadOnlyList<Wire.Sweep> Sweeps, long? More)> ListAsync(
        int most, long before, CancellationToken cancellation)
    {
        await ledger.CatchUpAsync(cancellation);
        return board.List(most, before);
    }

    public async IAsyncEnumerable<Wire.Sweep> WatchAsync(string id, [EnumeratorCancellation] CancellationToken cancellation)
    {
        Wire.Sweep sweep = await GetAsync(id, cancellation);
        yield return sweep;
        while (sweep.EndedAt.Length == 0)
        {
            await Task.Delay(SweepReader.ProgressEvery, cancellation);
            yield return sweep = board.Describe(await FindAsync(id, cancellation));
        }
    }

    public async Task<Wire.Sweep> CancelAsync(string id, CancellationToken cancellation)
    {
        Submission submission = await FindCurrentAsync(id, cancellation);
        if (board.Describe(submission) is { EndedAt: "" } open)
        {
            Ended ended = new(id, options.Time.GetUtcNow(), Outcome.Cancelled, open.PointsDone, "");
            try
            {
                await ledger.RecordAsync(ended, cancellation);
                log.SweepEnded(id, ended.Outcome, "");
            }
            catch (LedgerException error) when (error.IsFull)
            {
                // Cancelling is what makes room, so it cannot wait for room.
                lock (registry.Gate)
                {
                    submission.TryEnd(ended);
                    registry.Unrecorded.Enqueue(ended);
                    registry.Touch(submission.Work);
                }
            }
        }

        return board.Describe(submission);
    }

    public async Task DeleteAsync(string id, CancellationToken cancellation)
    {
        await CancelAsync(id, cancellation);
        await janitor.DeleteAsync(await FindAsync(id, cancellation), cancellation);
    }

    /// <summary>Opens a sweep's results, whether or not it has finished. The caller disposes of the reader.</summary>
    public async Task<SweepReader> OpenAsync(string id, CancellationToken cancellation)
    {
        SweepReader reader = new(await FindAsync(id, cancellation), registry, ledger, board, metrics, log);
        try
        {
            await reader.OpenAsync(requests, cancellation);
            return reader;
        }
        catch
        {
            reader.Dispose();
            throw;
        }
    }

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

    private bool IsNew(string id, int size)
    {
        lock (registry.Gate)
        {
            if (registry.Submissions.ContainsKey(id))
            {
                return false;
            }

            List<Submission> open = [.. registry.Wanted.SelectMany(work => work.Submissions).Where(one => one.End is null)];
            string? refusal =
                open.Count >= ServerLimits.SweepsQueued ? $"{open.Count} sweeps are unfinished, which is the most"
                : open.Sum(one => one.RequestBytes) + size > ServerLimits.QueuedRequestBytes
                    ? $"The listed points of unfinished sweeps would exceed {Sizes.Text(ServerLimits.QueuedRequestBytes)}"
                : size > Parcel.MostBytes && registry.StoredBytes + size > options.QuotaBytes
                    ? $"The listed points would exceed the storage quota of {Sizes.Text(options.QuotaBytes)}"
                : null;
            return refusal is null ? true
                : throw new RpcException(new(StatusCode.ResourceExhausted, $"{refusal}. Wait for some sweeps, or delete them."));
        }
    }

    private async Task RecordAsync(string id, Plan plan, byte[] request, byte[] digest, CancellationToken cancellation)
    {
        // A shelf to each attempt, so that clearing one never harms another.
        string shelf = $"{id}-{RandomNumberGenerator.GetHexString(8, lowercase: true)}";
        Parcel[] parts;
        try
        {
            parts = await requests.PutAsync(shelf, request, cancellation);
        }
        catch (Exception error) when (error is LedgerException { IsFull: true } or OperationCanceledException)
        {
            await ledger.ClearAsync(shelf, [], CancellationToken.None);
            throw;
        }

        string model = Texts.OneLine(plan.ModelName, 100);
        await ledger.RecordAsync(
            new Submitted(
                id, options.Time.GetUtcNow(), model, Texts.Describe(plan.Request), plan.Points, plan.Rows, digest, shelf, parts),
            CancellationToken.None);
        if ((await FindAsync(id, cancellation)).Fact.Shelf != shelf)
        {
            await ledger.ClearAsync(shelf, parts, cancellation);
            return;
        }

        metrics.SweepsSubmitted.Add(1);
        log.SweepSubmitted(id, model, plan.Points);
        lock (registry.Gate)
        {
            if (registry.Works.GetValueOrDefault(RequestBytes.Key(digest)) is { IsWanted: true, Planned: null } work)
            {
                work.Planning = Task.FromResult(new PlannedWork(work.Key, plan, request));
                registry.Touch(work);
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
            $"There is no sweep '{Texts.OneLine(id, 40)}'. It may have been deleted or have expired: "
            + "'clustersolver list' shows the rest."));
    }

    private Submission? Find(string id)
    {
        lock (registry.Gate)
        {
            return registry.Submissions.GetValueOrDefault(id);
        }
    }
}
