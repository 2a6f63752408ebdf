using System.CommandLine;
using System.Globalization;
using ClusterSolver.Cli.Running;
using ClusterSolver.Cli.Terminal;
using ClusterSolver.Models;
using ClusterSolver.Sweeps.Planning;
using ClusterSolver.Sweeps.Requests;
using ClusterSolver.Sweeps.Sensitivities;

namespace ClusterSolver.Cli.Sensitivities;

internal sealed class SensitivityCommand : Command
{
    private readonly Argument<string> model = new("MODEL")
    {
        Description = "A name from 'clustersolver models', or a model file.",
    };
    private readonly Argument<string[]> axes = new("NAME=DISTRIBUTION")
    {
        Description =
            "LOW..HIGH, loguniform:LOW,HIGH, normal:MEAN,SD, lognormal:MEAN,SD, triangular:LOW,MODE,HIGH or choice:A,B. "
            + "A value fixes a parameter, and an axis gives one study at each of its values.",
    };

    private readonly Option<string> method = Valued("--method", "METHOD", "sobol (the default), morris, local or monte-carlo.");
    private readonly Option<string> samples =
        Valued("--samples", "N", $"The base sample, best a power of two. {Sensitivity.DefaultSamples} by default.");
    private readonly Option<ulong?> seed = new("--seed")
    {
        Description = "The seed of the sample. 1 by default.",
        HelpName = "N",
    };
    private readonly Option<string> precision =
        Valued("--precision", "WIDTH", "Sample until the 95% half-widths are this narrow, such as 0.005.");
    private readonly Option<bool> secondOrder = new("--second-order")
    {
        Description = "sobol: add a row for each pair of parameters.",
    };
    private readonly Option<string[]> wrt = new("--wrt")
    {
        Description = "local: these parameters, not all continuous ones.",
        HelpName = "A,B",
    };
    private readonly Option<string> probability =
        Valued("--probability", "CONDITION", "monte-carlo: how likely this is, such as 'p_cr<20'.");
    private readonly Option<bool> details = new("--details")
    {
        Description = "More columns, such as the error bounds of quantiles.",
    };
    private readonly RequestOptions requests;
    private readonly SessionOptions sessions;

    public SensitivityCommand()
        : base("sensitivity", "Find which parameters matter, and how sure a result is.")
    {
        Add(model);
        Add(axes);
        foreach (Option option in (Option[])[method, samples, seed, precision, secondOrder, wrt, probability, details])
        {
            Add(option);
        }

        requests = new(this);
        sessions = new(this, "text, html, csv, csv-bom, jsonl, xlsx, parquet");
        SetAction(RunAsync);
    }

    private static Option<string> Valued(string name, string value, string description) =>
        new(name) { Description = description, HelpName = value };

    private static double Number(string typed) =>
        double.TryParse(typed, NumberStyles.Float, CultureInfo.InvariantCulture, out double number) ? number : double.NaN;

    private async Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        Sensitivity study = Study(parsed);
        double? width = Width(parsed.GetValue(precision), study.Method);
        SweepRequest request = requests.Read(parsed, parsed.GetRequiredValue(model), parsed.GetValue(axes) ?? []);
        var plan = (StudyPlan)Planner.Plan(request with { Reduction = study });
        await using Session session = sessions.Open(parsed);
        if (session.Remote is { Detach: true })
        {
            return width is null ? await RowOutput.WriteAsync(session, plan, cancellation)
                : throw new InputException(
                    "--precision must watch the intervals, so it cannot be used with --detach. Give --samples instead.");
        }

        try
        {
            return await new StudyOutput(session, plan, width).WriteAsync(cancellation);
        }
        catch (InputException stopped) when (stopped.Message.StartsWith(SampledPlan.Stopped, StringComparison.Ordinal))
        {
            throw new RunFailedException(stopped.Message, stopped);
        }
    }

    private Sensitivity Study(ParseResult parsed)
    {
        string[] names = ["sobol", "morris", "local", "monte-carlo"];
        (string typed, string? count) = (parsed.GetValue(method) ?? names[0], parsed.GetValue(samples));
        string name = Names.Match(typed, names)
            ?? throw new InputException($"'{typed}' is not a method of sensitivity. {Names.Offer(typed, names)}");
        if (name == "local" && (count is not null || parsed.GetValue(seed) is not null))
        {
            Messages.Note("--method local draws no sample, so --samples and --seed change nothing.");
        }

        double size = count is null ? Sensitivity.DefaultSamples : Number(count);
        return !double.IsInteger(size) || size is < 2 or > Limits.Points
            ? throw new InputException($"--samples must be a whole number, at least 2, such as 65536, not '{count}'.")
            : new((SensitivityMethod)Array.IndexOf(names, name), (long)size, parsed.GetValue(seed) ?? 1)
            {
                SecondOrder = parsed.GetValue(secondOrder),
                WithRespectTo = RequestOptions.List(parsed.GetValue(wrt)),
                Probability = parsed.GetValue(probability),
                Details = parsed.GetValue(details),
            };
    }

    private static double? Width(string? typed, SensitivityMethod method) =>
        typed is null ? null
        : method is SensitivityMethod.Morris or SensitivityMethod.Local
            ? throw new InputException("--precision needs a method with intervals: sobol or monte-carlo.")
        : (typed.EndsWith('%') ? Number(typed[..^1]) / 100 : Number(typed)) is > 0 and < 1 and var width ? width
        : throw new InputException($"--precision must be a number between 0 and 1, such as 0.005, not '{typed}'.");
}
