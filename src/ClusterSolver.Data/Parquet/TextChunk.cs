using System.Buffers;
using System.Runtime.CompilerServices;
using ClusterSolver.Sweeps.Results;

namespace ClusterSolver.Data.Parquet;

/// <summary>Strings: labels by dictionary, and carried texts plain.</summary>
internal sealed class TextChunk(ResultColumn column, bool compresses) : ColumnChunk(column.Heading, isText: true, compresses)
{
    private readonly ArrayBufferWriter<byte> plain = new();

    public override void Add(Array cells)
    {
        if (cells is string[] texts)
        {
            BeginFullPage(texts.Length);
            plain.ResetWrittenCount();
            Array.ForEach(texts, text => WriteText(plain, text));
            EndPage(texts.Length, plain.WrittenSpan, repeat: true);
        }
        else
        {
            AddLabels((double[])cells);
        }
    }

    protected override int WriteDictionary(ArrayBufferWriter<byte> bytes)
    {
        foreach (string label in column.Labels)
        {
            WriteText(bytes, label);
        }

        return column.Labels.Count;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddLabels(double[] cells)
    {
        (double least, double greatest) = NumberChunk.Span(cells);
        double[] places = cells;
        if (double.IsNaN(least))
        {
            places = BeginPageWithGaps(cells);
        }
        else
        {
            BeginFullPage(cells.Length);
        }

        Span<int> codes = Codes(places.Length);
        codes.Fill((int)least);
        for (int row = least == greatest ? places.Length : 0; row < places.Length; row++)
        {
            codes[row] = (int)places[row];
        }

        EndPage(cells.Length, codes, column.Labels.Count);
    }
}
