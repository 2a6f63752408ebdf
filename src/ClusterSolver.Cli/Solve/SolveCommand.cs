using System.CommandLine;
using ClusterSolver.Cli.Running;
using ClusterSolver.Cli.Terminal;
using ClusterSolver.Mechanics;
using ClusterSolver.Models;
using ClusterSolver.Models.Structures.ClosedForms;
using ClusterSolver.Models.Structures.Members.Analysis;
using ClusterSolver.Models.Structures.Members.Worksheets;
using ClusterSolver.Reporting.Cases;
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
        SolveCase given = Read(parsed);
        WorksheetMaker? maker = worksheet.Read(parsed, given.Calculation);
        string[] known = WarningNotes.In(given.Notes);

        // A text report on the screen shows the warnings itself.
        bool repeats = Messages.WarningsAreErrors || given.Format != SolveFormat.Text
            || !OutputFile.IsTerminal(parsed.GetValue(output));
        Messages.Notes(given.Notes.Where(note => repeats || !WarningNotes.IsWarning(note)));
        Printout printout = maker is null ? Exact(given, known, Modes(parsed), cancellation)
            : ByHand(given, maker.Make(cancellation) with { Warnings = known }, worksheet.Typed(parsed), cancellation);
        Messages.Warn(repeats ? printout.Warnings.Except(known) : []);
        await OutputFile.WriteTextAsync(parsed.GetValue(output), printout.Text);
        if (printout.Status != PointStatus.Ok)
        {
            string reason = printout.Reason.Length > 0 ? $": {printout.Reason}" : "";
            Messages.Note($"The status is {ResultColumn.Status.Labels[(int)printout.Status]}{reason}.");
        }

        return parsed.GetValue(strict) && printout.Status != PointStatus.Ok ? ExitCode.NotAllOk : ExitCode.Finished;
    }

    private SolveCase Read(ParseResult parsed)
    {
        string name = parsed.GetRequiredValue(model);
        Model loaded = Model.Load(name);
        Method named = GridOptions.MethodNamed(parsed.GetValue(method));
        SweepRequest request =
            RequestOptions.For(loaded, name, parsed.GetValue(values) ?? [], parsed.GetValue(outputs), parsed.GetValue(added));

        // That model is Newmark's procedure already, and always prints its worksheet.
        request = request with { Method = named == Method.Newmark && loaded.Structure is ChingStructure ? Method.Exact : named };
        return SolveCase.Of(request, loaded, SolveFormats.Choose(parsed.GetValue(format), parsed.GetValue(output)));
    }

    private static Printout Exact(SolveCase given, string[] warnings, int modes, CancellationToken cancellation)
    {
        Solution solution = Solution.Of(given.Calculation, modes, cancellation) with { Warnings = warnings };
        string report = given.Format switch
        {
            SolveFormat.Json => JsonReport.Of(solution),
            SolveFormat.Html => HtmlReport.Of(solution, given.Provenance),
            _ => TextReport.Of(solution),
        };
        return new(report, solution.Fault.Status())
        {
            Reason = solution.Fault.Explain(),
            Warnings = new ReportTables(solution).Warnings,
        };
    }

    private static Printout ByHand(SolveCase given, Worksheet sheet, IEnumerable<string> options, CancellationToken cancellation)
    {
        string text = given.Format switch
        {
            SolveFormat.Json => WorksheetJson.Of(sheet),
            SolveFormat.Html =>
                WorksheetPage.Of(sheet, MemberStructure.Resolve(given.Calculation, cancellation), given.Provenance.With(options)),
            _ => WorksheetText.Of(sheet),
        };
        return new(text, sheet.Fault.Status()) { Reason = sheet.Fault.Explain(), Warnings = sheet.Workings.Warnings };
    }

    private int Modes(ParseResult parsed) => parsed.GetValue(modes) switch
    {
        null => Solution.UsualModes,
        >= 0 and <= Solution.MostModes and { } count => count,
        var count => throw new InputException($"--modes {count} is out of range: give a number from 0 to {Solution.MostModes}."),
    };
}
