using System.Text.RegularExpressions;

namespace ClusterSolver.Tests.Project;

/// <summary>Runs the commands of the README and the manual, and follows their links.</summary>
[Trait("Speed", "Slow")]
public sealed partial class ManualTests
{
    public static TheoryData<string> Pages =>
    [
        "README.md", .. Directory.GetFiles(Checkout.PathOf("docs"), "*.md").Select(path => $"docs/{Path.GetFileName(path)}"),
    ];

    /// <summary>A yaml block that begins with a file's name is saved under it.</summary>
    [Theory]
    [MemberData(nameof(Pages))]
    public void EveryCommandRuns(string page)
    {
        Needs.Unix();
        using var scratch = new Scratch();
        Directory.CreateDirectory(scratch.PathOf("examples"));
        foreach (string example in Directory.GetFiles(Checkout.PathOf("examples")))
        {
            File.Copy(example, scratch.PathOf($"examples/{Path.GetFileName(example)}"));
        }

        foreach (Match block in Blocks().Matches(File.ReadAllText(Checkout.PathOf(page))))
        {
            string body = block.Groups["body"].Value;
            if (FileName().Match(body) is { Success: true } named && block.Groups["kind"].Value != "sh")
            {
                scratch.Write(named.Groups[1].Value, body);
            }
            else if (block.Groups["kind"].Value == "sh")
            {
                // The tests themselves are 'dotnet test', and the tool is built already.
                string script = $$"""
                    clustersolver() { "$DOTNET" "$TOOL" "$@"; }
                    dotnet() {
                      [ "$*" != test ] || return 0
                      [ "$1 $2 $3 $4" = "run --project src/ClusterSolver.Cli --" ] && shift 4 && clustersolver "$@"
                    }
                    {{body}}
                    """;
                Finished run = Child.Run("sh", ["-ec", script], scratch.Root, new Dictionary<string,
                    string>
                { ["DOTNET"] = Tool.Dotnet, ["TOOL"] = Tool.Assembly });
                Assert.True(run.Exit == 0, $"{body}exits {run.Exit}: {run.Error}");
            }
        }
    }

    [Theory]
    [MemberData(nameof(Pages))]
    public void EveryLinkLeadsSomewhereAndTheReadmeListsThePage(string page)
    {
        string path = Checkout.PathOf(page);
        Assert.All(Links().Matches(Blocks().Replace(File.ReadAllText(path), "")), link =>
            Assert.True(Path.Exists(Path.Combine(Path.GetDirectoryName(path)!, link.Groups[1].Value)), link.Value));
        Assert.True(
            page == "README.md"
                || File.ReadAllText(Checkout.PathOf("README.md")).Contains($"({page})", StringComparison.Ordinal));
    }

    [GeneratedRegex(@"^```(?<kind>\w*)\n(?<body>.*?)^```$", RegexOptions.Multiline | RegexOptions.Singleline)]
    private static partial Regex Blocks();

    [GeneratedRegex(@"\A# ([\w-]+\.\w+)\n")]
    private static partial Regex FileName();

    [GeneratedRegex(@"\]\((?!https?:)([^)#]+)[^)]*\)")]
    private static partial Regex Links();
}
