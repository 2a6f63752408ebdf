using ClusterSolver.Documents;
using ClusterSolver.Sweeps.Results;

namespace ClusterSolver.Reporting;

internal static class Origins
{
    public static DocumentOrigin ToOrigin(this Provenance provenance) =>
        new(provenance.Model, provenance.Request, provenance.ComputedBy, provenance.ModelText);
}
