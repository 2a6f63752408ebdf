using System.Text.Json.Nodes;
using ClusterSolver.Client;

namespace ClusterSolver.Cli.Cluster;

/// <summary>The status of sweeps, as text and as JSON.</summary>
internal static class StatusText
{
    public static string State(SweepStatus sweep) => sweep.State.ToString().ToLowerInvariant();

    public static string Table(IEnumerable<SweepStatus> sweeps) => Align(
    [
        ["id", "state", "done", "points", "left", "submitted", "engine", "model", "sweep"],
        .. sweeps.Select(sweep => (string[])
            [
                sweep.Id, State(sweep), Share(sweep), $"{sweep.Points}", Left(sweep), Time(sweep.SubmittedAt),
                sweep.EngineVersion, sweep.Model, sweep.Description,
            ]),
    ]);

    public static string Page(SweepStatus sweep)
    {
        string[][] lines =
        [
            ["id", sweep.Id],
            ["state", State(sweep)],
            ["because", sweep.Message],
            ["model", sweep.Model],
            ["sweep", sweep.Description],
            ["engine", sweep.EngineVersion],
            ["points", $"{sweep.PointsDone} of {sweep.Points} ({Share(sweep)})"],
            ["rate", sweep.PointsPerSecond > 0 ? $"{sweep.PointsPerSecond:N0} points/s" : ""],
            ["left", Left(sweep)],
            ["workers", $"{sweep.Workers}"],
            ["stored", $"{sweep.StoredBytes:N0} bytes"],
            ["submitted", Time(sweep.SubmittedAt)],
            ["ended", Time(sweep.EndedAt)],
        ];
        return Align([.. lines.Where(line => line[1].Length > 0)]);
    }

    public static string Json(IEnumerable<SweepStatus> sweeps) => $"{new JsonArray([.. sweeps.Select(Node)])}\n";

    public static string Json(SweepStatus sweep) => $"{Node(sweep)}\n";

    private static JsonObject Node(SweepStatus sweep) => new()
    {
        ["id"] = sweep.Id,
        ["state"] = State(sweep),
        ["message"] = sweep.Message,
        ["model"] = sweep.Model,
        ["description"] = sweep.Description,
        ["points"] = sweep.Points,
        ["points_done"] = sweep.PointsDone,
        ["rows"] = sweep.Rows,
        ["points_per_second"] = sweep.PointsPerSecond,
        ["seconds_left"] = sweep.TimeLeft?.TotalSeconds,
        ["workers"] = sweep.Workers,
        ["stored_bytes"] = sweep.StoredBytes,
        ["submitted_at"] = Time(sweep.SubmittedAt),
        ["ended_at"] = sweep.EndedAt is null ? null : Time(sweep.EndedAt),
        ["engine"] = sweep.EngineVersion,
    };

    private static string Share(SweepStatus sweep) => $"{(Int128)sweep.PointsDone * 100 / Math.Max(1, sweep.Points)}%";

    private static string Time(DateTimeOffset? at) => at is null ? "" : $"{at.Value.UtcDateTime:s}Z";

    private static string Left(SweepStatus sweep) => sweep.TimeLeft switch
    {
        null => "",
        { Days: > 0 } left => $"{left.TotalDays:0.#} days",
        { } left => $"{left:h\\:mm\\:ss}",
    };

    private static string Align(string[][] rows)
    {
        int[] widths = [.. rows[0].Select((_, column) => rows.Max(row => row[column].Length) + 2)];
        return string.Concat(
            rows.Select(row => string.Concat(row.Zip(widths, (cell, width) => cell.PadRight(width))).TrimEnd() + "\n"));
    }
}
