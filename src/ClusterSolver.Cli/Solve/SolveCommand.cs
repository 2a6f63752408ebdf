using System.CommandLine;
using ClusterSolver.Cli.Running;
using ClusterSolver.Cli.Terminal;
using ClusterSolver.Mechanics;
using ClusterSolver.Models;
using ClusterSolver.Models.Evaluation;
using ClusterSolver.Sweeps.Requests;

namespace ClusterSolver.Cli.Solve;

internal sealed partial class SolveCommand : Command
{
    private readonly Argument<string> model = new("MODEL") { Description = "A name from 'clustersolver models', or a model file." };
    private readonly Argument<string[]> values = new("NAME=VALUE") { Description = "Such as beta=2 or ends=fixed-free." };
    private readonly Option<string> method = Valued("--method", "METHOD", "exact (the default), newmark or relaxation.");
    private readonly Option<string> format = Valued("--format", "FORMAT", "One of text, json, html.");
    private readonly Option<string> output = Valued("--output", "FILE", "Write to this file. Its extension sets the format.", "-o");
    private readonly Option<bool> strict = new("--strict") { Description = "Exit 3 if the status is not ok." };

    private readonly Option<string[]> outputs = new("--outputs") { Description = "Only these outputs.", HelpName = "A,B" };

    private readonly Option<string[]> added = new("--add")
    {
        Description = "One more output, from parameters and outputs.",
        HelpName = "NAME=EXPRESSION",
    };

    public SolveCommand()
        : base("solve", "Show one case in full: modes, reactions and diagrams, or a hand method's worksheet.")
    {
        Add(model);
        Add(values);
        foreach (Option option in (Option[])[outputs, added, method, output, format, strict])
        {
            Add(option);
        }

        AddWorksheetOptions();
        SetAction(RunAsync);
    }

    private static Option<string> Valued(string name, string value, string description, params string[] aliases) =>
        new(name, aliases) { Description = description, HelpName = value };

    private async Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        SolveCase given = Read(parsed);
        Printout? printout = null;
        PrintWorksheet(parsed, given, ref printout, cancellation);
        printout ??= Exact(given, cancellation);
        await OutputFile.WriteTextAsync(parsed.GetValue(output), printout.Text);
        return parsed.GetValue(strict) && printout.Status != PointStatus.Ok ? ExitCode.NotAllOk : ExitCode.Finished;
    }

    private SolveCase Read(ParseResult parsed)
    {
        string name = parsed.GetRequiredValue(model);
        Model loaded = Model.Load(name);
        var request = new SweepRequest(loaded.Text)
        {
            ModelName = Catalogue.Find(name) is null ? Path.GetFileName(name) : loaded.Name,
            Axes = [.. (parsed.GetValue(values) ?? []).Select(value => RequestOptions.Assign(value))],
            Outputs = RequestOptions.List(parsed.GetValue(outputs)),
            Added = [.. (parsed.GetValue(added) ?? []).Select(a => RequestOptions.Assign(a, "NAME=EXPRESSION, such as half=p_cr/2"))],
            Method = GridOptions.MethodNamed(parsed.GetValue(method)),
        };
        return SolveCase.Of(request, loaded, SolveFormats.Choose(parsed.GetValue(format), parsed.GetValue(output)));
    }

    private static Printout Exact(SolveCase given, CancellationToken cancellation)
    {
        Evaluator evaluator = given.Calculation.CreateEvaluator();
        evaluator.Evaluate(1, cancellation);
        IEnumerable<string> lines = given.Calculation.Outputs.Select((o, i) => $"{o.Name} {Numbers.Text(evaluator.Outputs[i][0])}\n");
        return new(string.Concat(lines), ((Fault)evaluator.Faults[0]).Status());
    }

#pragma warning disable CA1822 // The implementations keep their options in fields.
    /// <summary>Adds the options of the hand methods.</summary>
    partial void AddWorksheetOptions();

    /// <summary>Sets the printout if the method is a hand method. Under the exact one it refuses the hand methods' options.</summary>
    partial void PrintWorksheet(ParseResult parsed, SolveCase given, ref Printout? printout, CancellationToken cancellation);
#pragma warning restore CA1822
}
