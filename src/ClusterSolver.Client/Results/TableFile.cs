using System.Text;

namespace ClusterSolver.Client;

/// <summary>A finished design table.</summary>
public sealed class TableFile
{
    private readonly Wire.FetchTableResponse first;

    internal TableFile(Wire.FetchTableResponse first, byte[] content) => (this.first, Content) = (first, content);

    /// <summary>The whole file.</summary>
    public ReadOnlyMemory<byte> Content { get; }

    /// <summary>The file as text, for any format but xlsx and Parquet.</summary>
    public string Text => Encoding.UTF8.GetString(Content.Span);

    /// <summary>Such as <c>text/csv</c>.</summary>
    public string MediaType => first.MediaType;

    /// <summary>What the reader must not miss, whether or not the file says it too.</summary>
    public IReadOnlyList<string> Warnings => first.Warnings;

    /// <summary>What the format has no room for, such as the error of interpolating.</summary>
    public IReadOnlyList<string> Notes => first.Notes;
}
