using ClusterSolver.Models.HandMethods;

namespace ClusterSolver.Models.Evaluation;

internal abstract partial class HandMethod
{
    static partial void Find(Method method, ref HandMethod? found) => found = method switch
    {
        Method.Newmark => NewmarkMethod.Shared,
        Method.Relaxation => RelaxationMethod.Shared,
        _ => null,
    };
}
