using static ClusterSolver.Mechanics.VectorMath;

namespace ClusterSolver.Mechanics.HandMethods.Newmark;

/// <summary>Buckling by successive shapes (Newmark 1943), with lateral springs taken as Ching (1965) takes his one.</summary>
internal sealed class SuccessiveShapes
{
    /// <summary>
    /// A spring this many times stiffer than the beam would magnify rounding in Ching's fit, so it stays a redundant.
    /// </summary>
    private const double StiffSpring = 1e5;

    private readonly HandSettings settings;
    private readonly AxialLoad scaled;
    private readonly AxialLoad? held;
    private readonly double[][] unitSways;
    private readonly double tension, compression, heldTension;

    public SuccessiveShapes(HandMember member, HandSettings settings)
    {
        this.settings = settings;
        Whole = NewmarkBeam.Of(member, settings);
        scaled = new(Whole.Mesh, held: 0, scaled: 1);
        held = member.HasHeldLoads ? new(Whole.Mesh, held: 1, scaled: 0) : null;
        tension = scaled.Gain(Whole, -1);
        (compression, heldTension) = held is null ? (0, 0) : (scaled.Gain(Whole, 1), held.Gain(Whole, -1));

        // Without its springs, a hinged member could be a mechanism.
        Springs = Array.Exists(Whole.Redundants, r => r.Kind == RestraintKind.Hinge) ? []
            : [.. Whole.Redundants.Where(
                (r, i) => r.Kind == RestraintKind.Lateral && Whole.Flexibility[i][i] < r.Compliance * StiffSpring)];
        Bare = Springs.Length == 0 ? Whole : Whole.Without(Springs);
        unitSways = Array.ConvertAll(Springs, spring => Bare.Solve(spring.Unit(Whole.Mesh)).Deflections);
    }

    public NewmarkBeam Whole { get; }

    /// <summary>The structure without <see cref="Springs"/>.</summary>
    public NewmarkBeam Bare { get; }

    public Restraint[] Springs { get; }

    /// <summary>Whether tension makes each cycle keep a part of the last shape.</summary>
    public bool IsDamped => tension > 0 || heldTension > 0;

    /// <summary>
    /// A negative load factor is valid only as the tension that makes the held loads stable. Otherwise it buckles the ties.
    /// </summary>
    private bool MayBeNegative => held is not null && tension == 0;

    /// <summary>
    /// The run with the lowest load. An unfinished one must be lower by its own misfit, and a tie goes to the first.
    /// </summary>
    public BucklingRun Lowest(IEnumerable<BucklingRun> runs)
    {
        return runs.Aggregate((kept, run) => Rank(run) < Rank(kept) - (Math.Abs(kept.LoadFactor) * 1e-7) ? run : kept);

        double Rank(BucklingRun run) => !MayBeNegative && run.LoadFactor <= 0 ? double.MaxValue
            : run.LoadFactor + (run.Converged ? 0 : Math.Abs(run.LoadFactor) * run.Last.Misfit);
    }

    /// <summary>The runs for a mode, one from each trial shape.</summary>
    /// <remarks>A higher mode is found by Schur's deflation, which projects the lower modes out of each shape.</remarks>
    public List<BucklingRun> Mode(int mode)
    {
        if (mode > 1 && (held is not null || mode > Whole.Mesh.Panels / 2))
        {
            throw new MethodRefusedException(held is null
                ? $"mode {mode} needs at least {2 * mode} panels"
                : "it has held loads, with which the procedure finds only the lowest mode");
        }

        List<double[]> lower = [];
        while (true)
        {
            IEnumerable<TrialShape> starts = mode == 1 && settings.Shape is not null
                ? [TrialShape.Given(Whole.Mesh, settings.Shape)]
                : TrialShape.Defaults(Bare);
            List<BucklingRun> runs = [.. starts.Select(start => Run(start, lower)).OfType<BucklingRun>()];
            if (runs.Count == 0)
            {
                throw new MethodRefusedException("the axial loads do not bend the trial shape. Give another, or more panels");
            }

            if (lower.Count + 1 == mode)
            {
                return runs;
            }

            double[] shape = Lowest(runs).Last.Derived;
            lower.Add(Times(1 / Norm(shape), shape));
        }
    }

    private BucklingRun? Run(TrialShape start, List<double[]> lower)
    {
        List<BucklingCycle> cycles = [];
        double[] shape = ProjectOut(start.Ordinates, lower);
        for (int number = 1; ; number++)
        {
            settings.Cancellation.ThrowIfCancellationRequested();
            BucklingCycle cycle = Cycle(number, shape, lower);
            double load = cycle.LoadFactor;
            if (!double.IsFinite(load + cycle.Misfit))
            {
                return null;
            }

            bool converged = cycle.Misfit <= settings.Tolerance && (MayBeNegative || load > 0);
            if (converged || number == settings.MaxCycles)
            {
                return new(start, [.. cycles, cycle], converged);
            }

            if (number <= settings.KeptCycles)
            {
                cycles.Add(cycle);
            }

            shape = Next(cycle, tension > 0 ? Math.Abs(load) : load);
        }
    }

    private BucklingCycle Cycle(int number, double[] shape, List<double[]> lower)
    {
        NewmarkBeam fitted = lower.Count > 0 ? Whole : Bare;
        Loading loading = scaled.On(shape);
        Loading? heldLoading = held?.On(shape);
        Bending axial = fitted.Solve(loading);
        double[] a = ProjectOut(axial.Deflections, lower), derived = fitted == Whole ? a : Whole.Solve(loading).Deflections;
        double[]? b = heldLoading is null ? null : fitted.Solve(heldLoading).Deflections;
        double[]? s = fitted == Whole ? null : FromSprings(shape);
        double[] target = Add(shape, -1, heldLoading is null || fitted == Whole ? b : Whole.Solve(heldLoading).Deflections);
        double load = Dot(a, Add(Add(shape, -1, s), -1, b)) / Dot(a, a);
        double[] fit = Add(Add(Times(load, a), 1, s), 1, b);
        return new(number, shape, axial, b, s, derived, target, load, fit, Misfit(shape, fit));
    }

    /// <summary>The deflections from the forces with which the springs resist a shape.</summary>
    private double[] FromSprings(double[] shape)
    {
        double[] sum = new double[shape.Length];
        for (int j = 0; j < Springs.Length; j++)
        {
            sum = Add(sum, -Springs[j].Stiffness * shape[Springs[j].Point], unitSways[j]);
        }

        return sum;
    }

    /// <summary>The deflections under the fitted load with the springs in balance. Like Ching's, they are not rescaled.</summary>
    private double[] Next(BucklingCycle cycle, double load)
    {
        double[] derived = Add(Add(cycle.Assumed, -1, cycle.Target), load, cycle.Derived);
        double kept = held is null && !IsDamped ? 0 : (heldTension + (load * (load > 0 ? tension : -compression))) / 2;
        double[] next = TrialShape.Symmetrised(Damped(derived, kept, cycle.Assumed));
        return Norm(next) is var size and (> 1e30 or < 1e-30) ? Times(1 / size, next) : next;
    }
}
