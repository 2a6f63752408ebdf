namespace ClusterSolver.Cluster.Tests.Rigs;

internal static class FakeClock
{
    /// <summary>Moves a coordinator's clock on, one tick of its timers at a time, until something has happened.</summary>
    public static Task AdvanceUntilAsync(this FakeTimeProvider clock, Func<Task<bool>> holds, string what) => Wait.UntilAsync(
        async () =>
        {
            clock.Advance(TimeSpan.FromMilliseconds(100));
            return await holds();
        },
        what);

    public static async Task AdvanceUntilAsync(this FakeTimeProvider clock, Task done)
    {
        await clock.AdvanceUntilAsync(() => Task.FromResult(done.IsCompleted), "a task to end");
        await done;
    }
}
