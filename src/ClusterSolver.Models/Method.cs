namespace ClusterSolver.Models;

/// <summary>How a member is solved.</summary>
public enum Method
{
    /// <summary>The exact engine.</summary>
    Exact,

    /// <summary>Newmark's numerical procedure.</summary>
    Newmark,

    /// <summary>Relaxation of joint forces and moments.</summary>
    Relaxation,
}
