namespace ClusterSolver.Mechanics.Members.Response;

/// <summary>
/// One member under its loads, solved exactly or by a hand method, in the user's units and signs. Components are those of
/// <see cref="StateVector"/>.
/// </summary>
internal interface IMemberResponse
{
    /// <summary>A component just past a position, or just before it. At an end it is the value inside the member.</summary>
    double At(int component, double position, bool before = false);

    /// <summary>The force of the supports at a position, which is zero where there are none.</summary>
    double Reaction(double position);

    /// <summary>The largest magnitude of a component anywhere on the member.</summary>
    double Largest(int component);
}
