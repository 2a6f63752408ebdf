namespace ClusterSolver.Cli.Terminal;

/// <summary>The hidden file beside a target that results are written to. It is deleted unless they are finished.</summary>
internal sealed class PartialFile : IDisposable
{
    private const int MostSpareNames = 100;

    private static readonly HashSet<PartialFile> Unfinished = [];

    private readonly string target;

    public PartialFile(string target)
    {
        this.target = target;
        Name = Path.Combine(Path.GetDirectoryName(target)!, $".clustersolver-{Path.GetRandomFileName()}");
        lock (Unfinished)
        {
            Unfinished.Add(this);
        }
    }

    public string Name { get; }

    /// <summary>For a process that is about to be ended.</summary>
    public static void DeleteAll()
    {
        lock (Unfinished)
        {
            Unfinished.ToList().ForEach(file => file.Dispose());
        }
    }

    /// <summary>Puts the finished file in its target's place.</summary>
    /// <param name="path">What the user called the target.</param>
    /// <exception cref="RunFailedException">That failed, and the results are kept under another name.</exception>
    public void Finish(string path)
    {
        lock (Unfinished)
        {
            if (!Unfinished.Remove(this))
            {
                throw new RunFailedException($"{path} was not written, since the process is being ended.");
            }

            // Some file systems have no modes, which is no reason to lose the results.
            Try(() =>
            {
                if (!OperatingSystem.IsWindows() && File.Exists(target))
                {
                    File.SetUnixFileMode(Name, File.GetUnixFileMode(target));
                }
            });
            if (Try(() => File.Move(Name, target, overwrite: true)) is { } error)
            {
                string why = error.Message.Replace(Name, path, StringComparison.Ordinal).TrimEnd('.');
                throw new RunFailedException(
                    $"{path} was not written: {why}. " + (File.Exists(Name)
                        ? $"If another program has it open, close it. The results are in {Keep()}" : "The results are lost."),
                    error);
            }
        }
    }

    public void Dispose()
    {
        lock (Unfinished)
        {
            if (Unfinished.Remove(this))
            {
                Try(() => File.Delete(Name));
            }
        }
    }

    private static Exception? Try(Action action)
    {
        try
        {
            action();
            return null;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return error;
        }
    }

    /// <summary>Gives the file a free name like its target's, such as results-2.csv, or else leaves it as it is.</summary>
    private string Keep() => Enumerable.Range(2, MostSpareNames)
        .Select(number => $"{Path.ChangeExtension(target, null)}-{number}{Path.GetExtension(target)}")
        .FirstOrDefault(spare => Try(() => File.Move(Name, spare, overwrite: false)) is null, Name);
}
