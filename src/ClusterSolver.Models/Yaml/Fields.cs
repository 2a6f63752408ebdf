using ClusterSolver.Models.Expressions;

namespace ClusterSolver.Models.Yaml;

/// <summary>The keys of one mapping. An unknown key is a problem, since ignoring it would change the structure.</summary>
internal sealed class Fields
{
    private readonly Dictionary<string, YamlValue> values = [];
    private readonly Problems problems;
    private readonly string what;
    private readonly bool sound = true;

    /// <summary>Checks a node that describes something, such as "a segment", against its keys.</summary>
    public Fields(YamlValue node, string what, Problems problems, params string[] keys)
    {
        (Node, this.what, this.problems) = (node, what, problems);
        if (node is not YamlMap map)
        {
            string known = string.Join(", ", keys.Where(key => key != "$schema").Take(30));
            problems.Add(node, $"Write {what} as keys and values, with ': ' after each key. Its keys are {known}.");
            sound = false;
            return;
        }

        foreach ((YamlText key, YamlValue value) in map.Entries)
        {
            if (Names.Match(key.Text, keys) is not { } known)
            {
                problems.Add(key, $"'{Names.Brief(key.Text)}' is not a key of {what}. "
                    + $"{Names.Offer(key.Text, keys.Where(k => k != "$schema"))}");
                sound = false;
            }
            else if (!values.TryAdd(known, value))
            {
                problems.Add(key, $"'{known}' is given twice. Keep one.");
            }
        }
    }

    public YamlValue Node { get; }

    public YamlValue? this[string key] => values.GetValueOrDefault(key);

    /// <summary>Reads a lone value as short for a mapping with this one key.</summary>
    public static YamlValue AsMap(YamlValue node, string key) =>
        node is YamlText ? new YamlMap(node.Line, node.Column, [(new(node.Line, node.Column, key), node)]) : node;

    /// <summary>An expression. One that is wrong is reported, and reads as NaN.</summary>
    public static Expression Read(YamlValue node, Scope scope, Problems problems)
    {
        Expression read = problems.Try(node, () =>
            node is YamlText { Text.Length: > 0 } text ? ExpressionParser.Parse(text.Text, scope)
            : throw new InputException("A number or an expression is needed here.")) ?? new Constant(double.NaN);
        problems.CountOperations(node, read.Operations());
        return read;
    }

    public bool Has(string key) => values.ContainsKey(key);

    /// <summary>Reports what is missing, unless a mistyped key has been reported and probably explains it.</summary>
    public void Lacks(string needed)
    {
        if (sound)
        {
            problems.Add(Node, $"{char.ToUpperInvariant(what[0])}{what[1..]} needs {needed}.");
        }
    }

    public Expression? Optional(string key, Scope scope) => this[key] is { } node ? Read(node, scope, problems) : null;

    public Expression Required(string key, Scope scope)
    {
        if (!Has(key))
        {
            Lacks($"'{key}'");
        }

        return Optional(key, scope) ?? new Constant(double.NaN);
    }

    public string Text(string key)
    {
        if (this[key] is { } node and not YamlText)
        {
            problems.Add(node, $"'{key}' must be plain text. Put it in quotes.");
        }

        return (this[key] as YamlText)?.Text ?? "";
    }

    /// <summary>One of some words, or null if the key is absent.</summary>
    public string? Word(string key, params string[] words)
    {
        string typed = Text(key).Trim();
        string? word = Names.Match(typed, words);
        if (word is null && this[key] is YamlText node)
        {
            problems.Add(node, $"'{Names.Brief(typed)}' is not a value of '{key}'. {Names.Offer(typed, words)}");
        }

        return word;
    }

    public bool Flag(string key) => Word(key, "true", "false", "yes", "no") is "true" or "yes";

    /// <summary>The items of a list. A lone item may stand without its brackets.</summary>
    public IReadOnlyList<YamlValue> List(string key) => this[key] switch
    {
        null or YamlText { Text: "" } => [],
        YamlList list => list.Items,
        var lone => [lone],
    };

    /// <summary>The entries of a mapping whose keys the user picks.</summary>
    public IReadOnlyList<(YamlText Key, YamlValue Value)> Entries(string key)
    {
        if (this[key] is { } node and not (YamlMap or YamlText { Text: "" }))
        {
            problems.Add(node, $"Write '{key}' as names and values, such as {{a: 1, b: 2}}.");
        }

        return (this[key] as YamlMap)?.Entries ?? [];
    }
}
