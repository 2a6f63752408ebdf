using System.Text;

namespace ClusterSolver.Documents.Text;

public static class Html
{
    /// <summary>A text that stays text in HTML or SVG, in an element or a quoted attribute.</summary>
    public static string Escape(string text)
    {
        var escaped = new StringBuilder(text.Length);
        foreach (Rune letter in text.EnumerateRunes())
        {
            escaped.Append(letter.Value switch
            {
                '<' => "&lt;",
                '>' => "&gt;",
                '&' => "&amp;",
                '"' => "&quot;",
                '\'' => "&#39;",

                // XML forbids these even as references.
                (< ' ' and not ('\n' or '\t')) or 0xFFFE or 0xFFFF => " ",
                _ => letter.ToString(),
            });
        }

        return escaped.ToString();
    }
}
