using System.CommandLine;
using System.CommandLine.Parsing;
using ClusterSolver.Cli.Running;
using ClusterSolver.Cli.Tables;
using ClusterSolver.Cli.Terminal;
using ClusterSolver.Data.Studies;
using ClusterSolver.Models;
using ClusterSolver.Models.Yaml;

namespace ClusterSolver.Cli.Studies;

/// <summary>Runs each entry of a study file as the command line that it stands for.</summary>
internal sealed class RunCommand : Command
{
    private readonly Argument<string> study =
        new("STUDY") { Description = "A study file. Models and points that it names are found beside it." };
    private readonly RootCommand root;
    private readonly SessionOptions sessions;

    public RunCommand(RootCommand root)
        : base("run", "Run a saved batch of sweeps, tables and sensitivity studies.")
    {
        this.root = root;
        Add(study);
        sessions = new(this, "the entries' own formats, for those that name no output");
        Option output = Options.First(option => option.Name == "--output");
        (output.Description, output.HelpName) = ("The folder for the results. The current one by default.", "FOLDER");
        SetAction(RunAsync);
    }

    /// <summary>The commands that a study may name, with their options as its keys.</summary>
    public static Dictionary<string, IReadOnlyList<StudyKey>> Keys(RootCommand root) => root.Subcommands
        .Where(command => command.Name is "sweep" or "table" or "sensitivity" or "solve").ToDictionary(
            command => command.Name,
            command => (IReadOnlyList<StudyKey>)
            [
                .. command.Options.Where(option => option.Name is not ("--detach" or "--all"))
                    .Select(option =>
                        new StudyKey(option.Name.TrimStart('-'), option.ValueType == typeof(bool), option.ValueType.IsArray)
                        {
                            IsWhole = option is Option<int?> or Option<long?> or Option<ulong?>,
                            TakesEmpty = option.Name == "--column",
                        }),
            ]);

    private async Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        string path = parsed.GetRequiredValue(study);
        Dictionary<string, IReadOnlyList<StudyKey>> keys = Keys(root);
        IReadOnlyList<StudyEntry> entries = StudyFile.Parse(TextFile.Read(path), path, keys);
        await using Session session = sessions.Open(parsed);
        if (session.Remote is { Detach: true })
        {
            throw new InputException("A study writes its results as it goes, so it cannot be detached. Leave out --detach.");
        }

        var batch = new Batch(path, session.Output ?? ".", session.Format);
        string[] outputs = batch.Outputs(entries);
        List<(string Name, int Exit)> results = [];
        foreach ((StudyEntry entry, string output) in entries.Zip(outputs))
        {
            Messages.Note($"[{results.Count + 1}/{entries.Count}] {entry.Command} {entry.Model} -> {output}");
            int exit = await RunEntryAsync(
                output, batch.Arguments(entry, output, Shared(parsed, entry, keys[entry.Command])), cancellation);
            cancellation.ThrowIfCancellationRequested();
            results.Add(($"{entry.Place}: {entry.Command} {entry.Model}", exit));
        }

        string[] failed =
        [
            .. results.Where(result => result.Exit is not (ExitCode.Finished or ExitCode.NotAllOk)).Select(result => result.Name),
        ];
        Array.ForEach(failed, name => Messages.Error($"{name} failed."));
        Messages.Note($"{entries.Count - failed.Length} of {entries.Count} entries finished.");
        return failed.Length > 0 ? ExitCode.Failed : results.Max(result => result.Exit);
    }

    private static async Task<int> RunEntryAsync(string output, string[] arguments, CancellationToken cancellation)
    {
        try
        {
            TableWriter.CreateFolder(Path.GetDirectoryName(Path.GetFullPath(output))!);
        }
        catch (InputException refused)
        {
            Messages.Error(refused.Message);
            return ExitCode.BadInput;
        }

        return await Commands.RunAsync(arguments, cancellation);
    }

    /// <summary>The options given to run, such as --server, that an entry takes and does not set itself.</summary>
    private static IEnumerable<string> Shared(ParseResult parsed, StudyEntry entry, IReadOnlyList<StudyKey> keys) =>
        parsed.CommandResult.Children.OfType<OptionResult>()
            .Where(given => !given.Implicit && given.Option.Name[2..] is not ("output" or "format") and var name
                && keys.Any(key => key.Name == name) && entry.Options.All(own => own.Name != name))
            .SelectMany(given => given.Tokens.Select(token => token.Value).Prepend(given.Option.Name));
}
