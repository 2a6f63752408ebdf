namespace ClusterSolver.Models.Yaml;

/// <summary>Collects what is wrong with a file, so that all of it is reported at once.</summary>
internal sealed class Problems(string file)
{
    private const int MostShown = 50;

    // An alias repeats its anchor's problems, at the same place.
    private readonly HashSet<(long Line, long Column, string Text)> found = [];

    public int Count => found.Count;

    /// <summary>The operations in the expressions read so far.</summary>
    public int Operations { get; private set; }

    /// <exception cref="InputException">There are so many that reading stops.</exception>
    public void Add(YamlValue node, string text)
    {
        found.Add((node.Line, node.Column, text));
        if (found.Count > MostShown)
        {
            throw Refusal();
        }
    }

    /// <exception cref="InputException">The file's expressions are too large in all.</exception>
    public void CountOperations(YamlValue node, int operations)
    {
        if ((Operations += operations) > Limits.Operations)
        {
            throw Stop(node.Line, node.Column,
                $"By here the expressions have more than the limit of {Limits.Operations:N0} operations.");
        }
    }

    public void Try(YamlValue node, Action check) => Try(node, () =>
    {
        check();
        return node;
    });

    /// <summary>The result of reading a node, or null if that was refused.</summary>
    public T? Try<T>(YamlValue node, Func<T> read)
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
        .. found.OrderBy(p => (p.Line, p.Column)).Take(MostShown).Select(p => $"{file}:{p.Line}:{p.Column}: {p.Text}"),
        .. found.Count > MostShown ? [$"{file}: reading stopped after {MostShown} problems."] : Array.Empty<string>(),
    ]);
}
