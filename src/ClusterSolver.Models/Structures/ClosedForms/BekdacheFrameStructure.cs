using System.Runtime.CompilerServices;
using ClusterSolver.Documents;
using ClusterSolver.Mechanics;
using ClusterSolver.Mechanics.ClosedForms;
using ClusterSolver.Mechanics.Members;
using ClusterSolver.Models.Evaluation;
using ClusterSolver.Numerics.Simd;

namespace ClusterSolver.Models.Structures.ClosedForms;

/// <summary>Bekdache's frame: his equation at an assumed sway, and its two bifurcations as members.</summary>
/// <remarks>The last two results are the loads on one column.</remarks>
internal sealed class BekdacheFrameStructure() : ClosedFormStructure(
    "frame", cost: 12, Inputs,
    [.. From(Inputs, "k1_ab", "base_ab", "k1_cd", "base_cd"), .. From(["R", "b"], "column_in_sway", "column_in_symmetry")])
{
    private static string[] Inputs => ["R", "b", "sway", "mode"];

    /// <summary>The beam's moment per rotation of its ends, over R b: it bends in single curvature or in double.</summary>
    public static double BeamRestraint(bool symmetric) => symmetric ? 2 : 6;

    /// <summary>One column under a unit load. In the symmetric mode the beam also keeps it from moving sideways.</summary>
    public static MemberBatch ColumnOf(BatchArray restraint, bool symmetric)
    {
        BatchArray zero = BatchArray.Of(0), one = BatchArray.Of(1), rigid = BatchArray.Of(double.PositiveInfinity);
        return new()
        {
            Segments = { new(one, new(one, null)) },
            Supports = { new(zero, rigid, rigid), new(BatchArray.Of(0.5), symmetric ? rigid : null, restraint) },
            AxialForces = { new(one, one) },
        };
    }

    public override StructureSolution? Solve<T>(Calculation point, Fault fault, int modes, CancellationToken cancellation) =>
        fault == Fault.None ? FrameSolution.Of<T>(point.ValueOf("R"), point.ValueOf("b"), cancellation) : null;

    public override string? Draw(
        Model model, IReadOnlyDictionary<Parameter, double> values, double width, CancellationToken cancellation) =>
        Solution.Of(
            new(model, [], values, model.Outputs), 1, cancellation).Details is FrameSolution { Modes: [var first, ..] } frame
            ? FrameDrawing.Svg(frame, first) : null;

    public override IEnumerable<DocumentPart> Report(Solution solution) =>
        solution.Details is FrameSolution frame ? FrameReport.Parts(frame) : [];

    protected override IBatchSolver CreateSolver<T>(BatchArray[] arguments, BatchArray?[] results) =>
        new Solver<T>(arguments, results);

    private sealed class Solver<T> : IBatchSolver
        where T : unmanaged, ILanes<T>
    {
        private readonly BatchArray[] arguments;
        private readonly BatchArray[]? swayed;
        private readonly BatchArray restraint = new();
        private readonly List<(double Factor, MemberSolver<T> Column)> bifurcations = [];

        public Solver(BatchArray[] arguments, BatchArray?[] results)
        {
            this.arguments = arguments;
            swayed = results[..4].Any(result => result is not null) ? [.. results[..4].Select(result => result ?? new())] : null;
            foreach (bool symmetric in (bool[])[false, true])
            {
                if (results[symmetric ? 5 : 4] is { } load)
                {
                    var lowest = new ModeQuery(BatchArray.Of(1), load);
                    bifurcations.Add((BeamRestraint(symmetric), new(ColumnOf(restraint, symmetric), [lowest])));
                }
            }
        }

        [MethodImpl(Jit.Kernel)]
        public void Solve(BatchArray faults, int points, CancellationToken cancellation)
        {
            int vectors = BatchArray.Vectors<T>(points);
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
        private void Sway(BatchArray[] results, BatchArray faults, int vectors)
        {
            Faults.Require<T>(arguments[2], 0, 1, Fault.BadLength, faults, vectors);
            for (int v = 0; v < vectors; v++)
            {
                ref T fault = ref faults.As<T>()[v];
                T mode = arguments[3].As<T>()[v];
                Faults.Raise(ref fault, ~(T.Equal(mode, 1) | T.Equal(mode, 2)), Fault.BadMode);
                T valid = fault < Faults.FirstFatal;
                var frame = SwayedFrame<T>.Solve(
                    valid & arguments[0].As<T>()[v], valid & arguments[1].As<T>()[v], valid & arguments[2].As<T>()[v], mode);
                Faults.Raise(ref fault, LaneMath.IsNaN(frame.BaseCD), Fault.RootNotFound);
                (results[0].As<T>()[v], results[1].As<T>()[v], results[2].As<T>()[v], results[3].As<T>()[v]) = frame;
            }
        }
    }
}
