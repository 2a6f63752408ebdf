using System.Text.RegularExpressions;
using ClusterSolver.Models;
using ClusterSolver.Sweeps.Requests;

namespace ClusterSolver.Sweeps.Results;

/// <summary>What a file records so that its numbers can be computed again.</summary>
/// <param name="Model">The model's name.</param>
/// <param name="Request">The arguments after the model's name, as they are typed.</param>
/// <param name="ModelText">The whole model file.</param>
public sealed partial record Provenance(string Model, string Request, string ModelText)
{
    /// <summary>This program, which writes the file.</summary>
    public static string Producer => $"ClusterSolver {ClusterSolver.Sweeps.Requests.Engine.Version}";

    /// <summary>The version of the engine that computed the numbers.</summary>
    public string Engine { get; init; } = ClusterSolver.Sweeps.Requests.Engine.Version;

    public string ComputedBy => $"ClusterSolver {Engine}";

    public static Provenance Of(SweepRequest request) => new(request.ModelName, Join(Arguments(request)), request.ModelText);

    public static Provenance Of(IResultHeader result) =>
        new(result.ModelName, Join(Arguments(result.Request)), result.Request.ModelText) { Engine = result.EngineVersion };

    /// <summary>The same record with more arguments.</summary>
    public Provenance With(IEnumerable<string> arguments) => this with { Request = $"{Request} {Join(arguments)}".Trim() };

    private static string Join(IEnumerable<string> arguments) => string.Join(
        ' ', arguments.Select(
            word => Plain().IsMatch(word) ? word : $"'{word.Replace("'", "'\\''", StringComparison.Ordinal)}'"));

    private static IEnumerable<string> Arguments(SweepRequest request) =>
    [
        .. request.Axes.Select(Text),
        .. Option("--points", request.Points is { } points ? $"({points.Count} rows)" : null),
        .. Option("--outputs", string.Join(',', request.Outputs)),
        .. request.Added.SelectMany(added => Option("--add", Text(added))),
        .. Option("--method", request.Method == Method.Exact ? null : Word(request.Method)),
        .. request.Sample is { } sample
            ? ["--sample", sample.Kind == SampleKind.LatinHypercube ? "lhs" : Word(sample.Kind),
                .. Draws(sample.Count, sample.Seed)] : (string[])[],
        .. Option("--find", request.Find is { } find ? Text(find.Range) : null),
        .. Option("--where", request.Find?.Where),
        .. Arguments(request.Reduction),
    ];

    private static string[] Arguments(Reduction? reduction) => reduction switch
    {
        Summary => ["--summary"],
        Envelope envelope => Option(envelope.Greatest ? "--max-over" : "--min-over", string.Join(',', envelope.Over)),
        Sensitivity study =>
        [
            "--method", Word(study.Method),
            .. study.Method == SensitivityMethod.Local ? [] : Draws(study.Samples, study.Seed),
            .. study.SecondOrder ? ["--second-order"] : (string[])[],
            .. Option("--wrt", string.Join(',', study.WithRespectTo)),
            .. Option("--probability", study.Probability),
        ],
        _ => [],
    };

    private static string[] Draws(long count, ulong seed) => ["--samples", $"{count}", "--seed", $"{seed}"];

    private static string[] Option(string name, string? value) => string.IsNullOrEmpty(value) ? [] : [name, value];

    private static string Text(Assignment assignment) => $"{assignment.Name}={assignment.Text}";

    private static string Word(Enum value) => System.Text.Json.JsonNamingPolicy.KebabCaseLower.ConvertName(value.ToString());

    [GeneratedRegex(@"^[\w.,:=@%+/-]+$")]
    private static partial Regex Plain();
}
