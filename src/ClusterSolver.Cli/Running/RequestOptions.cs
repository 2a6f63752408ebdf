using System.CommandLine;
using ClusterSolver.Data.Points;
using ClusterSolver.Models;
using ClusterSolver.Models.Yaml;
using ClusterSolver.Sweeps.Requests;

namespace ClusterSolver.Cli.Running;

/// <summary>The options that say which points and outputs a command computes.</summary>
internal sealed class RequestOptions
{
    private readonly Option<string> points =
        new("--points") { Description = "One case for each row of a CSV file or workbook.", HelpName = "FILE" };
    private readonly Option<string> sheet = new("--sheet") { Description = "The workbook's sheet to read.", HelpName = "NAME" };
    private readonly Option<string[]> columns = new("--column")
    {
        Description = "The parameter that a column of --points sets. With no name, the column is left out.",
        HelpName = "HEADING=NAME",
    };
    private readonly Option<string[]> outputs = new("--outputs") { Description = "Only these outputs.", HelpName = "A,B" };
    private readonly Option<string[]> added =
        new("--add") { Description = "One more column, from parameters and outputs.", HelpName = "NAME=EXPRESSION" };

    public RequestOptions(Command command)
    {
        command.Add(points);

        // A table refuses listed points, and there --column is a slip for --columns.
        if (!command.Options.Any(option => option.Name == "--columns"))
        {
            command.Add(sheet);
            command.Add(columns);
        }

        command.Add(outputs);
        command.Add(added);
    }

    /// <summary>Splits NAME=TEXT.</summary>
    public static Assignment Assign(string typed, string form = "NAME=VALUE, such as beta=2") =>
        typed.Split('=', 2, StringSplitOptions.TrimEntries) is [{ Length: > 0 } name, var text] ? new(name, text)
        : throw new InputException($"'{typed}' is not {form}. Put no spaces around the =, and quote any within the value.");

    /// <summary>Splits the values of an option that may be repeated or hold a list.</summary>
    public static string[] List(string[]? given) =>
        [.. (given ?? []).SelectMany(list => list.Split(',', StringSplitOptions.TrimEntries))];

    /// <summary>The request for a model, from its name, axes, outputs and added columns as they were typed.</summary>
    public static SweepRequest For(Model model, string name, IEnumerable<string> axes, string[]? outputs, string[]? added) =>
        new(model.Text)
        {
            ModelName = Path.GetFileName(name).Equals(model.Name, StringComparison.OrdinalIgnoreCase) ? model.Name
                : Path.GetFileName(name),
            Axes = [.. axes.Select(axis => Assign(axis))],
            Outputs = List(outputs),
            Added = [.. (added ?? []).Select(column => Assign(column, "NAME=EXPRESSION, such as half=p_cr/2"))],
        };

    /// <summary>The request for a model and its NAME=AXIS arguments.</summary>
    /// <param name="parsed">The command line.</param>
    /// <param name="model">A catalogue name or a path.</param>
    /// <param name="axes">The arguments after it.</param>
    /// <param name="complete">Adds the command's own options, before the points are read.</param>
    public SweepRequest Read(
        ParseResult parsed, string model, IEnumerable<string> axes, Func<SweepRequest, SweepRequest>? complete = null)
    {
        Model loaded = Model.Load(model);
        SweepRequest request = For(loaded, model, axes, parsed.GetValue(outputs), parsed.GetValue(added));
        request = complete?.Invoke(request) ?? request;
        PointsOptions options = new()
        {
            Sheet = parsed.GetValue(sheet),
            Columns = [.. (parsed.GetValue(columns) ?? []).Select(Choice)],
        };
        if (parsed.GetValue(points) is not { } path)
        {
            return options is { Sheet: null, Columns: [] } ? request
                : throw new InputException("--sheet and --column say how to read --points FILE. Give that too.");
        }

        return request with
        {
            Points = PointsFile.Parse(TextFile.Bytes(path, Limits.PointsFileBytes), path, new(loaded, request), options),
        };
    }

    /// <summary>Splits at the last equals sign, since a heading may hold one.</summary>
    private static Assignment Choice(string typed) =>
        typed.LastIndexOf('=') is > 0 and var at ? new(typed[..at].Trim(), typed[(at + 1)..].Trim())
        : throw new InputException($"--column '{typed}' is not HEADING=NAME, such as 'Length (m)=L'.");
}
