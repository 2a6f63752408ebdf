using System.CommandLine;
using System.Globalization;
using ClusterSolver.Cli.Running;
using ClusterSolver.Models;
using ClusterSolver.Sweeps.Planning;
using ClusterSolver.Sweeps.Requests;

namespace ClusterSolver.Cli.Sweep;

internal sealed class SweepCommand : Command
{
    private readonly Argument<string> model =
        new("MODEL") { Description = "A name from 'clustersolver models', or a model file." };
    private readonly Argument<string[]> axes =
        new("NAME=AXIS") { Description = "Such as beta=2, beta=1,2,5, alpha=0..1:0.1, alpha=0..1@101 or R=0.01..100@9log." };
    private readonly Option<bool> summary =
        new("--summary") { Description = "One row for each output: count, failures, least, greatest and mean." };
    private readonly Option<string> sample =
        new("--sample") { Description = "Draw the axes that are distributions: sobol, lhs or random.", HelpName = "KIND" };
    private readonly Option<string> samples =
        new("--samples") { Description = "The points to draw. 1024 by default.", HelpName = "N" };
    private readonly Option<ulong?> seed =
        new("--seed") { Description = "The seed of the sample. 1 by default.", HelpName = "N" };
    private readonly Option<long?> jobPoints = new("--job-points") { Hidden = true };
    private readonly RequestOptions requests;
    private readonly GridOptions grids;
    private readonly SessionOptions sessions;

    public SweepCommand()
        : base("sweep", "Solve a model over a grid of parameters, one row for each point.")
    {
        Add(model);
        Add(axes);
        requests = new(this);
        Add(summary);
        grids = new(this);
        foreach (Option option in (Option[])[sample, samples, seed, jobPoints])
        {
            Add(option);
        }

        sessions = new(this, "text, csv, csv-bom, jsonl, xlsx, parquet");
        SetAction(RunAsync);
    }

    private async Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        SweepRequest request = requests.Read(
            parsed, parsed.GetRequiredValue(model), parsed.GetValue(axes) ?? [], given => grids.Apply(parsed, given));
        if (parsed.GetValue(summary))
        {
            request = request.Reduction is null ? request with { Reduction = new Summary() }
                : throw new InputException("--summary cannot be combined with --min-over or --max-over.");
        }

        var plan = Planner.Plan(request with { Sample = Sample(parsed), JobPoints = parsed.GetValue(jobPoints) });
        await using Session session = sessions.Open(parsed);
        return await RowOutput.WriteAsync(session, plan, cancellation);
    }

    private Sample? Sample(ParseResult parsed)
    {
        (string? kind, string? count, ulong? chosen) = (parsed.GetValue(sample), parsed.GetValue(samples), parsed.GetValue(seed));
        if (kind is null)
        {
            return count is null && chosen is null ? null
                : throw new InputException("--samples and --seed need --sample sobol, lhs or random.");
        }

        string[] kinds = ["sobol", "lhs", "random"];
        string name = Names.Match(kind, kinds)
            ?? throw new InputException($"'{kind}' is not a kind of sample. {Names.Offer(kind, kinds)}");
        return double.TryParse(count ?? "1024", NumberStyles.Float, CultureInfo.InvariantCulture, out double size)
            && double.IsInteger(size) && size is >= 1 and <= Limits.Points
            ? new((SampleKind)Array.IndexOf(kinds, name), (long)size, chosen ?? 1)
            : throw new InputException($"--samples must be a whole number from 1 to {Limits.Points:0e0}, not '{count}'.");
    }
}
