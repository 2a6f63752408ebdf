using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace ClusterSolver.Models.Reading;

/// <summary>Reads YAML or JSON into nodes that know their place. All scalars stay text, so 'no' never becomes false.</summary>
internal sealed class YamlFile
{
    private readonly Parser parser;
    private readonly Problems problems;
    private readonly Dictionary<AnchorName, (Node Node, int Size)> anchors = [];
    private int size;

    private YamlFile(string text, Problems problems) => (parser, this.problems) = (new(new StringReader(text)), problems);

    /// <exception cref="InputException">The text is not one YAML document.</exception>
    public static Node Parse(string text, Problems problems)
    {
        if (text.Length > Limits.FileCharacters)
        {
            throw problems.Stop(1, 1, $"The file is longer than the limit of {Limits.FileCharacters} characters.");
        }

        var file = new YamlFile(text.TrimStart('\uFEFF'), problems);
        try
        {
            return file.Document();
        }
        catch (YamlException error)
        {
            throw problems.Stop(error.Start.Line, error.Start.Column, $"This is not valid YAML. {error.Message}");
        }
        catch (InvalidOperationException)
        {
            throw problems.Stop(file.parser.Current?.End.Line ?? 1, file.parser.Current?.End.Column ?? 1, "This is not valid YAML.");
        }
    }

    private Node Document()
    {
        parser.Consume<StreamStart>();
        Node top = parser.TryConsume<DocumentStart>(out _) ? Next(0) : throw problems.Stop(1, 1, "The file is empty.");
        parser.Consume<DocumentEnd>();
        return parser.Accept<DocumentStart>(out DocumentStart? second)
            ? throw problems.Stop(second.Start.Line, second.Start.Column, "A second document begins here. Keep one to a file.") : top;
    }

    private Node Next(int depth)
    {
        ParsingEvent first = parser.Consume<ParsingEvent>();
        (long line, long column, int before) = (first.Start.Line, first.Start.Column, size++);
        if (depth > Limits.Nesting)
        {
            throw problems.Stop(line, column, $"The file is nested more than {Limits.Nesting} deep.");
        }

        Node node = first switch
        {
            AnchorAlias alias => Alias(alias),
            Scalar scalar => new TextNode(line, column, scalar.Value),
            SequenceStart => new ListNode(line, column, Items(depth)),
            _ => new MapNode(line, column, Entries(depth)),
        };
        if (first is NodeEvent { Anchor.IsEmpty: false } anchored)
        {
            anchors[anchored.Anchor] = (node, size - before);
        }

        return size <= Limits.NodesAfterAliases ? node
            : throw problems.Stop(line, column, $"The file holds more than {Limits.NodesAfterAliases} values once its aliases are expanded.");
    }

    private Node Alias(AnchorAlias alias)
    {
        if (!anchors.TryGetValue(alias.Value, out (Node Node, int Size) anchor))
        {
            throw problems.Stop(alias.Start.Line, alias.Start.Column, $"No anchor &{alias.Value} comes before this alias.");
        }

        size += anchor.Size;
        return anchor.Node;
    }

    private List<Node> Items(int depth)
    {
        List<Node> items = [];
        while (!parser.TryConsume<SequenceEnd>(out _))
        {
            items.Add(Next(depth + 1));
        }

        return items;
    }

    private List<(TextNode, Node)> Entries(int depth)
    {
        List<(TextNode, Node)> entries = [];
        HashSet<string> seen = [];
        while (!parser.TryConsume<MappingEnd>(out _))
        {
            (Node key, Node value) = (Next(depth + 1), Next(depth + 1));
            if (key is TextNode name && seen.Add(name.Text))
            {
                entries.Add((name, value));
            }
            else
            {
                problems.Add(key, key is TextNode repeated ? $"'{repeated.Text}' is given twice. Keep one." : "A key must be a name.");
            }
        }

        return entries;
    }
}
