using ClusterSolver.Sweeps.Requests;

namespace ClusterSolver.Sweeps.Format1;

public static class Format1Requests
{
    public static bool ReadsAlike(SweepRequest request) => request is not null;

    public static IEnumerable<string> Misreadings(SweepRequest request) => ReadsAlike(request) ? [] : [""];
}
