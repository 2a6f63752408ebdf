using ClusterSolver.Numerics;

namespace ClusterSolver.Coordinator.State;

/// <summary>A rate over about the last few seconds.</summary>
internal sealed class RateMeter(TimeProvider time)
{
    private const double MemorySeconds = 4;

    private readonly long started = time.GetTimestamp();
    private double amount, addedAt;

    public double PerSecond => Faded / (MemorySeconds * (1 - Portable.Exp(-Math.Max(Now, 1e-3) / MemorySeconds)));

    private double Now => time.GetElapsedTime(started).TotalSeconds;

    private double Faded => amount * Portable.Exp((addedAt - Now) / MemorySeconds);

    public void Add(double more) => (amount, addedAt) = (Faded + more, Now);
}
