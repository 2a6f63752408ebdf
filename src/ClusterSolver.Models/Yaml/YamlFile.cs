using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace ClusterSolver.Models.Yaml;

/// <summary>Reads YAML or JSON into nodes that know their place. All scalars stay text, so 'no' never becomes false.</summary>
internal sealed class YamlFile
{
    private readonly Parser parser;
    private readonly Problems problems;
    private readonly Dictionary<AnchorName, (YamlValue Node, int Size, int Characters)> anchors = [];
    private int size, characters;

    private YamlFile(string text, Problems problems) => (parser, this.problems) = (new(new StringReader(text)), problems);

    private enum Within
    {
        Block,
        List,
        Map,
    }

    /// <exception cref="InputException">The text is not one YAML document.</exception>
    public static YamlValue Parse(string text, Problems problems)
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
                ? YamlPitfalls.Explain(text, yaml.Start, yaml.End, yaml.Message) : YamlPitfalls.Explain(text, last, last, "");
            throw problems.Stop(line, column, why);
        }
    }

    private YamlValue Document()
    {
        parser.Consume<StreamStart>();
        YamlValue top = parser.TryConsume<DocumentStart>(out _) ? Next(0) : throw problems.Stop(1, 1, "The file is empty.");
        parser.Consume<DocumentEnd>();
        while (parser.TryConsume<DocumentStart>(out _))
        {
            if (Next(0) is not YamlText { Text: "" } and var second)
            {
                throw problems.Stop(second.Line, second.Column, "A second document begins here. Keep one to a file.");
            }

            parser.Consume<DocumentEnd>();
        }

        return top;
    }

    private YamlValue Next(int depth, Within within = Within.Block)
    {
        ParsingEvent first = parser.Consume<ParsingEvent>();
        (long line, long column, int sizeBefore, int charactersBefore) =
            (first.Start.Line, first.Start.Column, size++, characters);
        if (depth > Limits.Nesting)
        {
            throw problems.Stop(line, column, $"The file is nested more than {Limits.Nesting} deep.");
        }

        YamlValue node = first switch
        {
            AnchorAlias alias => Alias(alias),
            Scalar scalar => Text(scalar, within),
            SequenceStart list => new YamlList(line, column, Items(depth, list.Style == SequenceStyle.Flow)),
            MappingStart map => new YamlMap(line, column, Entries(depth, map.Style == MappingStyle.Flow)),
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

    private YamlText Text(Scalar scalar, Within within)
    {
        bool plain = scalar.Style == ScalarStyle.Plain;
        string text = plain && scalar.Value is "~" or "null" ? "" : scalar.Value;
        characters += text.Length;
        var node = new YamlText(scalar.Start.Line, scalar.Start.Column, text);
        if (within == Within.Block || !plain || !YamlPitfalls.IsCut(text))
        {
            return node;
        }

        // Put the pieces together again, so that one mistake makes one message.
        for (int pieces = 0; pieces < 50 && YamlPitfalls.IsCut(text) && parser.Accept<Scalar>(out _); pieces++)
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

        if (!YamlPitfalls.IsCut(text))
        {
            problems.Add(node, YamlPitfalls.Cut(text));
        }

        return node with { Text = text };
    }

    private YamlValue Alias(AnchorAlias alias)
    {
        if (!anchors.TryGetValue(alias.Value, out (YamlValue Node, int Size, int Characters) anchor))
        {
            throw problems.Stop(
                alias.Start.Line, alias.Start.Column, $"No anchor &{Names.Brief(alias.Value.Value)} comes before this alias.");
        }

        (size, characters) = (size + anchor.Size, characters + anchor.Characters);
        return anchor.Node;
    }

    private List<YamlValue> Items(int depth, bool flow)
    {
        List<YamlValue> items = [];
        while (!parser.TryConsume<SequenceEnd>(out _))
        {
            items.Add(Next(depth + 1, flow ? Within.List : Within.Block));
        }

        return items;
    }

    private List<(YamlText, YamlValue)> Entries(int depth, bool flow)
    {
        List<(YamlText Key, YamlValue Value)> entries = [], merged = [];
        HashSet<string> seen = [];
        while (!parser.TryConsume<MappingEnd>(out _))
        {
            (YamlValue key, YamlValue value) = (Next(depth + 1), Next(depth + 1, flow ? Within.Map : Within.Block));
            if (key is not YamlText name)
            {
                problems.Add(key, "A key must be a name.");
            }
            else if (flow && value is YamlText { Text: "" }
                && YamlPitfalls.Stray(name.Text, entries.LastOrDefault().Value) is { } trap)
            {
                problems.Add(name, trap);
                if (name.Text.Split([':', '='], 2, StringSplitOptions.TrimEntries) is [var meant, var given] && seen.Add(meant))
                {
                    entries.Add((name with { Text = meant }, name with { Text = given }));
                }
            }
            else if (name.Text == "<<" && ((value as YamlList)?.Items ?? [value]) is var maps && maps.All(map => map is YamlMap))
            {
                merged.AddRange(maps.SelectMany(map => ((YamlMap)map).Entries));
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
