namespace ClusterSolver.Cli.Terminal;

/// <summary>Notes and errors. They go to standard error, so that standard output holds results alone.</summary>
internal static class Messages
{
    private static readonly Lock Gate = new();
    private static bool statusShown;

    public static void Note(string text) => Line(text);

    public static void Error(string text) => Line($"error: {text}");

    /// <summary>Shows a line that the next message replaces. An empty one clears it.</summary>
    public static void Status(string text)
    {
        lock (Gate)
        {
            if (statusShown || text.Length > 0)
            {
                Console.Error.Write($"\r{text}\e[K");
            }

            statusShown = text.Length > 0;
        }
    }

    private static void Line(string text)
    {
        lock (Gate)
        {
            Status("");

            // Messages quote users' files, whose control characters must not drive the terminal.
            Console.Error.WriteLine(string.Concat(text.Select(c => char.IsControl(c) && c != '\n' ? ' ' : c)));
        }
    }
}
