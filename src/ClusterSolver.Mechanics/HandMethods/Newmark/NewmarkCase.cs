namespace ClusterSolver.Mechanics.HandMethods.Newmark;

/// <summary>One point by Newmark's procedure.</summary>
internal sealed class NewmarkCase(Func<bool, HandMember> read, HandSettings settings, bool stable)
    : HandCase(read, settings, stable)
{
    public SuccessiveShapes? Buckling { get; private set; }

    /// <summary>The runs for each mode that was asked for.</summary>
    public SortedDictionary<int, List<BucklingRun>> Modes { get; } = [];

    public SuccessiveDeflections? Deflections { get; private set; }

    public override int Cycles => Kept.Select(run => run.Last.Number).Append(Deflections?.CycleCount ?? 0).Max();

    public override bool Converged =>
        Kept.All(run => run.Converged) && (Deflections is null || (Deflections.Converged && IsStable));

    public override bool Diverged => Deflections is { Diverged: true };

    private IEnumerable<BucklingRun> Kept => Modes.Values.Select(runs => Buckling!.Lowest(runs));

    public override double ModeFactor(int mode)
    {
        Buckling ??= new(Unloaded, Settings);
        return Buckling.Lowest(Modes.GetValueOrDefault(mode) ?? (Modes[mode] = Buckling.Mode(mode))).LoadFactor;
    }

    protected override BentShape? Bend() => (Deflections ??= new(Loaded, Settings)).Diverged ? null : Deflections.Shape;
}
