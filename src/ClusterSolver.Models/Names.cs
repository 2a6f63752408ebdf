namespace ClusterSolver.Models;

/// <summary>How a typed name is matched to a declared one.</summary>
internal static class Names
{
    public static bool IsValid(string name) =>
        name.Length is > 0 and <= Limits.NameLength && Begins(name[0]) && name.All(Continues);

    public static bool Begins(char c) => char.IsLetter(c) || c == '_';

    public static bool Continues(char c) => Begins(c) || char.IsAsciiDigit(c);

    /// <summary>The index of the first character, from this one on, that fails the test.</summary>
    public static int Skip(string text, int at, Func<char, bool> belongs)
    {
        while (at < text.Length && belongs(text[at]))
        {
            at++;
        }

        return at;
    }

    /// <summary>A user's text, cut short enough to quote on one line of a message.</summary>
    public static string Brief(string text) =>
        (text.Length <= 80 ? text : $"{text[..(char.IsHighSurrogate(text[76]) ? 76 : 77)]}...").ReplaceLineEndings(" ");

    /// <summary>The name with β and α spelled out.</summary>
    public static string Spell(string name) =>
        name.Replace("β", "beta", StringComparison.Ordinal).Replace("α", "alpha", StringComparison.Ordinal);

    /// <summary>The declared name that a typed one means. Letter case is ignored unless two names differ only by it.</summary>
    public static string? Match(string typed, IEnumerable<string> declared)
    {
        string spelled = Spell(typed);
        string[] alike = [.. declared.Where(name => Spell(name).Equals(spelled, StringComparison.OrdinalIgnoreCase)).Distinct()];
        return alike.Length == 1 ? alike[0] : Array.Find(alike, name => Spell(name) == spelled);
    }

    /// <summary>The declared name that a typed one is probably a typo of.</summary>
    public static string? Nearest(string typed, IEnumerable<string> declared, double share = 0.4) =>
        typed.Length > 100 ? null : declared
        .Where(name => name.Length <= 100)
        .Select(name => (Name: name, Edits: Edits(Spell(typed).ToUpperInvariant(), Spell(name).ToUpperInvariant())))
        .Where(near => near.Edits <= Math.Max(typed.Length, near.Name.Length) * share)
        .OrderBy(near => near.Edits).Select(near => near.Name).FirstOrDefault();

    /// <summary>A sentence that offers the nearest name, or else lists them.</summary>
    public static string Offer(string typed, IEnumerable<string> declared)
    {
        string[] names = [.. declared.Distinct()];
        return Nearest(typed, names) is { } nearest ? $"Did you mean '{nearest}'?"
            : names.Length == 0 ? "There are none."
            : $"Choose from {string.Join(", ", names.Take(30).Select(Brief))}{(names.Length > 30 ? " and more" : "")}.";
    }

    /// <summary>Insertions, deletions, changes and swaps of neighbours, after Damerau and Levenshtein.</summary>
    private static int Edits(string a, string b)
    {
        int[] twoBack = new int[b.Length + 1], back = [.. Enumerable.Range(0, b.Length + 1)], row = new int[b.Length + 1];
        for (int i = 1; i <= a.Length; i++)
        {
            row[0] = i;
            for (int j = 1; j <= b.Length; j++)
            {
                row[j] = Math.Min(Math.Min(back[j], row[j - 1]) + 1, back[j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1));
                if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                {
                    row[j] = Math.Min(row[j], twoBack[j - 2] + 1);
                }
            }

            (twoBack, back, row) = (back, row, twoBack);
        }

        return back[b.Length];
    }
}
