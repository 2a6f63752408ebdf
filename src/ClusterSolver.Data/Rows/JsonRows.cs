using System.Text.Encodings.Web;
using System.Text.Json;
using ClusterSolver.Numerics;
using ClusterSolver.Sweeps.Results;

namespace ClusterSolver.Data.Rows;

/// <summary>One JSON object on each line. JSON has no infinity, so that is the string "inf".</summary>
internal sealed class JsonRows : LineRows
{
    public override string Name => "jsonl";

    public override string MediaType => "application/jsonl";

    public override string Quote(string text) =>
        $"\"{JsonEncodedText.Encode(text, JavaScriptEncoder.UnsafeRelaxedJsonEscaping)}\"";

    public override string NotFinite(double value) => double.IsNaN(value) ? "null" : Quote(Numbers.Text(value));

    protected override string Header(IReadOnlyList<ResultColumn> columns) => "";

    protected override (string Before, string After) Around(ResultColumn column, bool first, bool last) =>
        ($"{(first ? '{' : ',')}{Quote(column.Heading)}:", last ? "}\n" : "");

    private protected override double BytesPerCell(ResultColumn column) => base.BytesPerCell(column) + column.Heading.Length + 3;
}
