using Microsoft.Extensions.Logging;

namespace ClusterSolver.Worker;

/// <summary>A worker's log events. Alerts depend on their ids, so those never change.</summary>
internal static partial class Log
{
    [LoggerMessage(100, LogLevel.Information, "Joined {Coordinator} as {Worker} with {Threads} threads")]
    public static partial void Joined(this ILogger log, string coordinator, string worker, int threads);

    [LoggerMessage(101, LogLevel.Warning, "No connection to {Coordinator}, and trying again. {Reason}")]
    public static partial void Disconnected(this ILogger log, string coordinator, string reason);

    [LoggerMessage(102, LogLevel.Information, "Finishing the jobs in hand, then leaving")]
    public static partial void Draining(this ILogger log);

    [LoggerMessage(103, LogLevel.Error, "Jobs from {FirstJob} of work {Work} failed")]
    public static partial void JobFailed(this ILogger log, Exception error, long firstJob, string work);
}
