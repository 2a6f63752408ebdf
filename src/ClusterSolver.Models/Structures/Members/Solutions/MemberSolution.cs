using ClusterSolver.Mechanics;
using ClusterSolver.Mechanics.Members;
using ClusterSolver.Mechanics.Members.Response;
using ClusterSolver.Numerics.Simd;

namespace ClusterSolver.Models.Structures.Members.Solutions;

/// <summary>All that the engine can tell of one member, whatever the model's outputs ask for.</summary>
/// <param name="Member">The member, or null if it is invalid.</param>
/// <param name="Modes">The first modes, as many as could be found.</param>
/// <param name="Response">Null if nothing bends the member, or it is unstable.</param>
internal sealed record MemberSolution(ResolvedMember? Member, IReadOnlyList<Mode> Modes, Response? Response) : StructureSolution
{
    /// <summary>Why there are fewer modes than were asked for, if it has axial loads to scale.</summary>
    public Fault ModeFault { get; init; }

    /// <summary>Why there is no response, if anything bends it.</summary>
    public Fault ResponseFault { get; init; }

    /// <summary>Solves the first member of a batch.</summary>
    public static MemberSolution Of<T>(MemberBatch member, int modes, bool bent, CancellationToken cancellation)
        where T : unmanaged, ILanes<T>
    {
        BatchArray faults = new(), largest = new();
        Query[] queries = bent ? [MemberResults.Ask("max_deflection", null, largest)] : [];
        var solver = new MemberSolver<T>(member, queries, keepBeam: true);
        solver.Solve(faults, 1, cancellation);
        var fault = (Fault)faults[0];
        if (fault.Status() == PointStatus.Invalid)
        {
            return new(null, [], null) { ModeFault = modes > 0 ? fault : Fault.None, ResponseFault = bent ? fault : Fault.None };
        }

        ResolvedMember resolved = new MemberResolver<T>(solver.Mesh).Read();
        Response? response = bent && !double.IsNaN(largest[0]) ? new(resolved, solver.Reader) : null;
        List<Mode> found = [];
        return new(resolved, found, response)
        {
            ModeFault = modes > 0 ? FindModes<T>(member, resolved, modes, found, cancellation) : Fault.None,
            ResponseFault = bent ? fault : Fault.None,
        };
    }

    /// <summary>Asks for one mode at a time, so that a failure in a high mode does not lose the lower ones.</summary>
    private static Fault FindModes<T>(
        MemberBatch member, ResolvedMember resolved, int wanted, List<Mode> found, CancellationToken cancellation)
        where T : unmanaged, ILanes<T>
    {
        BatchArray faults = new(), number = new(), factor = new();
        var solver = new MemberSolver<T>(member, [new ModeQuery(number, factor)]);
        var shapes = new ModeShapes<T>(solver);
        for (int mode = 1; mode <= wanted; mode++)
        {
            cancellation.ThrowIfCancellationRequested();
            number.Values.Fill(mode);
            solver.Solve(faults, 1, cancellation);
            if (faults[0] != 0)
            {
                return (Fault)faults[0];
            }

            if (shapes.Next(factor[0]) is not { } shape || !solver.Builder.Build(0, factor[0], loaded: false, fewest: 0))
            {
                return Fault.TooManySteps;
            }

            found.Add(new(mode, factor[0], resolved, shape, solver.Reader));
        }

        return Fault.None;
    }
}
