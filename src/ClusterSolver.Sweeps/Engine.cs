namespace ClusterSolver.Sweeps;

public static class Engine
{
    /// <summary>
    /// Changes whenever any bit of any block could, so that stored blocks and mixed workers are never combined.
    /// </summary>
    public static string Version { get; } = typeof(Engine).Assembly.GetName().Version!.ToString(3);
}
