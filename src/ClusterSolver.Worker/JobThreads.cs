using System.Collections.Concurrent;

namespace ClusterSolver.Worker;

/// <summary>Threads of their own for computing. On the shared pool, full cores would hold up heartbeats and answers.</summary>
internal sealed class JobThreads : IDisposable
{
    private readonly BlockingCollection<Action> queue = [];

    public JobThreads(int count)
    {
        for (int i = 0; i < count; i++)
        {
            new Thread(Run) { IsBackground = true, Name = "jobs" }.Start();
        }
    }

    public void Post(Action work) => queue.Add(work);

    public void Dispose() => queue.CompleteAdding();

    private void Run()
    {
        foreach (Action work in queue.GetConsumingEnumerable())
        {
            work();
        }
    }
}
