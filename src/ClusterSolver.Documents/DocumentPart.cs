namespace ClusterSolver.Documents;

public enum Medium
{
    All,
    TextOnly,
    HtmlOnly,
}

public enum TextKind
{
    Body,

    /// <summary>Small print.</summary>
    Note,
    Warning,

    /// <summary>Why a result is missing. It stands out like a warning, but never stops a strict run.</summary>
    Problem,

    /// <summary>A list of short items.</summary>
    Bullet,
}

public abstract record DocumentPart
{
    /// <summary>The part's name in JSON. A part without one is left out of JSON, except for the parts within it.</summary>
    public string? Key { get; init; }

    /// <summary>HTML moves the part to the top. Plain text does not, since a terminal shows the end of its output.</summary>
    public bool Prominent { get; init; }

    public Medium Medium { get; init; }

    internal bool IsWarning => this is Paragraphs { Kind: TextKind.Warning or TextKind.Problem };

    internal static IEnumerable<DocumentPart> Flatten(IEnumerable<DocumentPart> parts) =>
        parts.SelectMany(part => part is PartGroup group ? Flatten(group.Parts) : [part]);
}

/// <summary>A section of the document. Without a title it only groups its parts. With a key it is an object in JSON.</summary>
public sealed record PartGroup(string Title, IReadOnlyList<DocumentPart> Parts) : DocumentPart
{
    /// <summary>Whether JSON appends the object to an array under the key.</summary>
    public bool Repeats { get; init; }
}

/// <summary>Paragraphs of one kind. Null and empty texts are dropped. In JSON, those with the same key form one array.</summary>
public sealed record Paragraphs : DocumentPart
{
    public Paragraphs(TextKind kind, params IEnumerable<string?> texts) =>
        (Kind, Texts) = (kind, [.. texts.OfType<string>().Where(text => text.Length > 0)]);

    public TextKind Kind { get; }

    public IReadOnlyList<string> Texts { get; }

    public string Title { get; init; } = "";
}

/// <summary>Terms with their meanings.</summary>
public sealed record Facts(IEnumerable<(string Name, string Meaning)> Items) : DocumentPart
{
    public string InOneLine => string.Join(' ', Items.Select(item => $"{item.Name}: {item.Meaning.TrimEnd('.')}."));
}

/// <summary>Lines that are never wrapped, between a caption and a note.</summary>
public sealed record Formula(string Caption, IReadOnlyList<string> Lines, string Note) : DocumentPart;

/// <summary>SVG drawings, made only if the format shows them. They must escape their own texts.</summary>
/// <param name="Draw">Takes the width in pixels, or null for the drawings' own.</param>
public sealed record Figures(Func<double?, IEnumerable<string>> Draw) : DocumentPart
{
    public string Caption { get; init; } = "";
}

/// <summary>Parameters or results, one to a line. In JSON it is an object of their values.</summary>
public sealed record ValueList(string Title, IReadOnlyList<NamedValue> Items) : DocumentPart;

public sealed record NamedValue(string Name, string Unit, object Value, string Text, string About)
{
    public string Label => DocumentTable.Heading(Name, Unit);
}

/// <summary>
/// Values that only JSON shows. Each is null, a number, a string, a bool, a <see cref="DataFields"/> or a sequence of these.
/// </summary>
public sealed record DataFields(params IEnumerable<(string Key, object? Value)> Items) : DocumentPart;
