using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace ClusterSolver.Models.Reading;

/// <summary>Reads YAML or JSON into nodes that know their place. All scalars stay text, so 'no' never becomes false.</summary>
internal sealed class YamlFile
{
    private readonly Parser parser;
    private readonly Problems problems;
    private readonly Dictionary<AnchorName, (Node Node, int Size, int Characters)> anchors = [];
    private int size, characters;

    private YamlFile(string text, Problems problems) => (parser, this.problems) = (new(new StringReader(text)), problems);

    private enum Within
    {
        Block,
        List,
        Map,
    }

    /// <exception cref="InputException">The text is not one YAML document.</exception>
    public static Node Parse(string text, Problems problems)
    {
        if (text.Length > Limits.FileCharacters)
        {
            throw problems.Stop(1, 1, $"The file is longer than the limit of {Limits.FileCharacters:N0} characters.");
        }

        // Text pasted from a web page or a PDF is indented with no-break spaces, which YAML would make part of the keys.
        text = text.TrimStart('\uFEFF').Replace('\u00A0', ' ');
        var file = new YamlFile(text, problems);
        try
        {
            return file.Document();
        }
        catch (Exception error) when (error is YamlException or InvalidOperationException or ArgumentException)
        {
            Mark last = file.parser.Current?.End ?? new(0, 1, 1);
            (long line, long column, string why) = error is YamlException yaml
                ? YamlTraps.Explain(text, yaml.Start, yaml.End, yaml.Message) : YamlTraps.Explain(text, last, last, "");
            throw problems.Stop(line, column, why);
        }
    }

    private Node Document()
    {
        parser.Consume<StreamStart>();
        Node top = parser.TryConsume<DocumentStart>(out _) ? Next(0) : throw problems.Stop(1, 1, "The file is empty.");
        parser.Consume<DocumentEnd>();
        while (parser.TryConsume<DocumentStart>(out _))
        {
            if (Next(0) is not TextNode { Text: "" } and var second)
            {
                throw problems.Stop(second.Line, second.Column, "A second document begins here. Keep one to a file.");
            }

            parser.Consume<DocumentEnd>();
        }

        return top;
    }

    private Node Next(int depth, Within within = Within.Block)
    {
        ParsingEvent first = parser.Consume<ParsingEvent>();
        (long line, long column, int sizeBefore, int charactersBefore) =
            (first.Start.Line, first.Start.Column, size++, characters);
        if (depth > Limits.Nesting)
        {
            throw problems.Stop(line, column, $"The file is nested more than {Limits.Nesting} deep.");
        }

        Node node = first switch
        {
            AnchorAlias alias => Alias(alias),
            Scalar scalar => Text(scalar, within),
            SequenceStart list => new ListNode(line, column, Items(depth, list.Style == SequenceStyle.Flow)),
            MappingStart map => new MapNode(line, column, Entries(depth, map.Style == MappingStyle.Flow)),
            _ => throw new InvalidOperationException(),
        };
        if (first is NodeEvent { Anchor.IsEmpty: false } anchored)
        {
            anchors[anchored.Anchor] = (node, size - sizeBefore, characters - charactersBefore);
        }

        string? excess = size > Limits.NodesAfterAliases ? $"{Limits.NodesAfterAliases:N0} values"
            : characters > Limits.CharactersAfterAliases ? $"{Limits.CharactersAfterAliases:N0} characters" : null;
        return excess is null ? node
            : throw problems.Stop(line, column, $"With its aliases expanded, the file holds more than {excess}.");
    }

    private TextNode Text(Scalar scalar, Within within)
    {
        bool plain = scalar.Style == ScalarStyle.Plain;
        string text = plain && scalar.Value is "~" or "null" ? "" : scalar.Value;
        characters += text.Length;
        var node = new TextNode(scalar.Start.Line, scalar.Start.Column, text);
        if (within == Within.Block || !plain || !YamlTraps.IsCut(text))
        {
            return node;
        }

        // Put the pieces together again, so that one mistake makes one message.
        for (int pieces = 0; pieces < 50 && YamlTraps.IsCut(text) && parser.Accept<Scalar>(out _); pieces++)
        {
            text += $", {parser.Consume<Scalar>().Value}";
            if (parser.Accept<Scalar>(out Scalar? value) && value.Value.Length == 0)
            {
                parser.MoveNext();
            }
            else if (within == Within.Map)
            {
                throw problems.Stop(node.Line, node.Column, $"In '{Names.Brief(node.Text)}', a bracket is not closed.");
            }
        }

        if (!YamlTraps.IsCut(text))
        {
            problems.Add(node, YamlTraps.Cut(text));
        }

        return node with { Text = text };
    }

    private Node Alias(AnchorAlias alias)
    {
        if (!anchors.TryGetValue(alias.Value, out (Node Node, int Size, int Characters) anchor))
        {
            throw problems.Stop(
                alias.Start.Line, alias.Start.Column, $"No anchor &{Names.Brief(alias.Value.Value)} comes before this alias.");
        }

        (size, characters) = (size + anchor.Size, characters + anchor.Characters);
        return anchor.Node;
    }

    private List<Node> Items(int depth, bool flow)
    {
        List<Node> items = [];
        while (!parser.TryConsume<SequenceEnd>(out _))
        {
            items.Add(Next(depth + 1, flow ? Within.List : Within.Block));
        }

        return items;
    }

    private List<(TextNode, Node)> Entries(int depth, bool flow)
    {
        List<(TextNode Key, Node Value)> entries = [], merged = [];
        HashSet<string> seen = [];
        while (!parser.TryConsume<MappingEnd>(out _))
        {
            (Node key, Node value) = (Next(depth + 1), Next(depth + 1, flow ? Within.Map : Within.Block));
            if (key is not TextNode name)
            {
                problems.Add(key, "A key must be a name.");
            }
            else if (flow && value is TextNode { Text: "" }
                && YamlTraps.Stray(name.Text, entries.LastOrDefault().Value) is { } trap)
            {
                problems.Add(name, trap);
                if (name.Text.Split([':', '='], 2, StringSplitOptions.TrimEntries) is [var meant, var given] && seen.Add(meant))
                {
                    entries.Add((name with { Text = meant }, name with { Text = given }));
                }
            }
            else if (name.Text == "<<" && ((value as ListNode)?.Items ?? [value]) is var maps && maps.All(map => map is MapNode))
            {
                merged.AddRange(maps.SelectMany(map => ((MapNode)map).Entries));
            }
            else if (seen.Add(name.Text))
            {
                entries.Add((name, value));
            }
            else
            {
                problems.Add(name, $"'{Names.Brief(name.Text)}' is given twice. Keep one.");
            }
        }

        return [.. entries, .. merged.Where(entry => seen.Add(entry.Key.Text))];
    }
}
