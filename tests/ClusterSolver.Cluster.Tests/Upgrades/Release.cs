using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace ClusterSolver.Cluster.Tests.Upgrades;

/// <summary>The released version: what was recorded of it, and its build where there is one.</summary>
internal static partial class Release
{
    public const string Version = "0.1.0";

    private static readonly JsonSerializerOptions Readable =
        new() { WriteIndented = true, Encoder = System.Text.Encodings.Web.JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    public static string Tool => Built("tool/clustersolver.dll");

    public static string Program => Built("program/Program.dll");

    public static string PathOf(string name) => Checkout.PathOf($"tests/Releases/{Version}/{name}");

    public static string[] Lines(string name) => File.ReadAllLines(PathOf(name));

    public static T Read<T>(string name) => JsonSerializer.Deserialize<T>(File.ReadAllText(PathOf(name)))!;

    public static void Write<T>(string name, T value) =>
        File.WriteAllText(PathOf(name), JsonSerializer.Serialize(value, Readable) + "\n");

    /// <summary>
    /// Runs a line of words in a copy of the inputs, and gives what it printed and the files that it left in results.
    /// </summary>
    public static (Finished Run, Dictionary<string, string> Files) Run(string tool, string command)
    {
        using Scratch scratch = new();
        foreach (string input in Directory.GetFiles(PathOf("inputs")))
        {
            File.Copy(input, scratch.PathOf(Path.GetFileName(input)));
        }

        Directory.CreateDirectory(scratch.PathOf("results"));
        Finished run = Child.Run(Testing.Tool.Dotnet, [tool, .. command.Split(' ')], scratch.Root);
        return (
            run, Directory.GetFiles(scratch.PathOf("results")).ToDictionary(path => Path.GetFileName(path), File.ReadAllText));
    }

    /// <summary>Asserts the same text, with numbers to 1e-9. JSON may have more keys, and other prose.</summary>
    public static void AssertAlike(string recorded, string fresh)
    {
        if (recorded.StartsWith("{\n", StringComparison.Ordinal))
        {
            AssertWithin(JsonNode.Parse(recorded), JsonNode.Parse(fresh), 0);
            return;
        }

        Assert.Equal(Number().Replace(recorded, "#"), Number().Replace(fresh, "#"));
        foreach ((Match old, Match now) in Number().Matches(recorded).Zip(Number().Matches(fresh)))
        {
            Near.Equal(Csv.Number(old.Value), Csv.Number(now.Value), 1e-9, Noise);
        }
    }

    /// <summary>What is left of a value that should be zero, among values near 1.</summary>
    private static double Noise => 1e-13;

    private static void AssertWithin(JsonNode? recorded, JsonNode? fresh, double scale)
    {
        switch (recorded)
        {
            case JsonObject keys:
                foreach (
                    (string key, JsonNode? value) in keys.Where(pair => pair.Key is not ("engine" or "warnings" or "reason")))
                {
                    Assert.True(fresh!.AsObject().ContainsKey(key), $"{fresh.GetPath()} has lost {key}.");
                    AssertWithin(value, fresh[key], 0);
                }

                break;
            case JsonArray items:
                // A diagram passes through zero, so its ordinates are held to its largest.
                Assert.Equal(items.Count, fresh!.AsArray().Count);
                double largest = items.Max(item =>
                    item?.GetValueKind() == JsonValueKind.Number ? Math.Abs((double)item) : (double?)0) ?? 0;
                items.Zip(fresh.AsArray()).ToList().ForEach(pair => AssertWithin(pair.First, pair.Second, largest));
                break;
            case JsonValue when recorded.GetValueKind() == JsonValueKind.Number:
                Near.Equal((double)recorded, (double)fresh!, 1e-9, Math.Max(Noise, 1e-9 * scale), recorded.GetPath());
                break;
            default:
                Assert.Equal(recorded?.ToJsonString(), fresh?.ToJsonString());
                break;
        }
    }

    private static string Built(string name)
    {
        string path = Checkout.PathOf($"artifacts/release/{Version}/{name}");
        Needs.That(File.Exists(path), $"a build of version {Version}: run .ci/build-release");
        return path;
    }

    [GeneratedRegex(@"(?<![\w.])-?\d+(\.\d+)?([eE][-+]?\d+)?")]
    private static partial Regex Number();
}

/// <summary>What a command gave.</summary>
internal sealed record RecordedCommand(int Exit, string Output, Dictionary<string, string> Files);

/// <summary>A sweep in a recorded ledger, and the SHA-256 of each way of reading it if it finished.</summary>
internal sealed record RecordedSweep(string Command, string Id, string State, long Rows, Dictionary<string, string> Hashes);
