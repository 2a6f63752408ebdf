using System.CommandLine;
using ClusterSolver.Cli.Running;
using ClusterSolver.Cli.Terminal;
using ClusterSolver.Documents;
using ClusterSolver.Documents.Renderers;
using ClusterSolver.Mechanics;
using ClusterSolver.Models;
using ClusterSolver.Models.Structures.ClosedForms;
using ClusterSolver.Models.Structures.Members.Analysis;
using ClusterSolver.Models.Structures.Members.Worksheets;
using ClusterSolver.Reporting;
using ClusterSolver.Reporting.Cases;
using ClusterSolver.Reporting.Solve;
using ClusterSolver.Reporting.Worksheets;
using ClusterSolver.Sweeps.Jobs;
using ClusterSolver.Sweeps.Requests;
using ClusterSolver.Sweeps.Results;

namespace ClusterSolver.Cli.Solve;

internal sealed class SolveCommand : Command
{
    private readonly Argument<string> model =
        new("MODEL") { Description = "A name from 'clustersolver models', or a model file." };
    private readonly Argument<string[]> values = new("NAME=VALUE") { Description = "Such as beta=2 or ends=fixed-free." };
    private readonly Option<string> method = Valued("--method", "METHOD", "exact (the default), newmark or relaxation.");
    private readonly Option<string> format = Valued("--format", "FORMAT", "One of text, json, html.");
    private readonly Option<string> output =
        Valued("--output", "FILE", "Write to this file. Its extension sets the format.", "-o");
    private readonly Option<bool> strict = new("--strict") { Description = "Exit 3 if the status is not ok." };
    private readonly Option<int?> modes = new("--modes") { Description = "The modes to show. 3 by default.", HelpName = "N" };
    private readonly Option<string[]> outputs = new("--outputs") { Description = "Only these outputs.", HelpName = "A,B" };

    private readonly Option<string[]> added = new("--add")
    {
        Description = "One more output, from parameters and outputs.",
        HelpName = "NAME=EXPRESSION",
    };

    // One case needs one thread, but a script may give every command the same options.
    private readonly Option<int?> threads = new("--threads") { Hidden = true };
    private readonly WorksheetOptions worksheet = new();

    public SolveCommand()
        : base("solve", "Show one case in full: modes, reactions and diagrams, or a hand method's worksheet.")
    {
        Add(model);
        Add(values);
        foreach (Option option in (Option[])[outputs, added, modes, method, output, format, strict, threads])
        {
            Add(option);
        }

        worksheet.AddTo(this);
        SetAction(RunAsync);
    }

    private static Option<string> Valued(string name, string value, string description, params string[] aliases) =>
        new(name, aliases) { Description = description, HelpName = value };

    private async Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        (SweepRequest request, Model loaded) = Read(parsed);
        string? path = parsed.GetValue(output);
        string chosen = Format(parsed.GetValue(format), path);
        var given = SolveCase.Of(request, loaded);
        WorksheetMaker? maker = worksheet.Read(parsed, given.Calculation);
        string[] known = WarningNotes.In(given.Notes);

        // A text report on the screen shows the warnings itself.
        bool repeats = Messages.WarningsAreErrors || chosen != "text" || !OutputFile.IsTerminal(path);
        Messages.Notes(given.Notes.Where(note => repeats || !WarningNotes.IsWarning(note)));
        (Document report, Fault fault, IEnumerable<string> warnings) = maker is null ? Exact() : ByHand(maker);
        Messages.Warn(repeats ? warnings.Except(known) : []);
        report = report with { Origin = Provenance.Of(request).With(worksheet.Typed(parsed)).ToOrigin() };
        await OutputFile.WriteTextAsync(path, chosen switch
        {
            "json" => JsonRenderer.Render(report),
            "html" => HtmlRenderer.Render(report),
            _ => TextRenderer.Render(report),
        });
        Messages.Notes(fault == Fault.None ? [] : [$"The status is {fault.StatusWord()}: {fault.Explain()}."]);
        return parsed.GetValue(strict) && fault != Fault.None ? ExitCode.NotAllOk : ExitCode.Finished;

        (Document, Fault, IEnumerable<string>) Exact()
        {
            Solution solution = Solution.Of(given.Calculation, Modes(parsed), cancellation) with { Warnings = known };
            Document document = CaseReport.Of(solution);
            return (document, solution.Fault, document.Texts(TextKind.Warning));
        }

        (Document, Fault, IEnumerable<string>) ByHand(WorksheetMaker hand)
        {
            Worksheet sheet = hand.Make(cancellation) with { Warnings = known };
            Document document = WorksheetReport.Of(sheet, () => MemberStructure.Resolve(given.Calculation, cancellation));
            return (document, sheet.Fault, sheet.Workings.Warnings);
        }
    }

    private (SweepRequest, Model) Read(ParseResult parsed)
    {
        string name = parsed.GetRequiredValue(model);
        Model loaded = Model.Load(name);
        Method named = GridOptions.MethodNamed(parsed.GetValue(method));
        SweepRequest request =
            RequestOptions.For(loaded, name, parsed.GetValue(values) ?? [], parsed.GetValue(outputs), parsed.GetValue(added));

        // That model is Newmark's procedure already, and always prints its worksheet.
        request = request with { Method = named == Method.Newmark && loaded.Structure is ChingStructure ? Method.Exact : named };
        return (request, loaded);
    }

    /// <summary>The format that was named, or else that of the file's extension.</summary>
    private static string Format(string? named, string? path) =>
        (named ?? Path.GetExtension(path ?? "").TrimStart('.')).ToUpperInvariant() switch
        {
            "" or "TEXT" or "TXT" => "text",
            "JSON" => "json",
            "HTML" or "HTM" => "html",
            _ => throw new InputException(named is null
                ? $"solve cannot write {path}. End the name in .txt, .json or .html, or give --format. For rows, use sweep."
                : $"'{named}' is not a format of solve. Choose from text, json, html. For rows, use sweep."),
        };

    private int Modes(ParseResult parsed) => parsed.GetValue(modes) switch
    {
        null => Solution.UsualModes,
        >= 0 and <= Solution.MostModes and { } count => count,
        var count => throw new InputException($"--modes {count} is out of range: give a number from 0 to {Solution.MostModes}."),
    };
}
