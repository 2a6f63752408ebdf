using System.IO.Compression;
using System.Security;
using System.Text;

namespace ClusterSolver.Tests.Data;

/// <summary>Makes workbooks from the XML of their rows, so that tests can hold cells that no writer would make.</summary>
internal static class Books
{
    private const string Main = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
    private const string Relations = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

    public static string Text(string text) => $"<c t=\"inlineStr\"><is><t>{text}</t></is></c>";

    public static string Number(string number) => $"<c><v>{number}</v></c>";

    /// <summary>A row of texts and numbers. A cell that begins with a bracket is its own XML.</summary>
    public static string Row(params object[] cells) => "<row>" + string.Concat(cells.Select(cell => cell switch
    {
        string text => text.StartsWith('<') ? text : Text(text),
        _ => Number(FormattableString.Invariant($"{cell}")),
    })) + "</row>";

    /// <param name="rows">The sheet's rows.</param>
    /// <param name="padding">Spaces after the sheet.</param>
    /// <param name="format">The number format of the cells that have s="1".</param>
    /// <param name="settings">More of the workbook's XML.</param>
    /// <param name="after">More of the sheet's XML.</param>
    /// <param name="strict">Whether to use the namespaces of Strict Open XML.</param>
    public static byte[] Of(
        string rows, long padding = 0, string format = "0", string settings = "", string after = "", bool strict = false)
    {
        using var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            Add("xl/workbook.xml", $"<workbook xmlns=\"{Main}\" xmlns:r=\"{Relations}\"><sheets><sheet name=\"S\" sheetId=\"1\" "
                + $"r:id=\"s\"/></sheets>{settings}</workbook>");
            Add("xl/_rels/workbook.xml.rels",
                "<Relationships xmlns=\"http://schemas.openxmlformats.org/package/2006/relationships\">"
                + $"<Relationship Id=\"s\" Type=\"{Relations}/worksheet\" Target=\"worksheets/sheet1.xml\"/>"
                + $"<Relationship Id=\"f\" Type=\"{Relations}/styles\" Target=\"styles.xml\"/></Relationships>");
            Add("xl/styles.xml", $"<styleSheet xmlns=\"{Main}\"><numFmts><numFmt numFmtId=\"164\" "
                + $"formatCode=\"{SecurityElement.Escape(format)}\"/></numFmts><cellXfs><xf numFmtId=\"0\"/>"
                + "<xf numFmtId=\"164\" applyNumberFormat=\"1\"/></cellXfs></styleSheet>");
            Add("xl/worksheets/sheet1.xml",
                $"<worksheet xmlns=\"{Main}\"><sheetData>{rows}</sheetData>{after}</worksheet>", padding);

            void Add(string name, string xml, long spaces = 0)
            {
                xml = !strict ? xml : xml.Replace(Main, "http://purl.oclc.org/ooxml/spreadsheetml/main")
                    .Replace(Relations, "http://purl.oclc.org/ooxml/officeDocument/relationships");
                using Stream part = zip.CreateEntry(name, CompressionLevel.Fastest).Open();
                part.Write(Encoding.UTF8.GetBytes(xml));
                for (byte[] blank = Encoding.UTF8.GetBytes(new string(' ', 1 << 16)); spaces > 0; spaces -= blank.Length)
                {
                    part.Write(blank);
                }
            }
        }

        return bytes.ToArray();
    }
}
