namespace ClusterSolver.Documents;

/// <summary>The content of a report, in no particular format. The classes in Renderers write it out.</summary>
public sealed record Document(string Title, IReadOnlyList<DocumentPart> Parts)
{
    public string Subtitle { get; init; } = "";

    public DocumentOrigin? Origin { get; init; }

    /// <summary>The line length at which plain text wraps paragraphs. By default it does not.</summary>
    public int? TextWidth { get; init; }

    /// <summary>The parts that Markdown and LaTeX show, with the warnings first.</summary>
    internal IEnumerable<DocumentPart> PrintedParts => DocumentPart.Flatten(Parts)
        .Where(part => part is { Medium: Medium.All } and not (Figures or DataFields or Facts { InOneLine: "" }))
        .OrderBy(part => !part.IsWarning);

    /// <summary>The texts of one kind, from every section.</summary>
    public IEnumerable<string> Texts(TextKind kind) =>
        DocumentPart.Flatten(Parts).OfType<Paragraphs>().Where(part => part.Kind == kind).SelectMany(part => part.Texts);
}

/// <summary>The provenance of a document: what is needed to compute its numbers again.</summary>
public sealed record DocumentOrigin(string Model, string Request, string Engine, string ModelText)
{
    public string Summary => $"{Engine}: {Model} {Request}";
}
