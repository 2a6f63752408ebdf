using ClusterSolver.Models;

namespace ClusterSolver.Cli.Solve;

internal enum SolveFormat
{
    Text,
    Json,
    Html,
}

internal static class SolveFormats
{
    /// <summary>The format that was named, or else that of the file's extension.</summary>
    public static SolveFormat Choose(string? named, string? path) =>
        (named ?? Path.GetExtension(path ?? "").TrimStart('.')).ToUpperInvariant() switch
        {
            "" or "TEXT" or "TXT" => SolveFormat.Text,
            "JSON" => SolveFormat.Json,
            "HTML" or "HTM" => SolveFormat.Html,
            _ => throw new InputException(named is null
                ? $"solve cannot write {path}. End the name in .txt, .json or .html, or give --format. For rows, use sweep."
                : $"'{named}' is not a format of solve. Choose from text, json, html. For rows, use sweep."),
        };
}
