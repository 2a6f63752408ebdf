using System.Reflection;
using ClusterSolver.Data.Studies;
using ClusterSolver.DesignTables.Pivots;
using ClusterSolver.Models;
using ClusterSolver.Sweeps.Planning;
using ClusterSolver.Sweeps.Requests;

namespace ClusterSolver.DesignTables.Published;

/// <summary>A table or figure of one of the papers. Each is an ordinary study file in the Data folder.</summary>
public sealed class PublishedTable
{
    private const string Folder = "published/", Extension = ".yaml";

    private static readonly string[] Papers = ["dalal", "ching", "bekdache", "naca"];

    private readonly Lazy<IReadOnlyList<StudyEntry>> entries;

    private PublishedTable(string name)
    {
        Name = name;
        entries = new(() => StudyFile.Parse(Text, name, new Dictionary<string, IReadOnlyList<StudyKey>>
        {
            ["table"] =
            [
                new("outputs"), new("add", Repeats: true),
                .. TableOptions.All.Select(option => new StudyKey(option.Name, option.Value is null, option.Repeats)),
            ],
        }));
    }

    /// <summary>All of them, paper by paper, with the tables before the figures.</summary>
    public static IReadOnlyList<PublishedTable> All { get; } =
    [
        .. Resources.GetManifestResourceNames().Where(
            file => file.StartsWith(Folder, StringComparison.Ordinal) && file.EndsWith(Extension, StringComparison.Ordinal))
            .Select(file => file[Folder.Length..^Extension.Length]).Where(name => char.IsAsciiDigit(name[^1]))
            .OrderBy(name => Array.IndexOf(Papers, name.Split('-')[0])).ThenBy(name => name.Length)
            .ThenBy(name => name, StringComparer.Ordinal)
            .Select(name => new PublishedTable(name)),
    ];

    /// <summary>Such as dalal-1 or naca-fig-7.</summary>
    public string Name { get; }

    public bool IsFigure => Name.Contains("-fig-", StringComparison.Ordinal);

    public string Title => entries.Value[0].Options.First(option => option.Name == "title").Text;

    /// <summary>Its study file.</summary>
    public string Text => Read(Name + Extension)!;

    private static Assembly Resources => typeof(PublishedTable).Assembly;

    /// <summary>
    /// The one of this name in any letter case, or null. "figure" may stand for "fig", and hyphens may be left out.
    /// </summary>
    public static PublishedTable? Find(string name) => All.FirstOrDefault(table => Bare(table.Name) == Bare(name));

    /// <summary>What to compute. Most have one part.</summary>
    public IReadOnlyList<TableRequest> Parts() => [.. entries.Value.Select(Request)];

    /// <summary>A part with a user's axes in place of its own, and the user's outputs and reductions. Its model stays.</summary>
    public static TableRequest Amend(TableRequest part, SweepRequest changes)
    {
        SweepRequest own = part.Sweep;
        string[] names = [.. own.Axes.Select(axis => axis.Name)];
        ILookup<string?, Assignment> given = changes.Axes.ToLookup(axis => Names.Match(axis.Name, names));
        string[] outputs = [.. own.Outputs, .. own.Added.Select(added => added.Name)];
        Assignment[] added =
        [
            .. own.Added.Where(
                column => changes.Outputs.Count == 0 || changes.Outputs.Any(typed => Names.Match(typed, outputs) == column.Name)),
        ];
        SweepRequest sweep = changes with
        {
            ModelText = own.ModelText,
            ModelName = own.ModelName,
            Axes = [.. own.Axes.SelectMany(axis => given[axis.Name].DefaultIfEmpty(axis)), .. given[null]],
            Outputs = changes.Outputs.Count > 0 ? changes.Outputs : own.Outputs,
            Added = [.. added, .. changes.Added],
        };

        // The paper's headings and layout hold only for the columns that are left.
        string[] left = [.. Planner.Plan(sweep).Columns.Select(column => column.Name)];
        return part with
        {
            Sweep = sweep,
            Labels = [.. part.Labels.Where(label => left.Contains(label.Name))],
            Rows = [.. part.Rows.Intersect(left)],
            Log = [.. part.Log.Intersect(left)],
            Columns = left.Contains(part.Columns) ? part.Columns : null,
            Against = left.Contains(part.Against) ? part.Against : null,
        };
    }

    internal static string? Read(string file)
    {
        using Stream? stream = Resources.GetManifestResourceStream(Folder + file);
        return stream is null ? null : new StreamReader(stream).ReadToEnd();
    }

    private static string Bare(string name) =>
        name.ToLowerInvariant().Replace("figure", "fig", StringComparison.Ordinal).Replace("-", "", StringComparison.Ordinal);

    private TableRequest Request(StudyEntry entry)
    {
        ILookup<string, string> options = entry.Options.ToLookup(option => option.Name, option => option.Text);
        var sweep = new SweepRequest(
            Read(entry.Model) ?? Catalogue.Find(entry.Model)?.Text
                ?? throw new InputException($"There is no model '{entry.Model}'."))
        {
            ModelName = Path.GetFileNameWithoutExtension(entry.Model),
            Axes = entry.Axes,
            Outputs = [.. options["outputs"].SelectMany(TableOptions.Names)],
            Added = [.. options["add"].Select(TableOptions.Pair)],
        };
        TableRequest request = entry.Options.Where(option => option.Name is not ("outputs" or "add"))
            .Aggregate(new TableRequest(sweep), (table, option) => table.With(option.Name, option.Text));

        // The paper's rounding is for reading. Data files keep every digit unless the user asks otherwise.
        return request with { RoundsData = false, Printed = new(() => PrintedComparison.Load(Name, entry.Model)) };
    }
}
