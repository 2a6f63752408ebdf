namespace ClusterSolver.Sweeps.Jobs;

/// <summary>A plan's warnings are the notes that start with "warning: ".</summary>
internal static class WarningNotes
{
    private const string Mark = "warning: ";

    public static string Of(string warning) => Mark + warning;

    public static bool IsWarning(string note) => note.StartsWith(Mark, StringComparison.Ordinal);

    /// <summary>The warnings among some notes, without the mark.</summary>
    public static string[] In(IEnumerable<string> notes) => [.. notes.Where(IsWarning).Select(note => note[Mark.Length..])];
}
