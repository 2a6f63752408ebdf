using System.Diagnostics;
using System.Globalization;
using ClusterSolver.Coordinator.Hosting;
using ClusterSolver.Coordinator.Ledgers;
using ClusterSolver.Coordinator.Scheduling;
using ClusterSolver.Coordinator.State;
using ClusterSolver.Sweeps;

namespace ClusterSolver.Coordinator.Submissions;

/// <summary>How sweeps and workers stand, as clients are told it.</summary>
internal sealed class SweepBoard(
    Registry registry, Scheduler scheduler, Storage storage, ILedger ledger, CoordinatorOptions options)
{
    private bool OthersAreWorking => ledger.IsShared
        && registry.HeardAt.Any(heard => heard.Key != registry.Self && Stopwatch.GetElapsedTime(heard.Value).TotalSeconds < 3);

    /// <summary>The newest sweeps before a place in the journal, and the place of the last if there are more.</summary>
    public (IReadOnlyList<Wire.Sweep> Sweeps, long? More) List(int most, long before = long.MaxValue)
    {
        lock (registry.Gate)
        {
            List<Submission> page = [.. registry.Submissions.Values
                .Where(one => one.Place < before).OrderByDescending(one => one.Place).Take(most + 1)];
            return ([.. page.Take(most).Select(Describe)], page.Count > most ? page[most - 1].Place : null);
        }
    }

    public IReadOnlyList<Wire.WorkerStatus> Workers()
    {
        lock (registry.Gate)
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
        lock (registry.Gate)
        {
            (Submitted fact, Work work, Ended? end) = (submission.Fact, submission.Work, submission.End);
            Wire.Sweep sweep = new()
            {
                Id = submission.Id,
                Model = fact.Model,
                Description = fact.Description,
                Points = fact.Points,
                PointsDone = end?.PointsDone ?? work.PointsDone,
                Rows = fact.Rows,
                Workers = scheduler.Workers.Count,
                StoredBytes = work.Bytes,
                EngineVersion = work.Engine,
                SubmittedAt = Text(fact.At),
                EndedAt = end is null ? "" : Text(end.At),
            };
            (sweep.State, sweep.Message) = end?.Outcome switch
            {
                Outcome.Finished => (Wire.SweepState.Finished, ""),
                Outcome.Cancelled => (Wire.SweepState.Cancelled, ""),
                Outcome.Failed => (Wire.SweepState.Failed, end.Message),
                _ when !work.IsOwn => (Wire.SweepState.Waiting, WithAnotherEngine(work)),
                _ when storage.Pause is { } pause => (Wire.SweepState.Paused, pause),
                _ when scheduler.Workers.Count == 0 && !OthersAreWorking && !work.IsComplete =>
                    (Wire.SweepState.Waiting, "Waiting for a worker: start one with 'clustersolver worker --server URL'."),
                _ => (Wire.SweepState.Running, ""),
            };
            if (submission.WasRestarted)
            {
                sweep.Message = ($"It was unfinished when the engine changed from {fact.Engine} to {work.Engine}, so it started "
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
