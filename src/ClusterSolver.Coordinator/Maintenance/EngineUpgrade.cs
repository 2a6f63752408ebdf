using ClusterSolver.Coordinator.Configuration;
using ClusterSolver.Coordinator.Diagnostics;
using ClusterSolver.Coordinator.State;
using ClusterSolver.Coordinator.Storage;
using ClusterSolver.Models;
using ClusterSolver.Sweeps.Requests;
using Microsoft.Extensions.Logging;

namespace ClusterSolver.Coordinator.Maintenance;

/// <summary>Starts again, with this engine, the sweeps that another engine left unfinished.</summary>
internal sealed class EngineUpgrade(
    ILedger ledger, Registry registry, RequestStore requests, CoordinatorOptions options, ILogger log)
{
    private static readonly TimeSpan Interval = TimeSpan.FromMilliseconds(250);

    public async Task RunAsync(CancellationToken stopping)
    {
        while (true)
        {
            await Task.Delay(Interval, options.Time, stopping);
            await TakeOverAsync(stopping);
        }
    }

    public async Task TakeOverAsync(CancellationToken cancellation)
    {
        List<(Submission, Work)> abandoned;
        lock (registry.Lock)
        {
            abandoned = [.. registry.Submissions.Values.Where(IsAbandoned).Select(one => (one, one.Work))];
        }

        try
        {
            foreach ((Submission submission, Work work) in abandoned)
            {
                await TakeOverAsync(submission, work, cancellation);
            }
        }
        catch (LedgerException error)
        {
            log.CleanUpFailed(error.Message);
            await Task.Delay(8 * Interval, options.Time, cancellation);
        }
    }

    // On a shared ledger a coordinator of the sweep's own engine may still be at work on it.
    private bool IsAbandoned(Submission submission) => submission is { End: null, Work: { IsOwn: false } work }
        && (!ledger.IsShared
            || (Engine.IsLater(options.EngineVersion, work.Engine)
                && options.Time.GetElapsedTime(work.AdvancedAt) > options.Lease));

    private async Task TakeOverAsync(Submission submission, Work old, CancellationToken cancellation)
    {
        // Its coordinator stopped just before recording the end, and a client may have read every row.
        if (await IsCompleteAsync(submission, old))
        {
            await EndAsync(Outcome.Finished, submission.Submitted.Points, "");
            return;
        }

        await ledger.RecordAsync(new Restarted(submission.Id, options.EngineVersion), cancellation);
        if (submission.Work != old)
        {
            log.SweepRestarted(submission.Id, old.Engine, options.EngineVersion);

            // Only a coordinator of version 0.1.0, which knows of no restart, takes this as an ending.
            await EndAsync(
                Outcome.Failed, 0,
                $"An upgrade started it again with engine {options.EngineVersion}: ask an upgraded coordinator.");
        }

        Task EndAsync(Outcome outcome, long points, string message) => ledger.RecordAsync(
            new Ended(submission.Id, options.Time.GetUtcNow(), outcome, points, message, old.Engine), cancellation);
    }

    private async Task<bool> IsCompleteAsync(Submission submission, Work work)
    {
        if (work.Engine != Engine.FirstVersion)
        {
            return work.IsArchived;
        }

        try
        {
            long jobs = (await requests.PeekAsync(submission)).JobCount;
            lock (registry.Lock)
            {
                return work.Blocks.Jobs.Covers(new(0, jobs));
            }
        }
        catch (Exception error) when (error is InputException or InvalidDataException)
        {
            return false;
        }
    }
}
