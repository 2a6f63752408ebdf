using ClusterSolver.Models;
using ClusterSolver.Models.Yaml;
using ClusterSolver.Sweeps.Axes;
using ClusterSolver.Sweeps.Requests;

namespace ClusterSolver.Data.Studies;

/// <summary>An option that a study file may give a command.</summary>
/// <param name="Name">Its name without dashes.</param>
/// <param name="IsFlag">Whether it takes true or false.</param>
/// <param name="Repeats">Whether a list gives it once for each item, and not once with commas between them.</param>
public sealed record StudyKey(string Name, bool IsFlag = false, bool Repeats = false)
{
    /// <summary>Whether it takes a whole number, which programs often write as 4.0.</summary>
    public bool IsWhole { get; init; }

    /// <summary>Whether a name in its mapping may have no value.</summary>
    public bool TakesEmpty { get; init; }
}

/// <summary>One command of a study.</summary>
/// <param name="Place">Where it begins, as FILE:LINE:COLUMN.</param>
/// <param name="Command">The command's name.</param>
/// <param name="Model">Its model, or a published table.</param>
/// <param name="Axes">Its axes or distributions.</param>
/// <param name="Options">Its other options in order. A flag that is set has the text "true", and one that is not is left
/// out.</param>
public sealed record StudyEntry(
    string Place, string Command, string Model, IReadOnlyList<Assignment> Axes, IReadOnlyList<Assignment> Options);

/// <summary>Reads a saved batch of commands.</summary>
public sealed class StudyFile
{
    private const int MostEntries = 10_000;

    private readonly string name;
    private readonly Problems problems;
    private readonly IReadOnlyDictionary<string, IReadOnlyList<StudyKey>> commands;

    private StudyFile(string name, IReadOnlyDictionary<string, IReadOnlyList<StudyKey>> commands) =>
        (this.name, problems, this.commands) = (name, new(name), commands);

    /// <param name="text">The file's text.</param>
    /// <param name="name">What to call the file in messages.</param>
    /// <param name="commands">The commands that it may name, with their options.</param>
    /// <exception cref="InputException">Lists all that is wrong with the file's form. Values are the commands' to
    /// check.</exception>
    public static IReadOnlyList<StudyEntry> Parse(
        string text, string name, IReadOnlyDictionary<string, IReadOnlyList<StudyKey>> commands)
    {
        var file = new StudyFile(name, commands);
        var top = new Fields(YamlFile.Parse(text, file.problems), "a study file", file.problems, "studies");
        if (top.List("studies").Count is 0 or > MostEntries)
        {
            top.Lacks($"'studies', a list of 1 to {MostEntries} entries such as {{table: dalal-1, output: dalal-1.xlsx}}");
        }

        StudyEntry[] entries = [.. top.List("studies").Select(file.Entry).OfType<StudyEntry>()];
        file.problems.ThrowIfAny();
        return entries;
    }

    private StudyEntry? Entry(YamlValue node)
    {
        YamlText[] typed = [.. (node as YamlMap)?.Entries.Select(entry => entry.Key) ?? []];
        string[] named = [.. typed.Select(key => Names.Match(key.Text, commands.Keys)).OfType<string>()];
        if (named is not [var command])
        {
            YamlText? slip = named.Length == 0 ? typed.FirstOrDefault(key => Names.Nearest(key.Text, commands.Keys) is not null)
                : null;
            problems.Add(slip ?? node,
                slip is not null ? $"'{slip.Text}' is not a command. {Names.Offer(slip.Text, commands.Keys)}"
                : $"Each entry names one command and its model, as in {{table: column}}. " +
                    $"The commands are {string.Join(", ", commands.Keys)}.");
            return null;
        }

        var fields = new Fields(
            node, $"a {command} entry", problems, [command, "axes", .. commands[command].Select(key => key.Name)]);
        if (fields[command] is YamlText { Text: "" })
        {
            fields.Lacks($"a model after '{command}:'");
        }

        return new(
            $"{name}:{node.Line}:{node.Column}", command, fields.Text(command),
            [.. fields.Entries("axes").Select(axis => new Assignment(axis.Key.Text, Joined(axis.Key.Text, axis.Value)))],
            [.. commands[command].Where(key => fields.Has(key.Name))
                .SelectMany(key => Values(fields, key).Select(text => new Assignment(key.Name, text)))]);
    }

    private IEnumerable<string> Values(Fields fields, StudyKey key) => fields[key.Name] switch
    {
        _ when key.IsFlag => fields.Flag(key.Name) ? ["true"] : [],
        YamlMap map when key.Repeats || map.Entries.Count == 1 =>
            map.Entries.Select(pair => $"{pair.Key.Text}="
                + (key.TakesEmpty && pair.Value is YamlText text ? text.Text : Joined(pair.Key.Text, pair.Value))),
        YamlText text when key.IsWhole && text.Text.Split('.') is [[_, ..] whole, var rest] && rest.All(c => c == '0') => [whole],
        YamlList list when key.Repeats => list.Items.Select(item => Plain(key.Name, item)),
        var node => [Joined(key.Name, node!)],
    };

    private string Joined(string key, YamlValue node) => node is YamlList { Items: [var first, ..] items }
        ? Plain(key, first) + string.Concat(items.Zip(items.Skip(1), (left, right) => Comma(left, right) + Plain(key, right)))
        : Plain(key, node);

    /// <summary>Keeps the space that shows [100, 200 mm] to be a list, where [29,500 ksi] may be one number.</summary>
    private static string Comma(YamlValue left, YamlValue right) =>
        left is YamlText before && right is YamlText after && Commas.CouldGroup(before.Text, after.Text)
        && (left.Line, left.Column + before.Text.Length + 1) != (right.Line, right.Column) ? ", " : ",";

    private string Plain(string key, YamlValue node)
    {
        if (node is YamlText { Text.Length: > 0 } text)
        {
            return text.Text;
        }

        problems.Add(node, $"'{key}' needs a value. Inside braces a comma ends a value, so put one such as \"1,2,3\" in quotes.");
        return "";
    }
}
