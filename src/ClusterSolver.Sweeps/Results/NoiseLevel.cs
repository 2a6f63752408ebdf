using ClusterSolver.Models;

namespace ClusterSolver.Sweeps.Results;

/// <summary>How much of a model's outputs is noise, relative to their size.</summary>
internal readonly record struct NoiseLevel(double Usual)
{
    /// <summary>Values that differ by no more than this are equal, as they are all along a plateau.</summary>
    public double Widest => 32 * Usual;

    /// <summary>A formula is good to its last bit. A search for a root stops sooner.</summary>
    public static NoiseLevel Of(Model model) => new(model.Structure is null ? 2.3e-16 : 3e-12);
}
