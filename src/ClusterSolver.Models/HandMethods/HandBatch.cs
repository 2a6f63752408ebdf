using ClusterSolver.Mechanics;
using ClusterSolver.Mechanics.HandMethods;
using ClusterSolver.Mechanics.Members;
using ClusterSolver.Models.Evaluation;
using ClusterSolver.Numerics.Simd;

namespace ClusterSolver.Models.HandMethods;

/// <summary>
/// Works a batch point by point, once the exact engine has checked it, and compares each buckling load with the true modes.
/// </summary>
internal sealed class HandBatch<T> : IBatchSolver
    where T : unmanaged, ILanes<T>
{
    private readonly WorkedMethod method;
    private readonly IReadOnlyList<Query> queries;
    private readonly HandMethodStatus report;
    private readonly Func<int, HandSettings> settingsAt;
    private readonly HandMemberReader reader;
    private readonly Dictionary<Query, (Query Wanted, Query Next)> modes = [];
    private readonly MemberSolver<T>? exact;
    private readonly BatchArray exactFaults = new();

    public HandBatch(
        WorkedMethod method,
        MemberBatch member,
        IReadOnlyList<Query> queries,
        HandMethodStatus report,
        Func<int, HandSettings> settingsAt)
    {
        (this.method, this.queries, this.report, this.settingsAt, reader) =
            (method, queries, report, settingsAt, new(member, T.Count));
        foreach (Query query in queries.Where(query => query.Quantity < ResultKind.Deflection))
        {
            BatchArray mode = query.Quantity == ResultKind.ModeFactor ? query.Argument! : BatchArray.Of(1);
            modes[query] = (new(ResultKind.ModeFactor, mode, new()), new(ResultKind.ModeFactor, new(), new()));
        }

        exact = modes.Count == 0 ? null : new(member, [.. modes.Values.SelectMany(pair => new[] { pair.Wanted, pair.Next })]);
    }

    public void Solve(BatchArray faults, int points, CancellationToken cancellation)
    {
        foreach ((Query wanted, Query next) in modes.Values)
        {
            for (int point = 0; point < BatchArray.Length; point++)
            {
                next.Argument![point] = wanted.Argument![point] + 1;
            }
        }

        exactFaults.Values.Clear();
        exact?.Solve(exactFaults, points, cancellation);
        for (int point = 0; point < points; point++)
        {
            cancellation.ThrowIfCancellationRequested();
            if (faults[point] < Faults.FirstFatal)
            {
                Work(point, ref faults[point], settingsAt(point) with { Cancellation = cancellation });
            }
        }
    }

    private void Work(int point, ref double fault, HandSettings settings)
    {
        bool stable = (Fault)fault is Fault.None or Fault.NoCompression;
        HandCase work = method.Begin(loaded => reader.Read(point, loaded), settings, stable);
        Dictionary<int, double> exactModes = [];
        string? refusal = null;
        report.HigherMode[point] = 0;
        try
        {
            foreach (Query query in queries)
            {
                double x = query.Argument?[point] ?? 0;
                query.Result[point] = query.Quantity switch
                {
                    ResultKind.ModeFactor => ModeFactor(work, query, point, exactModes),
                    ResultKind.EffectiveLength =>
                        ModeFactor(work, query, point, exactModes) is var factor && double.IsFinite(factor)
                        ? work.Unloaded.EffectiveLength(x, factor) : double.NaN,
                    _ => work.Response(query.Quantity, x),
                };
            }

            (report.Cycles[point], report.Converged[point]) = (work.Cycles, work.Converged ? 1 : 0);
            Faults.Raise(ref fault, work.Diverged && stable ? Fault.Diverged : Fault.None);
        }
        catch (MethodRefusedException refused)
        {
            Faults.Raise(ref fault, Fault.MethodRefused);
            refusal = refused.Message;
        }

        method.Observer?.Invoke(new(work, exactModes, report.HigherMode[point] == 1, refusal));
    }

    /// <summary>A load is a higher mode's if it is nearer to the next true load than to the one wanted.</summary>
    private double ModeFactor(HandCase work, Query query, int point, Dictionary<int, double> exactModes)
    {
        (Query wantedMode, Query nextMode) = modes[query];
        (int mode, double wanted, double next) =
            ((int)wantedMode.Argument![point], wantedMode.Result[point], nextMode.Result[point]);
        if (!double.IsFinite(wanted))
        {
            // Where no load buckles the member, there is no shape to find.
            return wanted;
        }

        double found = work.ModeFactor(mode);
        exactModes[mode] = wanted;
        if (found - wanted > next - found && next - wanted > Math.Abs(wanted) * 1e-6)
        {
            report.HigherMode[point] = 1;
        }

        return found;
    }
}
