using ClusterSolver.Coordinator.Storage;
using Microsoft.Extensions.Logging;

namespace ClusterSolver.Coordinator.Diagnostics;

/// <summary>The coordinator's log events. Alerts depend on their ids, so those never change.</summary>
internal static partial class Log
{
    [LoggerMessage(1, LogLevel.Information, "Listening for clients and workers on {Address}")]
    public static partial void Listening(this ILogger log, string address);

    [LoggerMessage(2, LogLevel.Information, "The web page is at {Address}")]
    public static partial void ServingPage(this ILogger log, string address);

    [LoggerMessage(3, LogLevel.Information, "Opened the ledger in {Ledger}: {Sweeps} sweeps, {Bytes} bytes")]
    public static partial void LedgerOpened(this ILogger log, string ledger, int sweeps, long bytes);

    [LoggerMessage(4, LogLevel.Warning, "{Warning}")]
    public static partial void RiskyConfiguration(this ILogger log, string warning);

    [LoggerMessage(10, LogLevel.Information, "Worker {Worker} joined with {Threads} threads")]
    public static partial void WorkerJoined(this ILogger log, string worker, int threads);

    [LoggerMessage(EventId = 11, Message = "Worker {Worker} left. {Reason}")]
    public static partial void WorkerLeft(this ILogger log, LogLevel level, string worker, string reason);

    [LoggerMessage(12, LogLevel.Warning, "Worker {Worker} was turned away. {Reason}")]
    public static partial void WorkerRefused(this ILogger log, string worker, string reason);

    [LoggerMessage(20, LogLevel.Information, "Sweep {Sweep} accepted: {Points} points of {Model}")]
    public static partial void SweepSubmitted(this ILogger log, string sweep, string model, long points);

    [LoggerMessage(21, LogLevel.Information, "Sweep {Sweep} ended: {Outcome}. {Reason}")]
    public static partial void SweepEnded(this ILogger log, string sweep, Outcome outcome, string reason);

    [LoggerMessage(22, LogLevel.Information, "Sweep {Sweep} deleted")]
    public static partial void SweepDeleted(this ILogger log, string sweep);

    [LoggerMessage(23, LogLevel.Information, "Sweep {Sweep} was unfinished under engine {Old}, and starts again with {New}")]
    public static partial void SweepRestarted(this ILogger log, string sweep, string old, string @new);

    [LoggerMessage(30, LogLevel.Warning, "Work is paused. {Reason}")]
    public static partial void Paused(this ILogger log, string reason);

    [LoggerMessage(31, LogLevel.Information, "Work has resumed")]
    public static partial void Resumed(this ILogger log);

    [LoggerMessage(
        32, LogLevel.Warning, "Jobs {FirstJob} to {LastJob} of sweep {Sweep} are damaged in the ledger, and will be run again")]
    public static partial void BlocksDamaged(this ILogger log, string sweep, long firstJob, long lastJob);

    [LoggerMessage(33, LogLevel.Warning, "The ledger could not be tidied. {Reason}")]
    public static partial void CleanUpFailed(this ILogger log, string reason);

    [LoggerMessage(34, LogLevel.Error, "{Reason}")]
    public static partial void ResultLost(this ILogger log, string reason);

    [LoggerMessage(40, LogLevel.Error, "Work {Work} cannot be finished. {Reason}")]
    public static partial void PoisonJobFound(this ILogger log, string work, string reason);

    [LoggerMessage(41, LogLevel.Critical, "Alarm in work {Work}. {Reason}")]
    public static partial void AnswersDiffer(this ILogger log, string work, string reason);

    [LoggerMessage(42, LogLevel.Error, "The call {Method} failed")]
    public static partial void CallFailed(this ILogger log, Exception error, string method);

    [LoggerMessage(43, LogLevel.Error, "Work {Work} could not be archived")]
    public static partial void ArchivingFailed(this ILogger log, Exception error, string work);
}
