using ClusterSolver.Models;
using ClusterSolver.Sweeps.Jobs;

namespace ClusterSolver.Cli.Terminal;

/// <summary>Notes and errors. They go to standard error, so that standard output holds results alone.</summary>
internal static class Messages
{
    private static readonly Lock Gate = new();
    private static readonly AsyncLocal<bool> Strict = new();
    private static bool statusShown;

    /// <summary>Whether a warning stops the running command. Each entry of a study has its own setting.</summary>
    public static bool WarningsAreErrors
    {
        get => Strict.Value;
        set => Strict.Value = value;
    }

    /// <exception cref="WarnedException">It is a warning, and warnings are errors.</exception>
    public static void Note(string text) => Notes([text]);

    /// <exception cref="WarnedException">One of them is a warning, and warnings are errors. All are shown first.</exception>
    public static void Notes(IEnumerable<string> notes)
    {
        bool warned = false;
        foreach (string note in notes)
        {
            Line(note);
            warned |= WarningNotes.IsWarning(note);
        }

        if (warned && WarningsAreErrors)
        {
            throw new WarnedException();
        }
    }

    /// <inheritdoc cref="Notes"/>
    public static void Warn(IEnumerable<string> warnings) => Notes(warnings.Select(WarningNotes.Of));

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
            Console.Error.WriteLine(
                string.Concat(OptionText.AsFlags(text).Select(c => char.IsControl(c) && c != '\n' ? ' ' : c)));
        }
    }
}
