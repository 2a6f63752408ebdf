using System.Text;
using System.Text.Unicode;

namespace ClusterSolver.Models.Yaml;

/// <summary>Opens a user's file, in any encoding that editors and spreadsheets save.</summary>
internal static class TextFile
{
    /// <summary>The text of a model or study file.</summary>
    /// <exception cref="InputException">It cannot be read.</exception>
    public static string Read(string path) => Decode(Bytes(path, 4 * (Limits.FileCharacters + 1)), path);

    /// <exception cref="InputException">The bytes are not text.</exception>
    public static string Decode(ArraySegment<byte> bytes, string name) => Encoding.UTF8.GetString(ToUtf8(bytes, name).Text);

    /// <summary>All of a file, which may be a pipe.</summary>
    /// <exception cref="InputException">It cannot be read, or is longer than this.</exception>
    public static ArraySegment<byte> Bytes(string path, int most)
    {
        try
        {
            // A spreadsheet keeps its file open for writing.
            using var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
            long length = file.CanSeek ? file.Length : 0;
            using var all = new MemoryStream(length <= most ? (int)length : throw TooLong());
            byte[] buffer = new byte[1 << 16];
            while (file.Read(buffer) is > 0 and var count)
            {
                all.Write(buffer, 0, all.Length + count <= most ? count : throw TooLong());
            }

            return new(all.GetBuffer(), 0, (int)all.Length);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            string why = Directory.Exists(path) ? "it is a folder." : File.Exists(path) ? error.Message
                : $"there is no such file.{Hint(path)}";
            throw new InputException($"Cannot read {path}: {why}");
        }

        InputException TooLong() => new($"{path} is larger than the limit of {most >> 20} MiB.");
    }

    /// <summary>Without a byte-order mark, zero bytes show UTF-16, and what is not valid UTF-8 is Windows-1252.</summary>
    /// <exception cref="InputException">The bytes are not text.</exception>
    public static (ArraySegment<byte> Text, bool Guessed) ToUtf8(ArraySegment<byte> bytes, string name)
    {
        (Encoding? encoding, int mark) = bytes.AsSpan() switch
        {
            [0xEF, 0xBB, 0xBF, ..] => (null, 3),
            [0xFF, 0xFE, 0, 0, ..] => (Encoding.UTF32, 4),
            [0xFF, 0xFE, ..] => (Encoding.Unicode, 2),
            [0xFE, 0xFF, ..] => (Encoding.BigEndianUnicode, 2),
            [not 0, 0, ..] or [not 0, _, not 0, 0, ..] => (Encoding.Unicode, 0),
            [0, not 0, ..] or [_, not 0, 0, not 0, ..] => (Encoding.BigEndianUnicode, 0),
            var all => (Utf8.IsValid(all) ? null : CodePagesEncodingProvider.Instance.GetEncoding(1252), 0),
        };
        ArraySegment<byte> text = encoding is null ? bytes[mark..]
            : Encoding.Convert(encoding, Encoding.UTF8, bytes.Array!, bytes.Offset + mark, bytes.Count - mark);

        // DOS programs end a file with Ctrl-Z.
        text = text.AsSpan() is [.., 0x1A] ? text[..^1] : text;
        return text.AsSpan().ContainsAnyInRange((byte)0, (byte)8) || !Utf8.IsValid(text)
            ? throw new InputException($"{name} is not a text file, or is damaged. Save it as UTF-8.")
            : (text, encoding is { IsSingleByte: true });
    }

    private static string Hint(string path)
    {
        try
        {
            string folder = Path.GetDirectoryName(path) ?? "";
            IEnumerable<string> files =
                Directory.EnumerateFiles(folder.Length == 0 ? "." : folder).Take(2000).Select(Path.GetFileName)!;
            return Names.Nearest(Path.GetFileName(path), files, share: 0.25) is { } nearest
                ? $" Did you mean '{Path.Join(folder, nearest)}'?" : "";
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            return "";
        }
    }
}
