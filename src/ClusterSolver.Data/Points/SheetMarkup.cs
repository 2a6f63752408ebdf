using System.Globalization;
using System.IO.Compression;
using System.Xml;

namespace ClusterSolver.Data.Points;

/// <summary>
/// Which cells of a sheet hold errors or formulas of doubtful value, and what is hidden. ExcelDataReader does not tell a
/// formula from its value, so this reads the sheet's XML. Rows count from 1 and columns from 0.
/// </summary>
internal sealed class SheetMarkup
{
    /// <summary>Errors, and formulas that were never calculated.</summary>
    public HashSet<(int Row, int Column)> Valueless { get; } = [];

    /// <summary>Formulas with a value, in a workbook that says that its values may be out of date.</summary>
    public HashSet<(int Row, int Column)> Stale { get; } = [];

    public HashSet<int> HiddenRows { get; } = [];

    public List<(int First, int Last)> HiddenColumns { get; } = [];

    /// <exception cref="XmlException">The workbook is damaged.</exception>
    public static SheetMarkup Read(ZipArchive archive, string sheetName)
    {
        (string? id, bool stale) = (null, false);
        foreach (XmlReader element in Elements(archive, "workbook.xml"))
        {
            stale |= element.LocalName == "calcPr" && (IsSet(element, "fullCalcOnLoad")
                || (element["calcMode"] == "manual" && element["calcOnSave"] is "0" or "false"));
            if (element.LocalName == "sheet" && element["name"] == sheetName)
            {
                // The attribute's namespace differs between the strict and the usual form.
                while (element.MoveToNextAttribute())
                {
                    id = element.LocalName == "id" ? element.Value : id;
                }
            }
        }

        string? part = Elements(archive, "workbook.xml.rels").Where(element => id is not null && element["Id"] == id)
            .Select(element => element["Target"]).FirstOrDefault();
        var markup = new SheetMarkup();
        markup.Scan(part is null ? [] : Elements(archive, part.Replace('\\', '/').TrimStart('.', '/')), stale);
        return markup;
    }

    private static bool IsSet(XmlReader element, string attribute) => element[attribute] is "1" or "true";

    private static int? Whole(string? text) => int.TryParse(text, CultureInfo.InvariantCulture, out int value) ? value : null;

    private static IEnumerable<XmlReader> Elements(ZipArchive archive, string ending)
    {
        ZipArchiveEntry? entry = archive.Entries.Where(entry =>
            $"/{entry.FullName.Replace('\\', '/')}".EndsWith($"/{ending}", StringComparison.OrdinalIgnoreCase))
            .MinBy(entry => entry.FullName.Length);
        if (entry is null)
        {
            yield break;
        }

        using var reader = XmlReader.Create(entry.Open(), new() { CloseInput = true, IgnoreWhitespace = true });
        while (reader.Read())
        {
            if (reader.NodeType == XmlNodeType.Element)
            {
                yield return reader;
            }
        }
    }

    private void Scan(IEnumerable<XmlReader> elements, bool stale)
    {
        (int row, int column, bool isText, bool calculated) = (0, -1, false, false);
        foreach (XmlReader element in elements)
        {
            switch (element.LocalName)
            {
                case "col" when IsSet(element, "hidden") || element["width"] == "0":
                    HiddenColumns.Add(((Whole(element["min"]) ?? 0) - 1, (Whole(element["max"]) ?? 0) - 1));
                    break;
                case "row" when element.Depth == 2:
                    (row, column) = (Whole(element["r"]) ?? row + 1, -1);
                    _ = (IsSet(element, "hidden") || element["ht"] == "0") && HiddenRows.Add(row);
                    break;
                case "c" when element.Depth == 3:
                    column = element["r"]?.TakeWhile(char.IsAsciiLetter).Aggregate(0, (sum, c) => (26 * sum) + (c & 31)) - 1
                        ?? column + 1;
                    isText = element["t"] == "str";
                    _ = element["t"] == "e" && Valueless.Add((row, column));
                    break;
                case "f" when element.Depth == 4 && Valueless.Add((row, column)):
                    _ = stale && Stale.Add((row, column));
                    calculated |= HasValue(element, (row, column), isText);
                    break;
            }
        }

        // A program that cannot calculate saves every formula as 0.
        Stale.ExceptWith(Valueless);
        Valueless.UnionWith(calculated ? [] : Stale);
    }

    /// <summary>Moves on to a formula's value, and says whether that is anything but 0.</summary>
    private bool HasValue(XmlReader formula, (int Row, int Column) cell, bool isText)
    {
        if (!formula.ReadToNextSibling("v", formula.NamespaceURI))
        {
            return false;
        }

        string value = !formula.IsEmptyElement && formula.Read() ? formula.Value : "";
        _ = (isText || value.Length > 0) && Valueless.Remove(cell);
        return value is not ("" or "0" or "0.0");
    }
}
