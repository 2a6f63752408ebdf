namespace ClusterSolver.Data.Points;

/// <summary>Gathers the notes and warnings on one file. A remark on many rows is made once, and names the first few.</summary>
internal sealed class FileNotes(string file)
{
    private const int MostNamed = 8;

    private readonly OrderedDictionary<(bool Warns, string Text), (List<string> Named, long Count)> remarks = [];

    /// <summary>Remarks on headings, which a plan makes in the same words and so gives only once.</summary>
    public List<string> OnHeadings { get; } = [];

    public IEnumerable<string> All => remarks.Select(remark =>
        $"{(remark.Key.Warns ? "warning: " : "")}{file}: {Rows(remark.Value.Named, remark.Value.Count)}{remark.Key.Text}")
        .Concat(OnHeadings);

    /// <summary>The remarks that name rows, with no file and no mark of a warning.</summary>
    public IEnumerable<string> OnRows => remarks.Where(remark => remark.Value.Count > 0)
        .Select(remark => Rows(remark.Value.Named, remark.Value.Count) + remark.Key.Text);

    public void Note(string text, SourceRow? row = null) => Add(false, text, row, quotes: true);

    public void Warn(string text, SourceRow? row = null, bool quotes = true) => Add(true, text, row, quotes);

    private static string Rows(List<string> named, long count) => count == 0 ? ""
        : $"{(count == 1 ? "row" : "rows")} {string.Join(", ", named)}"
        + $"{(count > named.Count ? $" and {count - named.Count:N0} more" : "")}: ";

    private void Add(bool warns, string text, SourceRow? row, bool quotes)
    {
        (List<string> named, long count) = remarks.TryGetValue((warns, text), out var earlier) ? earlier : ([], 0);
        if (row is { } given && named.Count < MostNamed)
        {
            named.Add(quotes && given.Texts.FirstOrDefault() is { } first
                ? $"{given.Number} ('{ClusterSolver.Models.Names.Brief(first)}')"
                : $"{given.Number}");
        }

        remarks[(warns, text)] = (named, count + (row is null ? 0 : 1));
    }
}
