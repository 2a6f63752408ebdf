using System.Diagnostics;
using ClusterSolver.Sweeps.Running;

namespace ClusterSolver.Cli.Terminal;

/// <summary>Shows rate and time left on a terminal. Anywhere, it says when a cluster has no worker.</summary>
/// <remarks>Spectre.Console 0.57 takes 220 ms of processor time to draw its first bar, which doubles a small sweep.</remarks>
internal sealed class ProgressBar(bool visible) : IProgress<SweepProgress>, IDisposable
{
    private const int Width = 24;
    private static readonly TimeSpan Refresh = TimeSpan.FromMilliseconds(200);

    private readonly long started = Stopwatch.GetTimestamp();
    private readonly Lock gate = new();
    private (long Done, TimeSpan At)? first;
    private TimeSpan drawn;
    private bool waiting, ended;

    public void Report(SweepProgress value)
    {
        lock (gate)
        {
            bool idle = value.Workers == 0 && value.Done < value.Total;
            if (idle && !waiting)
            {
                Messages.Note("Waiting for a worker. Start one with 'clustersolver worker --server URL'.");
            }

            waiting = idle;
            TimeSpan now = Stopwatch.GetElapsedTime(started);
            first ??= (value.Done, now);
            if (visible && !ended && now - drawn >= Refresh)
            {
                drawn = now;
                Messages.Status(Describe(value, (value.Done - first.Value.Done) / (now - first.Value.At).TotalSeconds));
            }
        }
    }

    public void Dispose()
    {
        lock (gate)
        {
            ended = true;
            Messages.Status("");
        }
    }

    internal static string Describe(SweepProgress progress, double rate)
    {
        double share = (double)progress.Done / progress.Total;
        string bar = $"[{new string('#', (int)(share * Width)),-Width}] {Math.Floor(share * 100),3}%";
        return rate > 0 ? $"{bar}  {Short(rate)} points/s  {Duration((progress.Total - progress.Done) / rate)} left" : bar;
    }

    private static string Short(double rate) =>
        rate >= 1e6 ? $"{rate / 1e6:0.0}M" : rate >= 1e3 ? $"{rate / 1e3:0.0}k" : $"{rate:0}";

    private static string Duration(double seconds) => seconds switch
    {
        < 100 => $"{Math.Ceiling(seconds)} s",
        < 6000 => $"{seconds / 60:0} min",
        < 200_000 => $"{seconds / 3600:0.0} h",
        _ => $"{seconds / 86400:0} days",
    };
}
