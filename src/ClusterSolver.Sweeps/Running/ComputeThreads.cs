using System.Runtime.CompilerServices;

namespace ClusterSolver.Sweeps.Running;

/// <summary>The threads that a command may keep busy. Solving and formatting share them, so --threads bounds both.</summary>
public sealed class ComputeThreads(int count)
{
    private readonly TaskScheduler scheduler = MakeScheduler(count);

    public int Count => count;

    public Task<TResult> Run<TResult>(Func<TResult> work, CancellationToken cancellation) =>
        Task.Factory.StartNew(work, cancellation, TaskCreationOptions.DenyChildAttach, scheduler);

    /// <summary>Works on a few items ahead of the reader, and gives the results in order.</summary>
    public async IAsyncEnumerable<TResult> Map<TItem, TResult>(
        IAsyncEnumerable<TItem> items, Func<TItem, TResult> work, [EnumeratorCancellation] CancellationToken cancellation)
    {
        Queue<Task<TResult>> pending = new();
        await foreach (TItem item in items.WithCancellation(cancellation))
        {
            pending.Enqueue(Run(() => work(item), cancellation));
            while (pending.Count > 3 * count || (pending.Count > 0 && pending.Peek().IsCompleted))
            {
                yield return await pending.Dequeue();
            }
        }

        while (pending.Count > 0)
        {
            yield return await pending.Dequeue();
        }
    }

    private static TaskScheduler MakeScheduler(int count)
    {
        // If every pool thread were solving, the reader could not queue more work until all of them were idle.
        ThreadPool.GetMinThreads(out int workers, out int ports);
        ThreadPool.SetMinThreads(Math.Max(workers, count + 2), ports);
        return new ConcurrentExclusiveSchedulerPair(TaskScheduler.Default, count).ConcurrentScheduler;
    }
}
