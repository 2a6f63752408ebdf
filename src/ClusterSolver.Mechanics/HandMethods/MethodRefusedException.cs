namespace ClusterSolver.Mechanics.HandMethods;

/// <summary>A hand method cannot take the member. The message says why, and what to do instead.</summary>
internal sealed class MethodRefusedException(string reason) : Exception(reason)
{
    public const string Foundation = "it rests on a foundation. Put springs in its place, or use option \"method: exact\"";
    public const string Coupling = "it has a coupled spring. Use option \"method: relaxation\" or exact";
    public const string Taper = "its EI varies within a span. Use option \"method: newmark\" or exact";
    public const string SpreadThrust = "it has a distributed axial load. Use option \"method: newmark\" or exact";
    public const string Bow = "it has a bow. Use option \"method: newmark\" or exact";
}
