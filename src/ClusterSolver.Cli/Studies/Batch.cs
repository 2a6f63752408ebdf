using ClusterSolver.Data.Rows;
using ClusterSolver.Data.Studies;
using ClusterSolver.DesignTables.Published;
using ClusterSolver.Models;
using ClusterSolver.Reporting.Tables;

namespace ClusterSolver.Cli.Studies;

/// <summary>
/// Turns a study's entries into command lines. What they read is beside the study, and what they write is in one folder.
/// </summary>
/// <param name="study">The study file's path.</param>
/// <param name="folder">The folder for the results.</param>
/// <param name="format">The format of entries that name neither it nor a file.</param>
internal sealed class Batch(string study, string folder, string? format)
{
    private string Home => Path.GetDirectoryName(study) ?? "";

    /// <summary>Where each entry writes. A study from someone else must not be able to overwrite files elsewhere.</summary>
    public string[] Outputs(IReadOnlyList<StudyEntry> entries)
    {
        string[] outputs = [.. entries.Select(Output)];
        HashSet<string> inputs = [Path.GetFullPath(study), .. entries.SelectMany(Inputs).Select(Path.GetFullPath)];
        HashSet<string> written = new(StringComparer.OrdinalIgnoreCase);
        List<string> problems = [];
        foreach ((StudyEntry entry, string output) in entries.Zip(outputs))
        {
            string full = Path.GetFullPath(output);
            string? problem = !IsWithin(folder, full) && !(Path.IsPathRooted(Option(entry, "output")) && IsWithin(Home, full))
                    ? "is outside the results folder. Give a plain name, and choose the folder with -o"
                : inputs.Contains(full) ? "would replace a file that the study reads. Choose another name"
                : !written.Add(full) ? "is written by an earlier entry too. Give each its own" : null;
            problems.AddRange(problem is null ? [] : [$"{entry.Place}: The output '{output}' {problem}."]);
        }

        return problems.Count == 0 ? outputs : throw new InputException(problems);
    }

    public string[] Arguments(StudyEntry entry, string output, IEnumerable<string> shared) =>
    [
        entry.Command, .. shared, "--output", output,
        .. entry.Options.Where(option => option.Name != "output")
            .Select(option => $"--{option.Name}={(option.Name == "points" ? Beside(option.Text) : option.Text)}"),
        "--", Model(entry), .. entry.Axes.Select(axis => $"{axis.Name}={axis.Text}"),
    ];

    private static bool IsWithin(string parent, string full) =>
        Path.GetRelativePath(parent.Length == 0 ? "." : parent, full) is var relative && !Path.IsPathRooted(relative)
        && relative.Split(Path.DirectorySeparatorChar)[0] != "..";

    private static string? Option(StudyEntry entry, string name) =>
        entry.Options.FirstOrDefault(option => option.Name == name)?.Text;

    private string Beside(string path) => Path.Combine(Home, path);

    private string Model(StudyEntry entry) =>
        Names.Match(entry.Model, Catalogue.Names) is not null
            || (entry.Command == "table" && PublishedTable.Find(entry.Model) is not null)
        || !(Path.HasExtension(entry.Model) || File.Exists(Beside(entry.Model))) ? entry.Model : Beside(entry.Model);

    private IEnumerable<string> Inputs(StudyEntry entry) =>
    [
        Model(entry), .. Option(entry, "points") is { } points ? [Beside(points)] : (string[])[],
    ];

    private string Output(StudyEntry entry, int place)
    {
        string name = FormatNames.Choose(
            Option(entry, "format") ?? format ?? (entry.Command == "solve" ? "text" : null), null, terminal: false);
        string extension = TableFormat.All.FirstOrDefault(known => known.Name == name)?.Extension ?? $".{name}";
        string file = Option(entry, "output") ?? $"{place + 1}-{Path.GetFileNameWithoutExtension(entry.Model)}{extension}";
        return folder == "." && file != "-" ? file : Path.Combine(folder, file);
    }
}
