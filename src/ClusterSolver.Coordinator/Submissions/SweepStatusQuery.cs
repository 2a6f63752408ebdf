using System.Globalization;
using ClusterSolver.Coordinator.Configuration;
using ClusterSolver.Coordinator.Scheduling;
using ClusterSolver.Coordinator.State;
using ClusterSolver.Coordinator.Storage;
using ClusterSolver.Sweeps.Requests;

namespace ClusterSolver.Coordinator.Submissions;

/// <summary>The status of sweeps and workers, as messages for clients.</summary>
internal sealed class SweepStatusQuery(
    Registry registry, Scheduler scheduler, StorageMonitor storage, ILedger ledger, CoordinatorOptions options)
{
    private bool OthersAreWorking => ledger.IsShared
        && registry.LastActivity.Any(heard =>
            heard.Key != registry.CoordinatorId && options.Time.GetElapsedTime(heard.Value).TotalSeconds < 3);

    /// <summary>The newest sweeps before a sequence number, and that of the last one if there are more.</summary>
    public (IReadOnlyList<Wire.Sweep> Sweeps, long? More) List(int most, long before = long.MaxValue)
    {
        lock (registry.Lock)
        {
            List<Submission> page = [.. registry.Submissions.Values
                .Where(one => one.Sequence < before).OrderByDescending(one => one.Sequence).Take(most + 1)];
            return ([.. page.Take(most).Select(Describe)], page.Count > most ? page[most - 1].Sequence : null);
        }
    }

    public IReadOnlyList<Wire.WorkerStatus> Workers()
    {
        lock (registry.Lock)
        {
            return [.. scheduler.Workers.Select(worker => new Wire.WorkerStatus
            {
                Name = worker.Name,
                Threads = worker.Threads,
                PointsDone = worker.PointsDone,
                PointsPerSecond = Math.Round(worker.PointRate.PerSecond, 1),
                Draining = worker.IsDraining,
                JoinedAt = Text(worker.JoinedAt),
            })];
        }
    }

    public Wire.Sweep Describe(Submission submission)
    {
        lock (registry.Lock)
        {
            (Submitted entry, Work work, Ended? end) = (submission.Submitted, submission.Work, submission.End);
            Wire.Sweep sweep = new()
            {
                Id = submission.Id,
                Model = entry.Model,
                Description = entry.Description,
                Points = entry.Points,
                PointsDone = end?.PointsDone ?? work.PointsDone,
                Rows = entry.Rows,
                Workers = scheduler.Workers.Count,
                StoredBytes = work.Bytes,
                EngineVersion = work.Engine,
                SubmittedAt = Text(entry.At),
                EndedAt = end is null ? "" : Text(end.At),
            };
            (sweep.State, sweep.Message) = end?.Outcome switch
            {
                Outcome.Finished => (Wire.SweepState.Finished, ""),
                Outcome.Cancelled => (Wire.SweepState.Cancelled, ""),
                Outcome.Failed => (Wire.SweepState.Failed, end.Message),
                _ when !work.IsOwn => (Wire.SweepState.Waiting, WithAnotherEngine(work)),
                _ when storage.PauseReason is { } pause => (Wire.SweepState.Paused, pause),
                _ when scheduler.Workers.Count == 0 && !OthersAreWorking && !work.IsComplete =>
                    (Wire.SweepState.Waiting, "Waiting for a worker: start one with 'clustersolver worker --server URL'."),
                _ => (Wire.SweepState.Running, ""),
            };
            if (submission.WasRestarted)
            {
                sweep.Message = ($"It was unfinished when the engine changed from {entry.Engine} to {work.Engine}, so it started "
                    + $"again. {sweep.Message}").TrimEnd();
            }

            if (sweep.State == Wire.SweepState.Running && work.Planned is { } planned && work.JobRate.PerSecond > 1e-6)
            {
                sweep.PointsPerSecond = work.JobRate.PerSecond * planned.Plan.JobSize;
                sweep.SecondsLeft = (sweep.Points - sweep.PointsDone) / sweep.PointsPerSecond;
            }

            return sweep;
        }
    }

    private string WithAnotherEngine(Work work) => Engine.IsLater(options.EngineVersion, work.Engine)
        ? $"Engine {work.Engine} began it. It starts again with engine {options.EngineVersion} once no coordinator of the old "
            + $"engine has worked on it for {options.Lease.TotalSeconds} s."
        : $"It needs a coordinator of engine {work.Engine}, and this one has {options.EngineVersion}. Ask one that is upgraded.";

    private static string Text(DateTimeOffset at) =>
        at.UtcDateTime.ToString("yyyy-MM-dd'T'HH:mm:ss.fff'Z'", CultureInfo.InvariantCulture);
}
