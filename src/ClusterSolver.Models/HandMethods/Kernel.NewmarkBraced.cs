using ClusterSolver.Models.HandMethods;

namespace ClusterSolver.Models.Kernels;

internal abstract partial class Kernel
{
    static partial void AddNewmarkBraced(List<Kernel> kernels) => kernels.Add(new ChingKernel());
}
