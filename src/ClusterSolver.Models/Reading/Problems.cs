namespace ClusterSolver.Models.Reading;

/// <summary>Collects what is wrong with a file, so that all of it is reported at once.</summary>
internal sealed class Problems(string file)
{
    private const int MostShown = 50;

    private readonly List<(long Line, long Column, string Text)> found = [];

    public int Count => found.Count;

    public void Add(Node node, string text) => found.Add((node.Line, node.Column, text));

    /// <summary>The result of reading a node, or null if that was refused.</summary>
    public T? Try<T>(Node node, Func<T> read)
        where T : class
    {
        try
        {
            return read();
        }
        catch (InputException refused)
        {
            Add(node, refused.Message);
            return null;
        }
    }

    /// <summary>For a problem after which nothing more can be read.</summary>
    public InputException Stop(long line, long column, string text)
    {
        found.Add((line, column, text));
        return Refusal();
    }

    public void ThrowIfAny()
    {
        if (found.Count > 0)
        {
            throw Refusal();
        }
    }

    private InputException Refusal() => new(
    [
        .. found.Distinct().OrderBy(p => (p.Line, p.Column)).Take(MostShown).Select(p => $"{file}:{p.Line}:{p.Column}: {p.Text}"),
        .. found.Count > MostShown ? [$"{file}: there are {found.Count - MostShown} more problems."] : Array.Empty<string>(),
    ]);
}
