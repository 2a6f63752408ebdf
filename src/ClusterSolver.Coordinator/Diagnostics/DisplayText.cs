using System.Globalization;
using ClusterSolver.Numerics;
using ClusterSolver.Sweeps.Requests;

namespace ClusterSolver.Coordinator.Diagnostics;

/// <summary>Shortens and cleans users' text for a list or a log.</summary>
internal static class DisplayText
{
    /// <summary>Cut short, and without the control characters that could forge a log line or drive a terminal.</summary>
    public static string OneLine(string text, int most)
    {
        string line =
            string.Concat(text.EnumerateRunes().Take(most).Select(rune => System.Text.Rune.IsControl(rune) ? " " : $"{rune}"));
        return line.Length < text.Length ? line + "..." : line;
    }

    public static string Describe(SweepRequest request)
    {
        string?[] parts =
        [
            request.Points is { } points ? $"{points.Count} listed points" : null,
            .. request.Axes.Select(axis => $"{axis.Name}={OneLine(axis.Text, 40)}"),
            request.Sample is { } sample ? $"({sample.Count} samples)" : null,
            request.Find is { } find ? $"(find {find.Range.Name} where {find.Where})" : null,
            request.Reduction is { } reduction ? $"({reduction.GetType().Name.ToLowerInvariant()})" : null,
        ];
        return OneLine(string.Join(' ', parts.OfType<string>()), 300);
    }
}

internal static class ByteSizes
{
    private static readonly string[] Units = ["bytes", "kB", "MB", "GB", "TB", "PB", "EB"];

    public static string Text(double bytes)
    {
        int power = Math.Clamp((int)(Portable.Log10(Math.Max(bytes, 1)) / 3), 0, Units.Length - 1);
        return string.Create(CultureInfo.InvariantCulture, $"{bytes / Portable.Pow(1000, power):0.#} {Units[power]}");
    }

    public static string OverQuota(double size, long quota) =>
        $"The results need about {Text(size)}, and the coordinator's quota is {Text(quota)}, so the sweep will pause "
        + "before it ends. Ask for a summary or fewer outputs, or raise --quota.";
}
