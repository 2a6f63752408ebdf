using ClusterSolver.Mechanics;
using ClusterSolver.Mechanics.HandMethods;
using ClusterSolver.Mechanics.Members;
using ClusterSolver.Models.Evaluation;
using ClusterSolver.Numerics.Simd;

namespace ClusterSolver.Models.Structures.Members.HandMethods;

/// <summary>The arrays for <see cref="HandMethod.Status"/>.</summary>
internal sealed record HandMethodStatus(BatchArray Cycles, BatchArray Converged, BatchArray HigherMode);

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
    private readonly Dictionary<Query, (ModeQuery Wanted, ModeQuery Next)> modes = [];
    private readonly MemberSolver<T>? exact;
    private readonly BatchArray exactFaults = new();

    public HandBatch(
        WorkedMethod method, MemberBatch member, IReadOnlyList<Query> queries, HandMethodStatus report,
        Func<int, HandSettings> settingsAt)
    {
        (this.method, this.queries, this.report, this.settingsAt, reader) =
            (method, queries, report, settingsAt, new(member, T.Count));
        foreach (Query query in queries.Where(query => query is not ResponseQuery))
        {
            modes[query] = (new((query as ModeQuery)?.Mode ?? BatchArray.Of(1), new()), new(new(), new()));
        }

        exact = modes.Count == 0 ? null : new(member, [.. modes.Values.SelectMany(pair => new[] { pair.Wanted, pair.Next })]);
    }

    public void Solve(BatchArray faults, int points, CancellationToken cancellation)
    {
        foreach ((ModeQuery wanted, ModeQuery next) in modes.Values)
        {
            for (int point = 0; point < BatchArray.Length; point++)
            {
                next.Mode[point] = wanted.Mode[point] + 1;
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
                query.Result[point] = query switch
                {
                    ResponseQuery response => work.Response(response, point),
                    EffectiveLengthQuery length =>
                        ModeFactor(work, query, point, exactModes) is var factor && double.IsFinite(factor)
                        ? work.Unloaded.EffectiveLength(length.At[point], factor) : double.NaN,
                    _ => ModeFactor(work, query, point, exactModes),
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
        (ModeQuery wantedMode, ModeQuery nextMode) = modes[query];
        (int mode, double wanted, double next) =
            ((int)wantedMode.Mode[point], wantedMode.Result[point], nextMode.Result[point]);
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
