using System.CommandLine;
using ClusterSolver.Cli.Worksheets;
using ClusterSolver.Mechanics;
using ClusterSolver.Models.HandMethods.Worksheets;
using ClusterSolver.Models.Solutions;

namespace ClusterSolver.Cli.Solve;

internal sealed partial class SolveCommand
{
    private readonly WorksheetOptions worksheet = new();

    partial void AddWorksheetOptions() => worksheet.AddTo(this);

    partial void PrintWorksheet(ParseResult parsed, SolveCase given, ref Printout? printout, CancellationToken cancellation)
    {
        if (worksheet.Read(parsed, given.Calculation)?.Make(cancellation) is Worksheet sheet)
        {
            string text = given.Format switch
            {
                SolveFormat.Json => WorksheetJson.Of(sheet),
                SolveFormat.Html => WorksheetPage.Of(
                    sheet, Solution.SketchOf(given.Calculation, cancellation), given.Provenance.With(worksheet.Typed(parsed))),
                _ => WorksheetText.Of(sheet),
            };
            printout = new(text, sheet.Fault.Status()) { Reason = sheet.Fault.Explain() };
        }
    }
}
