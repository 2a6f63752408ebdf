namespace ClusterSolver.Sweeps.Requests;

/// <summary>
/// The version of everything that fixes a result's bits: the kernels, the reading of requests and the reductions.
/// </summary>
public static class Engine
{
    /// <summary>The engine of the first release, whose ledgers and clients do not name it.</summary>
    public const string FirstVersion = "0.1.0";

    /// <summary>
    /// Rises whenever any bit of any result could change, and not otherwise, so it can lag behind the package's version. It keeps
    /// the blocks and the workers of different builds apart. EngineBitsTests fails if a bit changes and this does not.
    /// </summary>
    public static string Version => "0.2.1";

    /// <summary>Whether one engine came after another.</summary>
    public static bool IsLater(string engine, string than) =>
        System.Version.TryParse(engine, out Version? one) && System.Version.TryParse(than, out Version? other) && one > other;
}
