using ClusterSolver.Numerics;
using static ClusterSolver.Mechanics.VectorMath;

namespace ClusterSolver.Mechanics.HandMethods.Newmark;

/// <summary>
/// One assumed shape of a beam-column, the bending that the axial loads cause on it, and the total that follows.
/// </summary>
internal sealed record DeflectionCycle(int Number, double[] Assumed, Bending Axial, double[] Derived, double Misfit);

/// <summary>
/// The response to the lateral loads. A plain beam takes one pass. In a beam-column the axial loads then act on the deflections,
/// cycle after cycle, until these stop changing.
/// </summary>
internal sealed class SuccessiveDeflections
{
    /// <summary>Growth by this factor means divergence: a stable member cannot reach it in the cycles allowed.</summary>
    private const double Runaway = 100.0 * HandSettings.MostCycles;

    private readonly List<DeflectionCycle> cycles = [];

    public SuccessiveDeflections(HandMember member, HandSettings settings)
    {
        Structure = NewmarkBeam.Of(member, settings);
        Lateral = Structure.Solve(Loading.Lateral(Structure.Mesh));
        Bow = Array.ConvertAll(Structure.Mesh.X, x => member.Bow * Portable.SinPi(x / member.Length));
        Converged = !member.HasAxialLoads || Iterate(settings);
    }

    public NewmarkBeam Structure { get; }

    /// <summary>The first-order bending.</summary>
    public Bending Lateral { get; }

    public double[] Bow { get; }

    /// <summary>The first few cycles and the last. A plain beam has none.</summary>
    public IReadOnlyList<DeflectionCycle> Cycles => cycles;

    public int CycleCount => cycles.Count > 0 ? cycles[^1].Number : 1;

    public bool Converged { get; }

    /// <summary>Panels make a member a little weaker, so one on the point of buckling can diverge too.</summary>
    public bool Diverged { get; private set; }

    /// <summary>The share of the last shape that tension makes each cycle keep, against 1 for the new one.</summary>
    public double Kept { get; private set; }

    public BentShape Shape => field ??= new PanelShape(this);

    /// <summary>A row of the final state, without the bow.</summary>
    public double[] Total(Func<Pass, double[]> row) =>
        Add(Lateral.Total(row), 1, cycles.Count > 0 ? cycles[^1].Axial.Total(row) : null);

    private bool Iterate(HandSettings settings)
    {
        var axial = new AxialLoad(Structure.Mesh, held: 1, scaled: 1);
        Kept = axial.Gain(Structure, -1) / 2;
        double[] first = Add(Lateral.Deflections, 1, Bow), shape = Times(1 / (1 + Kept), first);
        for (int number = 1; ; number++)
        {
            settings.Cancellation.ThrowIfCancellationRequested();
            Bending bending = Structure.Solve(axial.On(shape));
            double[] derived = Add(first, 1, bending.Deflections);
            double misfit = Misfit(derived, shape);

            Diverged = !(Norm(derived) <= Norm(first) * Runaway);
            bool last = misfit <= settings.Tolerance || number == settings.MaxCycles || Diverged;
            if (last || number <= settings.KeptCycles)
            {
                cycles.Add(new(number, shape, bending, derived, misfit));
            }

            if (last)
            {
                return misfit <= settings.Tolerance;
            }

            shape = Damped(derived, Kept, shape);
        }
    }
}
