using System.Diagnostics;

namespace ClusterSolver.Testing;

/// <summary>Waits on conditions. Only a hang reaches the time limit.</summary>
public static class Wait
{
    private static readonly TimeSpan Limit = TimeSpan.FromMinutes(2), Glance = TimeSpan.FromMilliseconds(20);

    public static void Until(Func<bool> holds, Func<string> what)
    {
        for (long started = Stopwatch.GetTimestamp(); !holds(); Thread.Sleep(Glance))
        {
            Check(started, what);
        }
    }

    public static async Task UntilAsync(Func<Task<bool>> holds, string what)
    {
        for (long started = Stopwatch.GetTimestamp(); !await holds(); await Task.Delay(Glance))
        {
            Check(started, () => what);
        }
    }

    public static Task UntilAsync(Func<bool> holds, string what) => UntilAsync(() => Task.FromResult(holds()), what);

    private static void Check(long started, Func<string> what)
    {
        if (Stopwatch.GetElapsedTime(started) > Limit)
        {
            throw new TimeoutException($"Gave up waiting for {what()}");
        }
    }
}
