using System.Runtime.CompilerServices;
using ClusterSolver.Mechanics;
using ClusterSolver.Mechanics.Frames;
using ClusterSolver.Mechanics.Lanes;
using ClusterSolver.Mechanics.Members;

namespace ClusterSolver.Models.Kernels;

/// <summary>Bekdache's frame: his equation at an assumed sway, and its two bifurcations by the member engine.</summary>
internal sealed class FrameKernel : Kernel
{
    public override string Name => "frame";

    public override IReadOnlyList<string> Arguments { get; } = ["R", "b", "sway", "mode"];

    /// <summary>The last two are the loads on one column.</summary>
    public override IReadOnlyList<string> Results { get; } =
        ["k1_ab", "base_ab", "k1_cd", "base_cd", "column_in_sway", "column_in_symmetry"];

    public override double Cost => 12;

    /// <summary>The beam's moment per rotation of its ends, over R b: it bends in single curvature or in double.</summary>
    public static double BeamRestraint(bool symmetric) => symmetric ? 2 : 6;

    /// <summary>One column under a unit load. In the symmetric mode the beam also keeps it from moving sideways.</summary>
    public static MemberColumns ColumnOf(Column restraint, bool symmetric)
    {
        Column zero = Column.Of(0), one = Column.Of(1), rigid = Column.Of(double.PositiveInfinity);
        return new()
        {
            Segments = { new(one, new(one, null)) },
            Supports = { new(zero, rigid, rigid), new(Column.Of(0.5), symmetric ? rigid : null, restraint) },
            AxialForces = { new(one, one) },
        };
    }

    public override IEnumerable<string> ArgumentsOf(string result) =>
        Results.TakeLast(2).Contains(result) ? ["R", "b"] : Arguments;

    public override IBatchSolver CreateSolver<T>(IReadOnlyList<Column> arguments, IReadOnlyList<Column?> results) =>
        new Solver<T>([.. arguments], [.. results]);

    private sealed class Solver<T> : IBatchSolver
        where T : unmanaged, ILanes<T>
    {
        private readonly Column[] arguments;
        private readonly Column[]? swayed;
        private readonly Column restraint = new();
        private readonly List<(double Factor, MemberSolver<T> Column)> bifurcations = [];

        public Solver(Column[] arguments, Column?[] results)
        {
            this.arguments = arguments;
            swayed = results[..4].Any(result => result is not null) ? [.. results[..4].Select(result => result ?? new())] : null;
            foreach (bool symmetric in (bool[])[false, true])
            {
                if (results[symmetric ? 5 : 4] is { } load)
                {
                    Query lowest = new(Quantity.ModeFactor, Column.Of(1), load);
                    bifurcations.Add((BeamRestraint(symmetric), new(ColumnOf(restraint, symmetric), [lowest])));
                }
            }
        }

        [MethodImpl(Jit.Kernel)]
        public void Solve(Column faults, int points, CancellationToken cancellation)
        {
            int vectors = Column.Vectors<T>(points);
            Faults.Require<T>(arguments[0], 0, double.PositiveInfinity, Fault.BadSpring, faults, vectors);
            Faults.Require<T>(arguments[1], double.Epsilon, double.MaxValue, Fault.BadLength, faults, vectors);
            if (swayed is not null)
            {
                Sway(swayed, faults, vectors);
            }

            foreach ((double factor, MemberSolver<T> column) in bifurcations)
            {
                for (int v = 0; v < vectors; v++)
                {
                    restraint.As<T>()[v] = arguments[0].As<T>()[v] * arguments[1].As<T>()[v] * factor;
                }

                column.Solve(faults, points, cancellation);
            }
        }

        [MethodImpl(Jit.Kernel)]
        private void Sway(Column[] results, Column faults, int vectors)
        {
            Faults.Require<T>(arguments[2], 0, 1, Fault.BadLength, faults, vectors);
            for (int v = 0; v < vectors; v++)
            {
                ref T fault = ref faults.As<T>()[v];
                T mode = arguments[3].As<T>()[v];
                Faults.Raise(ref fault, ~(T.Equal(mode, 1) | T.Equal(mode, 2)), Fault.BadMode);
                T sound = fault < Faults.FirstFatal;
                var frame = SwayedFrame<T>.Solve(
                    sound & arguments[0].As<T>()[v], sound & arguments[1].As<T>()[v], sound & arguments[2].As<T>()[v], mode);
                Faults.Raise(ref fault, LaneMath.IsNaN(frame.BaseCD), Fault.RootNotFound);
                (results[0].As<T>()[v], results[1].As<T>()[v], results[2].As<T>()[v], results[3].As<T>()[v]) = frame;
            }
        }
    }
}
