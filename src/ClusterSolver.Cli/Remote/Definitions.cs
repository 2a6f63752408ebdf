using ClusterSolver.Client;
using ClusterSolver.Sweeps.Requests;

namespace ClusterSolver.Cli.Remote;

/// <summary>The command line's requests, as the client library takes them.</summary>
internal static class Definitions
{
    public static SweepDefinition Of(SweepRequest request)
    {
        SweepDefinition sweep = SweepDefinition.OfModelText(request.ModelText, request.ModelName)
            .Outputs(request.Outputs).Method(Same<SolutionMethod>(request.Method));
        sweep = request.Axes.Aggregate(sweep, (all, axis) => all.Axis(axis.Name, axis.Text));
        sweep = request.Added.Aggregate(sweep, (all, added) => all.Add(added.Name, added.Text));
        sweep = (request.Points?.Columns ?? []).Aggregate(sweep, (all, column) =>
            column.Numbers is { } numbers ? all.Points(column.Name, numbers) : all.Points(column.Name, column.Texts ?? []));
        sweep = request.Sample is { } sample ? sweep.Sample(Same<Sampling>(sample.Kind), sample.Count, sample.Seed) : sweep;
        sweep = request.Find is { } find ? sweep.Find(find.Range.Name, find.Range.Text, find.Where) : sweep;
        if (request.JobPoints is { } jobPoints)
        {
            sweep.Spec.JobPoints = jobPoints;
        }

        return request.Reduction switch
        {
            null => sweep,
            Summary => sweep.Summary(),
            Envelope envelope => envelope.Greatest ? sweep.MaxOver(envelope.Over) : sweep.MinOver(envelope.Over),
            Sensitivity study => sweep.Sensitivity(new(Same<StudyMethod>(study.Method))
            {
                Samples = study.Samples,
                Seed = study.Seed,
                SecondOrder = study.SecondOrder,
                Details = study.Details,
                WithRespectTo = study.WithRespectTo,
                Probability = study.Probability,
            }),
            var other => throw new NotSupportedException($"{other.GetType().Name} has no form in the gRPC API."),
        };
    }

    /// <summary>
    /// The request as the coordinator will read it back, and so the one that its blocks' checksums are tied to.
    /// </summary>
    public static SweepRequest AsReceived(SweepRequest request) => request with
    {
        Axes = [.. request.Axes.Select(Trim)],
        Added = [.. request.Added.Select(Trim)],
        Find = request.Find is { } find ? find with { Range = Trim(find.Range) } : null,
    };

    private static Assignment Trim(Assignment typed) => new(typed.Name.Trim(), typed.Text.Trim());

    private static T Same<T>(Enum value)
        where T : struct, Enum => Enum.Parse<T>(value.ToString());
}
